"""`System.Console`."""

from __future__ import annotations

import io
import shutil
import sys
from functools import cached_property
from typing import TYPE_CHECKING, Any

from addyrt._console import standard_input
from addyrt._standard_streams import set_encoding
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_count, as_member, numbered
from addyrt.dotnet._encoding import Encoding, as_encoding, unmarked
from addyrt.dotnet._formatting import written_text
from addyrt.dotnet._streams import Stream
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
    is_terminal = sys.stdout.isatty()
    if sys.platform == "win32" and is_terminal:
        from addyrt.dotnet._win32 import enable_escape_codes

        is_terminal = enable_escape_codes()
    if is_terminal:
        print(sequence, end="", flush=True)


def _encoding_of(stream_name: str) -> Any:
    def read(self: object) -> Encoding:
        return unmarked(getattr(sys, stream_name).encoding or "utf-8")

    def write(self: object, value: Any) -> None:
        encoding = as_encoding(value)
        for name in {stream_name, stream_name.replace("out", "err")}:
            stream = getattr(sys, name)
            # Python gives Windows' console Unicode, whatever its code page is.
            is_console = sys.platform == "win32" and stream.isatty()
            if isinstance(stream, io.TextIOWrapper) and not is_console:
                set_encoding(stream, encoding._codec)
        if sys.platform == "win32" and stream_name == "stdout":
            from addyrt.dotnet._win32 import set_console_code_page

            set_console_code_page(encoding.code_page)  # for the programs that it starts

    return property(read, write)


def _buffer_size(side: str) -> Any:
    """A terminal keeps its own history, so a size only reads back as it was set."""
    return property(
        lambda self: self._buffer.get(side, getattr(self, f"window_{side}")),
        lambda self, size: self._buffer.update({side: as_count(size, "a size")}),
    )


class _StandardStream(Stream, name="System.IO.ConsoleStream"):
    """The bytes below a standard stream. Closing it leaves that open."""

    def __init__(self, text: Any) -> None:
        self._text = text
        super().__init__(text.buffer)

    def _put(self, data: bytes | bytearray) -> None:
        self._text.flush()
        super()._put(data)

    def close(self) -> None:
        self.flush()


class _StandardWriter(TextWriter, name="System.IO.TextWriter+SyncTextWriter"):
    def __init__(self, stream_name: str) -> None:
        self._stream_name = stream_name  # looked up at each use: it can be replaced
        self._new_line = "\n"  # which the stream writes as the system's line end

    @property
    def encoding(self) -> Encoding:
        return unmarked(getattr(sys, self._stream_name).encoding or "utf-8")

    def _put(self, text: str) -> None:
        getattr(sys, self._stream_name).write(text)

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
        self._title, self._shows_cursor = "", True
        self._buffer: dict[str, int] = {}

    input_encoding = _encoding_of("stdin")
    output_encoding = _encoding_of("stdout")

    def open_standard_input(self) -> Stream:
        """The input, as bytes."""
        return _StandardStream(sys.stdin)

    def open_standard_output(self) -> Stream:
        """The output, as bytes."""
        return _StandardStream(sys.stdout)

    def open_standard_error(self) -> Stream:
        """The error output, as bytes."""
        return _StandardStream(sys.stderr)

    @property
    def title(self) -> str:
        """The title that the script has given to the terminal's window."""
        return self._title

    @title.setter
    def title(self, text: Any) -> None:
        self._title = to_text(text)
        _control(f"\x1b]0;{''.join(filter(str.isprintable, self._title))}\a")

    @property
    def cursor_visible(self) -> bool:
        """Whether the cursor is shown."""
        return self._shows_cursor

    @cursor_visible.setter
    def cursor_visible(self, value: Any) -> None:
        self._shows_cursor = as_bool(value)
        _control("\x1b[?25h" if self._shows_cursor else "\x1b[?25l")

    def get_cursor_position(self) -> tuple[int, int]:
        """The cursor's column and row."""
        return self._keyboard.cursor_position()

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

    def beep(self, hertz: Any = None, milliseconds: Any = None) -> None:
        """Ring the terminal's bell or, on Windows, play a tone."""
        if sys.platform == "win32" and hertz is not None:
            import winsound

            return winsound.Beep(as_count(hertz), as_count(milliseconds))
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

    def set_window_size(self, width: Any, height: Any) -> None:
        """Ask the terminal for so many columns and rows."""
        _control(f"\x1b[8;{as_count(height, 'a height')};{as_count(width, 'a width')}t")

    @property
    def window_width(self) -> int:
        """How many columns the terminal has."""
        return shutil.get_terminal_size().columns

    @window_width.setter
    def window_width(self, width: Any) -> None:
        self.set_window_size(width, self.window_height)

    @property
    def window_height(self) -> int:
        """How many rows the terminal has."""
        return shutil.get_terminal_size().lines

    @window_height.setter
    def window_height(self, height: Any) -> None:
        self.set_window_size(self.window_width, height)

    buffer_width = _buffer_size("width")
    buffer_height = _buffer_size("height")


Console = _Console()
