"""Reading single keys, and the cursor's position, from a terminal."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt.dotnet._resource import Resource

__all__ = ["ConsoleKeyInfo"]

_REPLY_SECONDS = 0.5
_KEY = re.compile(r"\x1b(?:\[|O)([0-9]*)(?:;([0-9]+))?([A-Za-z~])|\x1b?.", re.DOTALL)
_CURSOR_REPLY = re.compile(r"\x1b\[([0-9]+);([0-9]+)R")
_MODIFIERS = ("Alt", "Shift", "Control")
_CHARACTER_KEYS = {
    **{"\r": "Enter", "\n": "Enter", "\t": "Tab", " ": "Spacebar", "\x1b": "Escape"},
    **{"\b": "Backspace", "\x7f": "Backspace", ",": "OemComma", ".": "OemPeriod"},
    **{"*": "Multiply", "/": "Divide", "-": "Subtract", "+": "Add"},
    **{str(digit): f"D{digit}" for digit in range(10)},
}
# By the letter that ends a terminal's escape sequence, or the number before its `~`.
_SEQUENCE_KEYS = {
    **{"A": "UpArrow", "B": "DownArrow", "C": "RightArrow", "D": "LeftArrow"},
    **{"H": "Home", "F": "End", "1": "Home", "4": "End", "2": "Insert", "3": "Delete"},
    **{"5": "PageUp", "6": "PageDown"},
    **{
        code: f"F{number}"
        for number, code in enumerate("P Q R S 15 17 18 19 20 21 23 24".split(), 1)
    },
}
# The same keys, by the second character that Windows sends.
_WINDOWS_CODES = dict(
    zip(
        "HPMKGORSIQ;<=>?@ABCD\x85\x86",
        "A B C D H F 2 3 5 6 P Q R S 15 17 18 19 20 21 23 24".split(),
        strict=True,
    )
)


class ConsoleKeyInfo(Resource, name="System.ConsoleKeyInfo"):
    """A key that was pressed."""

    def __init__(self, key_char: str, key: str, *held: str) -> None:
        self._key_char, self._key, self._held = key_char, key, held

    @property
    def key_char(self) -> str:
        """The character that it types; NUL for a key such as an arrow."""
        return self._key_char

    @property
    def key(self) -> str:
        """Its `ConsoleKey` name, such as "A", "D1", "Enter" or "UpArrow"."""
        return self._key

    @property
    def modifiers(self) -> str:
        """The keys held with it, such as "Alt, Shift", or "None"."""
        return ", ".join(name for name in _MODIFIERS if name in self._held) or "None"


def _decoded(sent: re.Match[str]) -> ConsoleKeyInfo:
    number, state, letter = sent.groups()
    if letter:
        bits = int(state or 1) - 1
        held = [n for b, n in ((1, "Shift"), (2, "Alt"), (4, "Control")) if bits & b]
        key = _SEQUENCE_KEYS.get(number if letter == "~" else letter, "None")
        return ConsoleKeyInfo("\0", key, *held)
    char, held = sent[0][-1], ["Alt"] * (len(sent[0]) > 1)
    if char in _CHARACTER_KEYS:
        return ConsoleKeyInfo(char.replace("\n", "\r"), _CHARACTER_KEYS[char], *held)
    if "\x01" <= char <= "\x1a":
        return ConsoleKeyInfo(char, chr(ord(char) + ord("@")), "Control", *held)
    if char.isascii() and char.isalpha():
        return ConsoleKeyInfo(char, char.upper(), *held, *["Shift"] * char.isupper())
    return ConsoleKeyInfo(char, "None", *held)


if sys.platform == "win32":
    import msvcrt
    import time

    @contextmanager
    def _unbuffered() -> Iterator[None]:
        yield

    def _receive(seconds: float | None) -> str:
        if seconds is not None and not msvcrt.kbhit():
            time.sleep(seconds)
            if not msvcrt.kbhit():
                return ""
        if (char := msvcrt.getwch()) not in "\0\xe0":
            return char
        code = _WINDOWS_CODES.get(msvcrt.getwch(), "0")
        return f"\x1b[{code}{'~' * code.isdigit()}"

else:
    import select
    import termios

    @contextmanager
    def _unbuffered() -> Iterator[None]:
        """Keys arrive as they are pressed, with no echo."""
        usual, raw = termios.tcgetattr(sys.stdin), termios.tcgetattr(sys.stdin)
        raw[3] &= ~(termios.ICANON | termios.ECHO)
        raw[6][termios.VMIN], raw[6][termios.VTIME] = 1, 0
        termios.tcsetattr(sys.stdin, termios.TCSANOW, raw)
        try:
            yield
        finally:
            termios.tcsetattr(sys.stdin, termios.TCSANOW, usual)

    def _receive(seconds: float | None) -> str:
        """What the terminal sends within so many seconds."""
        if not select.select([sys.stdin], [], [], seconds)[0]:
            return ""
        return os.read(sys.stdin.fileno(), 1024).decode(sys.stdin.encoding, "replace")


class Keyboard:
    """Keeps what the terminal has sent and nobody has read yet."""

    def __init__(self) -> None:
        self._waiting = ""

    def _listen(self, seconds: float | None) -> None:
        if not sys.stdin.isatty():
            message = "keys cannot be read when the input is redirected"
            raise ScriptError(message, INVALID_OPERATION)
        with _unbuffered():
            sys.stdout.flush()
            self._waiting = self._waiting or _receive(seconds)

    def has_key(self) -> bool:
        self._listen(0)
        return bool(self._waiting)

    def read_key(self) -> ConsoleKeyInfo:
        self._listen(None)
        if not (sent := _KEY.match(self._waiting)):
            raise ScriptError("the terminal was closed", INVALID_OPERATION)
        self._waiting = self._waiting[sent.end() :]
        return _decoded(sent)

    def cursor_position(self) -> tuple[int, int]:
        """The column and the row, from 0; (0, 0) if no terminal answers."""
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            return 0, 0
        with _unbuffered():
            print("\x1b[6n", end="", flush=True)
            while not (reply := _CURSOR_REPLY.search(self._waiting)):
                if not (more := _receive(_REPLY_SECONDS)):
                    return 0, 0
                self._waiting += more
        self._waiting = self._waiting.replace(reply[0], "", 1)
        return int(reply[2]) - 1, int(reply[1]) - 1
