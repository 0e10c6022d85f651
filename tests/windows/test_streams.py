"""The standard streams, set up here as Windows sets them up for a pipe."""

import io
import os
import sys

import pytest

from addyrt import prepare_console, readln
from addyrt.dotnet import Console


def windows_stream(data=None):
    raw = io.BytesIO(data or b"")
    buffer = io.BufferedWriter(raw) if data is None else io.BufferedReader(raw)
    return io.TextIOWrapper(buffer, "cp1252", newline="\r\n" if data is None else None)


@pytest.fixture
def printed(monkeypatch):
    """The bytes that a function prints, given some input."""

    def run(function, typed=b""):
        monkeypatch.setattr(os, "linesep", "\r\n")
        monkeypatch.setattr(sys, "stdin", windows_stream(typed))
        monkeypatch.setattr(sys, "stdout", output := windows_stream())
        monkeypatch.setattr(sys, "stderr", windows_stream())
        prepare_console()
        prepare_console()
        function()
        output.flush()
        return output.buffer.raw.getvalue()

    return run


def test_any_character_can_be_printed(printed):
    text = "✓ \ud83d\ude00 \ud83d"
    assert printed(lambda: print(text)) == "✓ 😀 \ufffd\r\n".encode()


def test_no_line_end_gets_a_second_return(printed):
    def program():
        print("a\r\nb\nc\rd")
        for char in "e\r\nf":
            print(char, end="")

    assert printed(program) == b"a\r\nb\r\nc\rd\r\ne\r\nf"


def test_input_is_utf8_and_keeps_its_returns(printed):
    def program():
        print(len(readln()), Console.read(), Console.read())

    assert printed(program, "Ё✓\n\r\n".encode()) == b"2 13 10\r\n"


def test_replaced_streams_are_left_alone(monkeypatch):
    for name in "stdin", "stdout", "stderr":
        monkeypatch.setattr(sys, name, io.StringIO())
    prepare_console()
    print("✓\r")
    assert sys.stdout.getvalue() == "✓\r\n"


def test_a_line_ends_at_a_lone_return(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("a\rb\r\rc\r\nd\n\re\r"))
    lines = [readln(), Console.read_line(), *(readln() for _ in range(5))]
    assert lines == ["a", "b", "", "c", "d", "", "e"]
    assert Console.read_line() is None
