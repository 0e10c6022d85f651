"""`System.Console`."""

from __future__ import annotations

import shutil
import sys
from functools import cached_property
from typing import TYPE_CHECKING, Any

from addyrt._console import standard_input
from addyrt.dotnet._arguments import as_bool, as_count, as_member, numbered
from addyrt.dotnet._formatting import written_text
from addyrt.dotnet._text_io import TextReader, TextWriter

if TYPE_CHECKING:
    from addyrt.dotnet._keyboard import ConsoleKeyInfo, Keyboard

__all__ = ["Console"]

_UNSET = "-1"  # what .NET calls the terminal's own colour
# The escape code of each foreground colour, in the order of `ConsoleColor`.
_CODES = {
    _UNSET: 39,
    **{"Black": 30, "DarkBlue": 34, "DarkGreen": 32, "DarkCyan": 36, "DarkRed": 31},
    **{"DarkMagenta": 35, "DarkYellow": 33, "Gray": 37, "DarkGray": 90, "Blue": 94},
    **{"Green": 92, "Cyan": 96, "Red": 91, "Magenta": 95, "Yellow": 93, "White": 97},
}
_COLORS = numbered(" ".join(_CODES), -1)
_TO_BACKGROUND = 10


def _control(sequence: str) -> None:
    if sys.stdout.isatty():
        print(sequence, end="", flush=True)


class _StandardWriter(TextWriter, name="System.IO.TextWriter+SyncTextWriter"):
    def __init__(self, stream_name: str) -> None:
        self._stream_name = stream_name  # looked up at each use: it can be replaced

    def _put(self, text: str) -> None:
        getattr(sys, self._stream_name).write(text)

    def write_line(self, value: Any = "", *items: Any) -> None:
        self._put(written_text(value, items) + "\n")

    def flush(self) -> None:
        getattr(sys, self._stream_name).flush()


class _StandardReader(TextReader, name="System.IO.SyncTextReader"):
    """It keeps nothing back, since `readln` shares the stream."""

    def peek(self) -> int:
        sys.stdout.flush()
        return ord(char) if (char := standard_input.peek()) else -1

    def read(self) -> int:
        sys.stdout.flush()
        return ord(char) if (char := standard_input.read()) else -1

    def read_line(self) -> str | None:
        sys.stdout.flush()
        return standard_input.read_line()

    def _more(self) -> str:
        return standard_input.read()


class _Console:
    """The standard streams and the terminal. In a pipe, terminal controls do nothing."""

    def __init__(self) -> None:
        self.out: TextWriter = _StandardWriter("stdout")
        self.error: TextWriter = _StandardWriter("stderr")
        self.in_: TextReader = _StandardReader()
        self._foreground = self._background = _UNSET

    @cached_property
    def _keyboard(self) -> Keyboard:
        from addyrt.dotnet._keyboard import Keyboard

        return Keyboard()

    def write(self, value: Any, *items: Any) -> None:
        """Print a value, or a pattern filled with the items. A bool is `True`."""
        print(written_text(value, items), end="")

    def write_line(self, value: Any = "", *items: Any) -> None:
        """Like `write`, followed by a line break."""
        print(written_text(value, items))

    def read(self) -> int:
        """The code of the next character, or -1 at the end of input."""
        return self.in_.read()

    def read_line(self) -> str | None:
        """The next line, or None at the end of input."""
        return self.in_.read_line()

    def read_key(self, intercept: Any = False) -> ConsoleKeyInfo:
        """Wait for a key, and show it unless `intercept` is set. It needs a terminal."""
        pressed = self._keyboard.read_key()
        if not as_bool(intercept) and pressed.key_char != "\0":
            print(pressed.key_char, end="", flush=True)
        return pressed

    @property
    def key_available(self) -> bool:
        """Whether a key is waiting to be read. It needs a terminal."""
        return self._keyboard.has_key()

    @property
    def foreground_color(self) -> str:
        """The `ConsoleColor` of text, such as "DarkBlue"."""
        return self._foreground

    @foreground_color.setter
    def foreground_color(self, color: Any) -> None:
        self._foreground = as_member(color, _COLORS)
        _control(f"\x1b[{_CODES[self._foreground]}m")

    @property
    def background_color(self) -> str:
        """The `ConsoleColor` behind text."""
        return self._background

    @background_color.setter
    def background_color(self, color: Any) -> None:
        self._background = as_member(color, _COLORS)
        _control(f"\x1b[{_CODES[self._background] + _TO_BACKGROUND}m")

    def reset_color(self) -> None:
        """Go back to the terminal's own colours."""
        self._foreground = self._background = _UNSET
        _control("\x1b[39;49m")

    def clear(self) -> None:
        """Blank the screen and put the cursor at its top left."""
        _control("\x1b[H\x1b[2J")

    def beep(self) -> None:
        """Ring the terminal's bell."""
        _control("\a")

    def set_cursor_position(self, left: Any, top: Any) -> None:
        """Move the cursor to a column and a row, counted from 0."""
        column, row = as_count(left, "a column"), as_count(top, "a row")
        _control(f"\x1b[{row + 1};{column + 1}H")

    @property
    def cursor_left(self) -> int:
        """The cursor's column."""
        return self._keyboard.cursor_position()[0]

    @cursor_left.setter
    def cursor_left(self, left: Any) -> None:
        _control(f"\x1b[{as_count(left, 'a column') + 1}G")

    @property
    def cursor_top(self) -> int:
        """The cursor's row."""
        return self._keyboard.cursor_position()[1]

    @cursor_top.setter
    def cursor_top(self, top: Any) -> None:
        _control(f"\x1b[{as_count(top, 'a row') + 1}d")

    @property
    def window_width(self) -> int:
        """How many columns the terminal has."""
        return shutil.get_terminal_size().columns

    @property
    def window_height(self) -> int:
        """How many rows the terminal has."""
        return shutil.get_terminal_size().lines


Console = _Console()
