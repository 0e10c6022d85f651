import os
from pathlib import Path

from pygments.token import Keyword, Name, String

from transpiler.program import LineLink
from transpiler.review.alignment import align
from transpiler.review.facts import native_share
from transpiler.review.highlighting import AddyScriptLexer, highlight

MOVED = """\
println('first');

// Doubles.
function twice(number) {
    return number * 2;
}

foreach (item in [1000000000, 1000000001, 1000000002, 1000000003, 1000000004, 1000000005, 6]) {
    println(twice(item), missing);
}
"""


def test_files_come_worst_first(project):
    project.write(
        {
            "a.add": "println(1);",
            "b.add": "x = 1.5; if (x) println(1);",
            "c.add": "println(missing);",
            "d.add": "(",
        }
    )
    assert project.review().exit_code == 1
    report = project.report
    assert [Path(each["script"]).stem for each in report["files"]] == list("dcba")
    assert report["version"] == 1
    summary = report["summary"]
    assert (summary["scripts"], summary["converted"]) == (4, 3)
    assert [summary["notes"][key] for key in ("error", "action", "differs")] == [1] * 3
    assert summary["verification"] is None


def test_a_note_has_its_line_in_both_languages(project):
    project.write({"a.add": MOVED})
    project.review("--line-length", "30")
    (note,) = (each for each in project.file("a")["notes"] if each["code"] == "A101")
    assert note["line"] == 9
    python = Path("out/a.py").read_text().split("\n")
    assert "missing" in python[note["python_line"] - 1]


def test_a_second_run_reports_the_same(project):
    project.write({"a.add": MOVED})
    project.review()
    first = project.report
    assert project.review("--check").exit_code == 0
    assert project.report == first


def test_check_writes_the_report_alone(project):
    project.write({"a.add": "", "a.out": ""})
    assert project.review("--check", "--verify").exit_code == 1
    assert sorted(os.listdir()) == ["report.json", "src"]
    assert project.outcomes == {"a": "unchecked"}


def test_one_file_is_still_printed(project):
    project.write({"a.add": "println(1);"})
    ran = project.addy2py("src/a.add", "--report", "new/r.HTML")
    assert (ran.exit_code, ran.stdout) == (0, project.addy2py("src/a.add").stdout)
    assert Path("new/r.HTML").read_text("utf-8").lstrip().startswith("<!DOCTYPE")


def test_an_empty_folder_and_an_unwritable_report(project):
    project.write({"file": ""})
    ran = project.review("--report", "src/file/r.html", "--report", "r.html")
    assert ran.exit_code == 1
    assert "cannot write" in ran.stderr
    assert project.report["files"] == []
    assert Path("r.html").exists()


def test_native_share_counts_statements_without_the_runtime():
    code = '"Doc."\nfrom addyrt import add as plus\nif x:\n  y = plus(1, 2)\n  z = 1\n'
    assert native_share(code) == (2, 3)


def test_statements_line_up_even_when_moved(project):
    project.write({"a.add": MOVED})
    project.review()
    script, python = MOVED.splitlines(), Path("out/a.py").read_text().splitlines()
    links = [LineLink(**each) for each in project.file("a")["links"]]
    rows = align(script, python, links)
    assert sorted(left for left, _ in rows if left) == list(range(1, len(script) + 1))
    assert [right for _, right in rows if right] == list(range(1, len(python) + 1))
    beside = {left: python[right - 1].strip() for left, right in rows if right}
    assert beside[1] == 'print("first")'
    assert beside[4].startswith("def twice(")
    assert beside[5].startswith("return")
    assert beside[8].startswith("for item in")


def test_the_lexer_loses_no_text():
    text = "\n function $if(a) => @'x\ny' + 1.5d; /* open\n\n # 'é"
    found = [(kind, x) for _, kind, x in AddyScriptLexer().get_tokens_unprocessed(text)]
    assert "".join(value for _, value in found) == text
    wanted = {(Keyword, "function"), (Name.Function, "$if"), (String, "@'x\ny'")}
    assert wanted <= set(found)


def test_a_change_of_direction_is_spelt_out():
    assert highlight("'\u202e'\n", AddyScriptLexer()) == [["s", "'\\u202e'"]]
