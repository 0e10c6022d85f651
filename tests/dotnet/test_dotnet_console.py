"""The console, in a pipe and on a terminal."""

import io
import os
import select
import subprocess
import sys

import pytest

from addyrt import ScriptError, readln
from addyrt.dotnet import Console, Encoding

CONTROLS = """
from addyrt.dotnet import Console
Console.foreground_color = 'Green'
Console.background_color = 1
Console.write(Console.background_color)
Console.reset_color()
Console.clear()
Console.set_cursor_position(4, 2)
Console.cursor_visible = False
Console.set_window_size(80, 25)
Console.beep()
Console.title = 'job'
"""
KEYS = """
from addyrt.dotnet import Console
print(Console.key_available, Console.cursor_left, 'ready')
keys = [Console.read_key(True) for _ in range(5)]
print(ascii([(key.key_char, key.key, key.modifiers) for key in keys]), 'done')
"""


@pytest.fixture
def terminal():
    """Runs code on a terminal, and waits for its output or types to it."""
    ours, theirs = pytest.importorskip("pty").openpty()
    children = []

    def converse(until, code="", typed=b""):
        if code:
            command = [sys.executable, "-c", code]
            children.append(subprocess.Popen(command, stdin=theirs, stdout=theirs))
        os.write(ours, typed)
        seen = b""
        while until not in seen and select.select([ours], [], [], 30)[0]:
            seen += os.read(ours, 4096)
        return seen

    yield converse
    for child in children:
        child.kill()
        child.wait()
    os.close(ours)
    os.close(theirs)


def test_controls_write_nothing_in_a_pipe():
    output = subprocess.check_output([sys.executable, "-c", CONTROLS])
    assert output == b"DarkBlue"


def test_controls_on_a_terminal(terminal):
    expected = b"\x1b[92m\x1b[44mDarkBlue\x1b[39;49m\x1b[H\x1b[2J\x1b[3;5H"
    expected += b"\x1b[?25l\x1b[8;25;80t\a\x1b]0;job\a"
    assert terminal(b"job\a", CONTROLS) == expected


def test_keys_and_the_cursor_on_a_terminal(terminal):
    terminal(b"\x1b[6n", KEYS)
    assert b"False 6 ready" in terminal(b"ready", typed=b"\x1b[3;7R")
    keys = [
        ("Q", "Q", "Shift"),
        ("\0", "UpArrow", "Control"),
        ("7", "D7", "None"),
        ("\0", "Delete", "None"),
        ("\r", "Enter", "None"),
    ]
    assert ascii(keys).encode() in terminal(b"done", typed=b"Q\x1b[1;5A7\x1b[3~\r")


def test_redirected_input_is_shared_with_readln(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("one\nAbc\r\n\n"))
    assert (readln(), Console.read(), Console.read_line()) == ("one", 65, "bc")
    assert (Console.read_line(), Console.read_line(), Console.read()) == ("", None, -1)
    assert Console.cursor_top == 0
    with pytest.raises(ScriptError, match="InvalidOperation"):
        Console.read_key()


def test_one_argument_is_never_a_pattern(capsys):
    Console.write_line("{0} {{")
    Console.out.write_line("{0}{{", False)
    Console.error.write(2.0)
    assert capsys.readouterr() == ("{0} {{\nFalse{\n", "2")


def test_the_output_takes_another_encoding_and_bytes(monkeypatch):
    for name in "stdout", "stderr":
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), "ascii"))
    Console.output_encoding = Encoding.UTF8
    print("é", end="")
    Console.output_encoding = Encoding.LATIN1
    print("é✓", end="")
    with Console.open_standard_output() as stream:
        stream.write_byte(0)
    assert sys.stdout.buffer.getvalue() == b"\xc3\xa9\xe9?\0"
    assert Console.output_encoding.web_name == "iso-8859-1"
