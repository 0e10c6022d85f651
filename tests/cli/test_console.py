"""`-e`, `-i`, `-l` and `--ast`."""

import json
import os
import select
import subprocess
import sys
from xml.etree import ElementTree

import pytest


@pytest.fixture(autouse=True)
def _keep_the_recursion_limit():
    limit = sys.getrecursionlimit()
    yield
    sys.setrecursionlimit(limit)


@pytest.mark.parametrize(
    ("args", "status", "out"),
    [
        (["-e", "x = 6; x * 7"], 0, "42\n"),
        (["-e", "-1.5", "-c", "fr-FR"], 0, "-1,5\n"),
        (["-d", "lib", "-e", "import one; one() > 0;"], 0, "true\n"),
        (["-e", "exit(5)"], 5, ""),
        (["-e", "1 +"], 1, ""),
        (["-e", "throw 'no'"], 2, ""),
    ],
)
def test_an_expression(project, args, status, out):
    project.write({"lib/one.add": "function one() => 1;"})
    ran = project.addy2py(*args)
    assert (ran.status, ran.out) == (status, out)
    assert bool(ran.err) == (status in (1, 2))


def test_errors_are_logged(project):
    project.write({"a.add": "\nthrow new Exception('Odd', 'why');", "b.add": "x = ;"})
    assert project.addy2py("-e", "1", "-l", "log").status == 0
    assert not os.path.exists("log")
    assert project.addy2py("-f", "a.add", "-l", "log").status == 2
    assert project.read("log") == "a.add:2: Odd: why\n"
    project.addy2py("-f", "b.add", "-l", "log")
    assert project.read("log").startswith("b.add:1:5: error")
    assert "cannot write" in project.addy2py("-f", "b.add", "-l", "no/log").err


def test_the_console_on_a_pipe(project):
    project.write({"more.add": "n += 100;"})
    lines = [
        *("n = 1;", "function f(x) {", "  return x + n;", "}", "f(1)", "+ 1;"),
        *("x = ;", "f(nothing);", "readln();", "typed", "source('more.add');"),
        *(":python", "n", "exit(3);", "println('late');"),
    ]
    ran = project.addy2py("-i", input="\n".join(lines))
    assert ran.status == 3
    assert ran.out.splitlines()[:3] == ["3", "'typed'", "101"]
    assert "exit(3)" in ran.out and "late" not in ran.out and "__" not in ran.out
    assert "<input>:1:5: error" in ran.err and "nothing is not defined" in ran.err


def test_input_that_ends_inside_a_statement(project):
    ran = project.addy2py("-i", input="1 + 1\nwhile (true)\n")
    assert (ran.status, ran.out) == (0, "2\n")
    assert "end of the file" in ran.err


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_the_console_on_a_terminal(project):
    import signal

    pytest.importorskip("readline")
    ours, theirs = os.openpty()
    settings = {**os.environ, "ADDY2PY_HISTORY": "history", "TERM": "dumb"}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    console = subprocess.Popen([*project.command, "-i"], env=settings, **streams)

    def answer(keys, *awaited):
        os.write(ours, keys)
        shown = b""
        for text in awaited:
            while text not in shown:
                assert select.select([ours], [], [], 60)[0], shown
                shown += os.read(ours, 1024)
            shown = shown.partition(text)[2]

    try:
        answer(b"", b">>> ")
        answer(b"n = 6\n", b">>> ")
        answer(b"n *\n", b"... ")
        answer(b"7\n", b"42", b">>> ")
        answer(b"println(n + 1); while (true) {}\n", b"7\r\n")
        console.send_signal(signal.SIGINT)
        answer(b"", b"interrupted", b">>> ")
        answer(b"n * 11\n", b"66", b">>> ")
        answer(b"\x10\n", b"66", b">>> ")  # Ctrl-P: the previous entry
        answer(b":quit\n")
        assert console.wait(60) == 0
    finally:
        console.kill()
        os.close(ours)
        os.close(theirs)
    assert "11" in project.read("history")


def test_the_syntax_tree(project):
    project.write({"a.add": "x = 1;", "bad.add": "x = ;"})
    assert ElementTree.fromstring(project.addy2py("--ast", "a.add").out).tag == "Script"
    ran = project.addy2py("--ast", "-", "--ast-format", "json", input="x = 1;")
    assert json.loads(ran.out)["node"] == "Script"
    assert project.addy2py("--ast", "bad.add")[:2] == (1, "")
