"""`--record`, from a stand-in for the interpreter."""

import os
from pathlib import Path

import pytest


@pytest.fixture
def record(project):
    return lambda *flags: project.review(
        "--verify-with", project.interpreter, "--record", *flags
    )


def test_each_input_gets_its_output_and_status(project, record):
    script = "println(readln()); exit(3);\n// fake echo\n// fake exit 3"
    project.write({"a.add": script, "a.x.in": "x\n", "a.y.in": "y\n"})
    assert record().exit_code == 0
    written = {path.name: path.read_text() for path in Path("src").glob("a.?.[oe]*")}
    assert written == {
        "a.x.out": "x\n",
        "a.x.exit": "3\n",
        "a.y.out": "y\n",
        "a.y.exit": "3\n",
    }
    assert not Path("src/a.out").exists()
    project.edit("a", "(3)", "(0)")
    assert project.review("--verify").exit_code == 1


def test_only_force_replaces_a_recording_and_it_spares_edits(project, record):
    old = {"a.out": "2\n", "a.exit": "4", "b.out": "\ufeff1\r\n"}
    project.write(
        dict.fromkeys(("a.add", "b.add"), "println(1);\n// fake print 1") | old
    )
    ran = record()
    assert ran.exit_code == 1
    assert "--force replaces it" in ran.stderr
    assert Path("src/a.out").read_text() == "2\n"
    project.edit("a", "print(1)", "print(1)  # mine")
    assert record("--force").exit_code == 0
    assert Path("src/a.out").read_text() == "1\n"
    assert not Path("src/a.exit").exists()
    assert Path("src/b.out").read_bytes() == old["b.out"].encode()
    assert "# mine" in Path("out/a.py").read_text()


def test_a_script_that_died_for_want_of_input_is_not_recorded(project, record):
    project.write({"a.add": "x = int(readln());\n// fake fail bad"})
    assert "1 not recorded" in record().stderr
    assert os.listdir("src") == ["a.add"]


def test_a_recording_keeps_the_error_and_the_files(project, record):
    script = "System::IO::File::WriteAllText('log', 'one'); throw 'no';"
    project.write({"a.add": f"{script}\n// fake save log one\n// fake fail no"})
    assert "now expects an uncaught error" in record().stderr
    assert Path("src/a.out").read_text() == ""
    assert project.review("--verify").exit_code == 0
    assert project.outcomes == {"a": "same"}
    project.edit("a", '"one"', '"two"')
    project.edit("a", '"no"', '"yes"')
    project.review("--verify")
    assert "the errors differ" in project.reason("a")
    assert "the file log differs" in project.reason("a")


@pytest.mark.parametrize(
    "text",
    ["{", "[]", '{"clock": "noon"}', '{"files": {"a": 1}}', '{"error": {"x": 1}}'],
)
def test_damaged_details_leave_a_script_unchecked(project, text):
    project.write({"a.add": "", "a.out": "", "a.run.json": text})
    assert (
        "a.run.json is not as --record writes it" in project.review("--verify").stderr
    )
