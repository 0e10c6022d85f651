"""Standard input and output, pausing and ending the program."""

from __future__ import annotations

import sys
import time

from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._kinds import require_string
from addyrt._positions import as_int
from addyrt._text import format_text, to_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

__all__ = ["exit_program", "readln", "sleep_ms", "write", "write_line"]


class EndOfInput(str):
    """What `readln` gives when no line is left: empty as text, an error to examine."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EndOfInput)

    def __ne__(self, other: object) -> bool:
        return not isinstance(other, EndOfInput)

    __hash__ = str.__hash__

    def refuse(self, *args: Any, **named: Any) -> NoReturn:
        """Raise the error by which scripts find the end of their input."""
        raise ScriptError("the input has ended", "NullReferenceException")

    __len__ = __iter__ = __getitem__ = __contains__ = refuse
    startswith = endswith = find = rfind = isascii = refuse
    strip = lstrip = rstrip = rjust = ljust = refuse
    upper = lower = split = replace = refuse


class _Input:
    """Standard input, whose lines end with LF, CR or both. `Console` shares it."""

    def __init__(self) -> None:
        self._stream: object = None
        self._line, self._place = "", 0

    def peek(self) -> str:
        """The next character, which stays unread; nothing at the end."""
        if self._stream is not sys.stdin or self._place >= len(self._line):
            self._stream, self._line, self._place = sys.stdin, sys.stdin.readline(), 0
        return self._line[self._place : self._place + 1]

    def read(self) -> str:
        char = self.peek()
        self._place += 1
        return char

    def read_line(self) -> str | None:
        if not self.peek():
            return None
        line, start = self._line, self._place
        if (end := line.find("\r", start)) < 0:
            self._place = len(line)
            return line[start:].removesuffix("\n")
        self._place = end + 1 + line.startswith("\n", end + 1)
        return line[start:end]


standard_input = _Input()


def write(pattern: Any, *substitutions: object) -> None:
    """Print a value, or a pattern filled as by `format_text`, without a line end."""
    print(_message(pattern, substitutions), end="")


def write_line(pattern: Any = "", *substitutions: object) -> None:
    """Print a value, or a pattern filled as by `format_text`, and end the line."""
    print(_message(pattern, substitutions))


def _message(pattern: Any, substitutions: tuple[object, ...]) -> str:
    return format_text(pattern, *substitutions) if substitutions else to_string(pattern)


def readln(prompt: Any = "") -> str:
    """Print the prompt and read a line, without its line end.

    At the end of input the result prints as nothing but is not equal to "", and taking
    its length, trimming it or splitting it raises a `ScriptError`.
    """
    print(require_string(prompt, "a prompt"), end="", flush=True)
    line = standard_input.read_line()
    return EndOfInput() if line is None else line


def sleep_ms(milliseconds: Any) -> None:
    """Wait for a whole number of milliseconds."""
    if (pause := as_int(milliseconds)) < 0:
        raise ScriptError("cannot sleep for a negative time", OUT_OF_RANGE)
    time.sleep(pause / 1000)


def exit_program(status: Any = 0) -> NoReturn:
    """Raise `SystemExit` with the status converted to an int."""
    sys.exit(as_int(status))
