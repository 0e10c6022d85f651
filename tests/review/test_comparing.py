import pytest

from transpiler.review.expectation import Expectation
from transpiler.review.scratch import scratch_copy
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
    assert Expectation("", own + report + PROMPT, 2).output("other") == own


def test_an_error_may_quote_another():
    printed = 'a\nAddyScript.Fault: "System.Oops : x" in a.add' + PROMPT
    assert Expectation("", printed, 2).output("a\n") == "a\n"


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
    for name in ("a.add", "a.out", "b.out", ".git/x", "out/a.py", "data/deep/x"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "data/loop").symlink_to(tmp_path)
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(65 * 1024 * 1024)
    with scratch_copy(tmp_path, tmp_path / "out") as (path, is_complete):
        copied = {each.relative_to(path).as_posix() for each in path.rglob("*")}
    assert copied == {"b.out", "data", "data/deep", "data/deep/x"}
    assert not is_complete
    assert not path.exists()
