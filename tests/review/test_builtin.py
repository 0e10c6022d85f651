"""`--verify-with builtin`. Each run of the evaluator costs a process, so there are few."""

from pathlib import Path

BUILTIN = ("--verify-with", "builtin")
CHANCE = """\
import lib;
start = now();
sleep(60000);
println(start);
println($'{rand()} {randint(1000)} {[1, 2, 3, 4, 5].shuffle()} {now() - start}');
println(System::Guid::NewGuid() + System::IO::Directory::GetCurrentDirectory());
if (sign_of(rand()) < 0) {
    println('never');
    println('ever');
}
"""
LIBRARY = """\
function sign_of(x) {
    if (x < 0)
        return -1;
    return 1;
}
"""


def test_both_sides_get_one_chance_clock_and_folder(project):
    project.write({"a.add": CHANCE, "lib.add": LIBRARY})
    ran = project.review(*BUILTIN)
    assert (ran.exit_code, project.outcomes) == (0, {"a": "same"})
    coverage = {"statements": 11, "reached": 8, "share": 0.7273}
    assert project.report["summary"]["coverage"] == coverage
    assert project.file("a")["coverage"]["missed_lines"] == [8, 9]
    assert project.file("lib")["coverage"]["missed_lines"] == [3]
    assert "a.add: 75% of its statements reached" in ran.stderr


def test_a_recording_brings_its_chance_along(project):
    project.write({"a.add": "println(randint(1000000));"})
    assert project.review(*BUILTIN, "--record").exit_code == 0
    assert '"clock": "2025-' in Path("src/a.run.json").read_text()
    assert project.review("--verify").exit_code == 0
    assert project.report["summary"]["coverage"] is None
    project.edit("a", "randrange(", "randrange(1, 1 + ")
    assert project.review(*BUILTIN).exit_code == 1
    assert "line 1 of the output differs from the evaluator" in project.reason("a")


def test_errors_are_compared_by_name(project):
    script = "println(int(readln()));"
    project.write({"a.add": script, "a.bad.in": "x", "a.none.in": ""})
    project.write({"a.bad.exit": "2", "edited.add": script})
    project.review()
    Path("out/edited.py").write_text("1 / 0\n")
    assert project.review(*BUILTIN).exit_code == 1
    runs = project.file("a")["verification"]["runs"]
    assert [run["outcome"] for run in runs] == ["same", "unchecked"]
    assert "add to a.none.in" in project.reason("a")
    assert project.outcomes["edited"] == "different"
    for name in ("FormatException", "DivideByZeroException"):
        assert name in project.reason("edited")


def test_a_script_that_waits_for_input_for_ever_is_stopped(project):
    project.write({"a.add": "while (readln() != 'quit') {}"})
    assert "keeps asking for input" in project.review(*BUILTIN).stderr
    assert project.outcomes == {"a": "unchecked"}
