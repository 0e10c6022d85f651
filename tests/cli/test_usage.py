"""The forms of the command line, its statuses and what it prints."""

import re
from pathlib import Path

import pytest
from typer.main import get_command

import transpiler
from transpiler.cli import app

HELLO = "println('hello');\n"


def test_a_file_is_printed_as_it_would_be_written(project):
    project.write({"src/hello.add": HELLO})
    printed = project.addy2py("src/hello.add")
    assert (printed.status, printed.err) == (0, "")
    assert project.convert().status == 0
    assert printed.out == project.read("out/hello.py")
    assert project.output_of("out/hello.py") == "hello\n"


def test_a_dash_reads_standard_input(project):
    assert 'print("hello")' in project.addy2py("-", input=HELLO).out
    refused = project.addy2py("-", input="x = ;")
    assert (refused.status, refused.out) == (1, "")
    assert refused.err.startswith("<stdin>:1:5: error[")


def test_printing_an_importer_asks_for_an_output_folder(project):
    project.write({"main.add": "import lib;\n" + HELLO, "lib.add": "println('lib');"})
    ran = project.addy2py("main.add")
    assert ran.status == 0
    assert '"hello"' in ran.out and 'print("lib")' not in ran.out
    assert "needs lib; write them with -o OUT" in ran.err


def test_a_diagnostic_has_a_place_a_line_and_a_caret(project):
    project.write({"src/bad.add": "a = 1;\nb = (2;\n"})
    headline, line, caret = project.convert("-q").err.splitlines()[:3]
    assert re.fullmatch(r"src.bad\.add:2:7: error\[E1\d\d\]: .+", headline)
    assert line.index(";") == caret.index("^")


def test_plain_progress_and_a_summary(project):
    project.write({f"src/s{number}.add": HELLO for number in range(12)})
    assert project.convert().err.splitlines() == [
        "converting 12 scripts",
        "converting: 10 of 12 done",
        "12 of 12 scripts converted, 12 files written",
    ]
    assert project.convert().err == "12 of 12 scripts converted, 12 files unchanged\n"
    assert project.convert("-q") == (0, "", "")


def test_version_and_help(project):
    assert project.addy2py("--version").out == f"addy2py {transpiler.__version__}\n"
    text = project.addy2py("--help").out
    assert text.index("SRC... -o OUT") < text.index("How to translate")
    assert len(text.splitlines()) < 45
    assert "Width of the Python" in project.addy2py("--help-all").out


def test_every_flag_is_in_the_help_and_in_the_manual(project):
    options = [each for each in get_command(app).params if not each.hidden]
    flags = {flag for option in options for flag in option.opts}
    manual = Path(__file__).parents[2] / "docs" / "command-line.md"
    for text in (project.addy2py("--help").out, manual.read_text("utf-8")):
        assert flags <= set(re.findall(r"(?<![\w-])--?[a-zA-Z][\w-]*", text))


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ("", "name a script"),
        ("missing -o out", "no file or folder missing"),
        ("src", "add -o OUT"),
        ("src/a.add src/a.add", "add -o OUT"),
        ("src/a.add --check", "--check needs an output folder"),
        ("- -o out", "standard input"),
        ("src -o src/a.add", "is not a folder"),
        ("src -o out -I nowhere", "nowhere is not a folder"),
        ("--run src", "--run takes one script"),
        ("--run src/a.add -o out", "cannot take --output"),
        ("src -o out --dialect 2", "1.1 or 0.9.9"),
        ("src -o out -c xx-YY", "xx-YY"),
        ("src -o out --line-length 0", "from 20 to 1000"),
        ("src -o out --package my-app", "'my-app'"),
        ("src -o out --package json", "would hide"),
        ("src -o out --host-module a/b", "'a/b'"),
        ("src -o out --binding 1x", "NAME:TYPE"),
        ("src -o out --binding x --binding x:int", "twice"),
        ("src -o out --binding x:decmal", "the type must be one of"),
        ("--run src/a.add --binding x", "no values for bindings"),
        ("-e 1 -i", "-e cannot take -i"),
        ("-e 1 src/a.add", "cannot take a script"),
        ("--ast missing.add", "no file or folder"),
        ("--ast src/a.add --ast-format yaml", "xml or json"),
        ("src/a.add --ast-format json", "needs --ast"),
        ("src -o out --encoding base64", "no text encoding"),
        ("src -o out --jobs -1", "negative"),
        ("src -o out --ignore E101", "only notes"),
        ("src -o out --ignore Z999", "no code"),
        ("src -o out --resolved src/a.add", "a module in out"),
        ("src/a.add --prune", "needs an output folder"),
        ("--eject app", "add -o OUT"),
        ("-o out --eject app", "no output folder"),
        ("src -o out --with-tests src", "needs --eject"),
        ("src --watch", "something to write"),
        ("src -o out --watch --force", "cannot take --force"),
        ("src --format -o out", "cannot take --output"),
        ("src -o out --nonsense", "nonsense"),
    ],
)
def test_wrong_usage(project, args, words):
    project.write({"src/a.add": HELLO})
    ran = project.addy2py(*args.split())
    assert (ran.status, ran.out) == (2, "")
    assert words in ran.err
    assert not (project.root / "out").exists()


def test_an_empty_source_is_worth_a_warning(project):
    project.write({"src/notes.txt": ""})
    ran = project.convert()
    assert ran.status == 0
    assert "no .add scripts in src" in ran.err
