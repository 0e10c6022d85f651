from contextlib import suppress

import pytest

from transpiler.review.runs.expectation import Behaviour, split_report
from transpiler.review.runs.scratch import Scratch
from transpiler.review.verdict import first_difference

PROMPT = "\n\nPress any key before exit\n"
ERROR = 'AddyScript.Fault: "two\nlines" in a.add at line 1, column 2'


@pytest.mark.parametrize(
    ("own", "report"),
    [
        ("", ERROR),
        ("a\n\n", ERROR),
        ("unended", ERROR),
        ("a\n", "System.IO.IOException : gone"),
        (f"{ERROR}\n", ERROR),
        ("a\n", "an error of another form"),
    ],
)
def test_the_interpreters_report_is_no_part_of_the_output(own, report):
    assert split_report(Behaviour("", own + report + PROMPT, 2), "", "x").printed == own


def test_an_error_may_quote_another():
    printed = 'a\nAddyScript.Fault: "System.Oops : x" in a.add' + PROMPT
    assert split_report(Behaviour("", printed, 2), "", "a\n").printed == "a\n"


@pytest.mark.parametrize(
    ("expected", "actual", "line", "diff"),
    [
        ("a\n", "a", 1, ["-a", "+a[no line end]"]),
        ("a\n", "a \n", 1, ["-a", "+a [line end]"]),
        ("a\n", "a\nb\x1b\n", 2, [" a", "+b\\x1b"]),
        ("a\nb\nc\n", "a\nc\n", 2, [" a", "-b", " c"]),
    ],
)
def test_invisible_differences_are_spelt_out(expected, actual, line, diff):
    number, lines = first_difference(expected, actual)
    assert (number, ["".join(each) for each in lines]) == (line, diff)


def test_both_sides_of_a_large_difference_are_in_sight():
    _, lines = first_difference("x" * 900 + "a\n", "x" * 900 + "b\n")
    assert [line.text[-2:] for line in lines] == ["xa", "xb"]
    _, lines = first_difference("old\n" * 99, "brand new\n" * 99)
    assert {line.sign for line in lines} == {"-", "+"}


def test_the_scratch_copy_leaves_out_what_no_script_reads(tmp_path):
    source = tmp_path / "src"
    recordings = "a.out a.run.json a.x.in a.x.out a.x.exit".split()
    for name in ("a.add", *recordings, "a.y.out", ".git/x", "out/a.py", "data/deep/x"):
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).touch()
    with suppress(OSError):  # Windows may not allow it
        (source / "data/loop").symlink_to(source)
    with (source / "huge").open("wb") as file:
        file.truncate(65 * 1024 * 1024)
    scratch = Scratch(source, tmp_path / "work", [source / "out"])
    scratch.refill()
    (scratch.path / "left").touch()
    scratch.refill()
    assert scratch.before.keys() == {"a.y.out", "data", "data/deep", "data/deep/x"}
    assert not scratch.is_complete
