"""Leaving out scripts and notes, and bindings by folder."""

import json
from pathlib import Path

import pytest

TREE = ["a.add", "a_test.add", "old/b.add", "old/deep/c.add", "new/old/d.add"]
UNDEFINED = "println(one);\nprintln(two);\n"


@pytest.mark.parametrize(
    ("glob", "left"),
    [
        ("old", "a a_test d"),
        ("./old/", "a a_test d"),
        ("old/deep", "a a_test b d"),
        ("**/old", "a a_test"),
        ("*_test.add", "a b c d"),
        ("*/[bd].add", "a a_test c"),
    ],
)
def test_a_glob_counts_from_the_source(project, glob, left):
    project.write({f"src/{name}": "" for name in TREE})
    assert "warning" not in project.convert("--exclude", glob).err
    stems = {Path(name).stem for name in project.modules()} - {"__init__"}
    assert stems == set(left.split())


@pytest.mark.parametrize(("glob", "advice"), [("deep", "**/deep"), ("src/old", "old")])
def test_a_glob_that_misses_is_corrected(project, glob, advice):
    project.write({f"src/{name}": "" for name in TREE})
    assert f"write `{advice}`" in project.convert("--exclude", glob).err


def test_an_excluded_script_is_still_converted_as_a_library(project):
    project.write({"src/a.add": "import old::b;", "src/old/b.add": "println(1);"})
    project.write({"src/old/bad.add": "x = ;"})
    project.write({"pyproject.toml": '[tool.addy2py]\nexclude = ["old"]'})
    assert project.convert().status == 0
    assert project.printed_by("a") == "1\n"
    assert project.addy2py("src/old/b.add").status == 0


def test_ignored_notes_leave_the_terminal_and_the_report(project):
    project.write({"src/a.add": UNDEFINED})
    assert project.convert().err.count("A101") == 2
    assert "warning" not in project.convert("--ignore", "a101,D301").err
    project.write({"pyproject.toml": '[tool.addy2py]\nignore = ["A101"]'})
    project.convert("--report", "report.json")
    assert "A101" not in json.dumps(json.loads(project.read("report.json")))


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("println(one); // addy2py: ignore A101\nprintln(two);", ["two"]),
        ("// addy2py: ignore[A101] the host has it\n\n" + UNDEFINED, ["two"]),
        ("println(1,\n  one); /* addy2py: ignore D104, A101 */ \nx = two;", ["two"]),
        ("// addy2py: ignore A101\nif (one)\n{\n  println(two);\n}", ["two"]),
        ("println(one); // addy2py: ignore D104\nprintln(two);", ["one", "two"]),
        ("println(one, '// addy2py: ignore A101');\nx = two;", ["one", "two"]),
    ],
)
def test_a_comment_acknowledges_the_note_of_its_statement(project, script, shown):
    project.write({"a.add": script})
    messages = project.addy2py("a.add").err
    assert [name for name in ("one", "two") if f"defines `{name}`" in messages] == shown


def test_a_comment_that_acknowledges_nothing_is_noted(project):
    project.write({"src/a.add": "println(1); // addy2py: ignore D104"})
    project.convert("--report", "report.json")
    assert "T320" in project.read("report.json")


def test_bindings_reach_only_the_hosted_scripts(project):
    config = (
        '[tool.addy2py.hosted]\n"src/rules" = ["total:int"]\n"src/rules/plain.add" = []'
    )
    script = "import lib;\ntotal = twice(total);\n"
    project.write(
        {"pyproject.toml": config, "include/lib.add": "function twice(x) => x * 2;"}
    )
    project.write({"src/rules/fee.add": script, "src/rules/plain.add": "total = 1;"})
    project.write({"src/report.add": "import lib;\ntotal = 3;\nprintln(twice(total));"})
    assert "warning" not in project.convert("-I", "include").err
    assert "def main(*, total: int)" in project.read("out/rules/fee.py")
    assert "def main()" in project.read("out/rules/plain.py")
    assert project.printed_by("report") == "6\n"
    assert project.addy2py("--run", "src/rules/fee.add").status == 2


def test_a_missing_import_names_the_flag(project):
    project.write(
        {"src/jobs/a.add": "import kit::Util;", "src/shared/kit/util.add": ""}
    )
    for _ in range(2):
        assert f"`-I {Path('src/shared')}`" in project.convert("-q").err
    assert project.convert("-I", "src/shared").status == 0
