"""Readers and writers of text. Line breaks are never translated."""

from __future__ import annotations

import os
import re
from typing import Any

from addyrt._errors import ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool
from addyrt.dotnet._culture_info import is_provider, provided
from addyrt.dotnet._encoding import Decoder, Encoding, as_encoding, detect_mark
from addyrt.dotnet._formatting import written_text
from addyrt.dotnet._io_errors import DISPOSED
from addyrt.dotnet._resource import Resource, setting
from addyrt.dotnet._streams import FileStream, Stream, as_stream
from addyrt.dotnet._string_builder import StringBuilder

__all__ = [
    "StreamReader",
    "StreamWriter",
    "StringReader",
    "StringWriter",
    "TextReader",
    "TextWriter",
]

_LINE_BREAK = re.compile(r"\r\n?|\n")
_BLOCK = 4096


class Closable(Resource):
    _is_closed = False

    def _require_open(self) -> None:
        if self._is_closed:
            raise ScriptError(f"the {type(self).__name__} is closed", DISPOSED)

    def close(self) -> None:
        """Close it, with its stream if it has one. Doing so twice is harmless."""
        self._is_closed = True

    def dispose(self) -> None:
        """The same as `close`."""
        self.close()


class TextWriter(Closable, name="System.IO.TextWriter"):
    """Writes values as .NET does: a bool is `True` or `False`."""

    new_line = setting("new_line", to_text, "What ends a line.")
    _new_line = os.linesep
    _encoding = Encoding.UNICODE
    _provider: Any = None

    @property
    def encoding(self) -> Encoding:
        """The encoding of what it writes."""
        return self._encoding

    def _put(self, text: str) -> None:
        raise NotImplementedError

    def _text_of(self, value: Any, items: tuple[Any, ...]) -> str:
        if self._provider is None:
            return written_text(value, items)
        with provided(self._provider):
            return written_text(value, items)

    def write(self, value: Any, *items: Any) -> None:
        """Write a value, or a pattern such as "{0:F2}" filled with the items."""
        self._require_open()
        self._put(self._text_of(value, items))

    def write_line(self, value: Any = "", *items: Any) -> None:
        """Like `write`, followed by a line break."""
        self.write(self._text_of(value, items) + self._new_line)

    def flush(self) -> None:
        """Pass on what was written and is still held back."""


class StringWriter(TextWriter, name="System.IO.StringWriter"):
    """Collects text, which is then its own text."""

    def __init__(self, builder: Any = None, provider: Any = None) -> None:
        if is_provider(builder):
            builder, provider = None, builder
        self._builder: StringBuilder = StringBuilder() if builder is None else builder
        self._provider = provider

    def __str__(self) -> str:
        return str(self._builder)

    def _put(self, text: str) -> None:
        self._builder.append(text)

    def get_string_builder(self) -> StringBuilder:
        """The builder that holds the text."""
        return self._builder


class OnStream(Closable):
    """A reader or a writer, which closes its stream unless it was told to leave it open."""

    def _attach(self, stream: Any, purpose: str, leave_open: Any = False) -> None:
        self._stream, self._leaves_open = as_stream(stream, purpose), as_bool(
            leave_open
        )
        self._writes = purpose == "write"

    @property
    def base_stream(self) -> Stream:
        """The stream below it."""
        return self._stream

    def close(self) -> None:
        """Close it, and its stream. Doing so twice is harmless."""
        if not self._leaves_open:
            self._stream.close()
        elif self._writes and self._stream.can_write:
            self._stream.flush()
        super().close()


class StreamWriter(OnStream, TextWriter, name="System.IO.StreamWriter"):
    """Writes text to `(path, append, encoding)` or `(stream, encoding, _, leave_open)`."""

    auto_flush = setting("flushes", as_bool, "Whether every write is flushed.")

    def __init__(
        self, target: Any, option: Any = None, encoding: Any = None, last: Any = False
    ) -> None:
        self._flushes = False
        if isinstance(target, Stream):
            self._encoding = as_encoding(option)
            self._attach(target, "write", leave_open=last)
        else:
            self._encoding = as_encoding(encoding)
            mode = "Append" if as_bool(option) else "Create"
            self._attach(FileStream(target, mode, "Write"), "write")
        if not (self._stream.can_seek and self._stream.position):
            self._stream.write(self._encoding.get_preamble())

    def _put(self, text: str) -> None:
        self._stream._put(self._encoding.get_bytes(text))
        if self._flushes:
            self.flush()

    def flush(self) -> None:
        """Pass on what was written and is still held back."""
        self._stream.flush()


class TextReader(Closable, name="System.IO.TextReader"):
    """Reads text whose lines end with LF, CR or both."""

    _text = ""
    _place = 0

    def _more(self) -> str:
        """The next piece of text; none at the end."""
        return ""

    def _refill(self) -> bool:
        if piece := self._more():
            self._text, self._place = self._text[self._place :] + piece, 0
        return bool(piece)

    def peek(self) -> int:
        """The code of the next character, which stays unread; -1 at the end."""
        self._require_open()
        if self._place < len(self._text) or self._refill():
            return ord(self._text[self._place])
        return -1

    def read(self) -> int:
        """The code of the next character, or -1 at the end."""
        if (code := self.peek()) >= 0:
            self._place += 1
        return code

    def read_line(self) -> str | None:
        """The next line without its line break, or None at the end."""
        self._require_open()
        while True:
            found = _LINE_BREAK.search(self._text, self._place)
            # A CR that ends the text so far may be half of a line break.
            is_whole = found and (found[0] != "\r" or found.end() < len(self._text))
            if is_whole or not self._refill():
                break
        if not found:
            return self.read_to_end() or None
        line, self._place = self._text[self._place : found.start()], found.end()
        return line

    def read_to_end(self) -> str:
        """All the text that is left."""
        self._require_open()
        rest, self._text, self._place = self._text[self._place :], "", 0
        return rest + "".join(iter(self._more, ""))


class StringReader(TextReader, name="System.IO.StringReader"):
    """Reads from a string."""

    def __init__(self, text: Any) -> None:
        self._text = to_text(text)


class StreamReader(OnStream, TextReader, name="System.IO.StreamReader"):
    """Reads from a path or a stream. With `detects`, a byte order mark sets the encoding."""

    def __init__(
        self,
        source: Any,
        encoding: Any = None,
        detects: Any = True,
        buffer_size: Any = None,
        leave_open: Any = False,
    ) -> None:
        if isinstance(encoding, bool):
            encoding, detects = None, encoding
        self._encoding = Encoding.UTF8 if encoding is None else as_encoding(encoding)
        self._detects = as_bool(detects)
        self._decoder: Decoder | None = None
        if not isinstance(source, Stream):
            source = FileStream(source, "Open", "Read")
        self._attach(source, "read", leave_open)

    def _more(self) -> str:
        while True:
            data = self._stream._take_some(_BLOCK)
            is_over = not data
            if not self._decoder:
                self._encoding, data = detect_mark(data, self._encoding, self._detects)
                self._decoder = Decoder(self._encoding)
            if (text := self._decoder.decode(data, is_over)) or is_over:
                return text

    @property
    def end_of_stream(self) -> bool:
        """Whether nothing is left to read."""
        return self.peek() < 0

    @property
    def current_encoding(self) -> Encoding:
        """Its encoding, which the first read may change."""
        return self._encoding

    def discard_buffered_data(self) -> None:
        """Forget what was read ahead, after a move of the stream's position."""
        self._text, self._place = "", 0
        self._decoder = self._decoder and Decoder(self._encoding)
