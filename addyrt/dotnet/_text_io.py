"""Readers and writers of text. Line breaks are never translated."""

from __future__ import annotations

import os
import re
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool
from addyrt.dotnet._encoding import Decoder, as_encoding, detect_mark
from addyrt.dotnet._formatting import written_text
from addyrt.dotnet._io_errors import DISPOSED
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import FileStream, Stream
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


class _Closable(Resource):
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


class TextWriter(_Closable, name="System.IO.TextWriter"):
    """Writes values as .NET does: a bool is `True` or `False`."""

    def _put(self, text: str) -> None:
        raise NotImplementedError

    def write(self, value: Any, *items: Any) -> None:
        """Write a value, or a pattern such as "{0:F2}" filled with the items."""
        self._require_open()
        self._put(written_text(value, items))

    def write_line(self, value: Any = "", *items: Any) -> None:
        """Like `write`, followed by a line break."""
        self.write(written_text(value, items) + os.linesep)

    def flush(self) -> None:
        """Pass on what was written and is still held back."""


class StringWriter(TextWriter, name="System.IO.StringWriter"):
    """Collects text, which is then its own text."""

    def __init__(self, builder: StringBuilder | None = None) -> None:
        self._builder = builder or StringBuilder()

    def __str__(self) -> str:
        return str(self._builder)

    def _put(self, text: str) -> None:
        self._builder.append(text)

    def get_string_builder(self) -> StringBuilder:
        """The builder that holds the text."""
        return self._builder


class StreamWriter(TextWriter, name="System.IO.StreamWriter"):
    """Writes text to `(path, append, encoding)` or to `(stream, encoding)`."""

    def __init__(self, target: Any, option: Any = None, encoding: Any = None) -> None:
        self._flushes = False
        if isinstance(target, Stream):
            self._encoding, self._stream = as_encoding(option), target
            if not target.can_write:
                raise ScriptError("the stream is not for writing", ARGUMENT)
        else:
            self._encoding = as_encoding(encoding)
            mode = "Append" if as_bool(option) else "Create"
            self._stream = FileStream(target, mode, "Write")
        if not (self._stream.can_seek and self._stream.position):
            self._stream.write(self._encoding.get_preamble())

    def _put(self, text: str) -> None:
        self._stream._put(self._encoding.get_bytes(text))
        if self._flushes:
            self.flush()

    @property
    def auto_flush(self) -> bool:
        """Whether every write is flushed."""
        return self._flushes

    @auto_flush.setter
    def auto_flush(self, value: Any) -> None:
        self._flushes = as_bool(value)

    @property
    def base_stream(self) -> Stream:
        """The stream that it writes to."""
        return self._stream

    def flush(self) -> None:
        """Pass on what was written and is still held back."""
        self._stream.flush()

    def close(self) -> None:
        """Close it and its stream. Doing so twice is harmless."""
        super().close()
        self._stream.close()


class TextReader(_Closable, name="System.IO.TextReader"):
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


class StreamReader(TextReader, name="System.IO.StreamReader"):
    """Reads from a path or a stream. A byte order mark overrides the encoding."""

    def __init__(self, source: Any, encoding: Any = None) -> None:
        # A bool in this place asks for byte order marks to be detected, as they are.
        self._encoding = as_encoding(None if encoding is True else encoding)
        self._decoder: Decoder | None = None
        is_stream = isinstance(source, Stream)
        self._stream = source if is_stream else FileStream(source, "Open", "Read")
        if not self._stream.can_read:
            raise ScriptError("the stream is not for reading", ARGUMENT)

    def _more(self) -> str:
        while True:
            data = self._stream._take(_BLOCK)
            is_over = not data
            if not self._decoder:
                encoding, data = detect_mark(data, self._encoding)
                self._decoder = Decoder(encoding)
            if (text := self._decoder.decode(data, is_over)) or is_over:
                return text

    @property
    def end_of_stream(self) -> bool:
        """Whether nothing is left to read."""
        return self.peek() < 0

    @property
    def base_stream(self) -> Stream:
        """The stream that it reads from."""
        stream: Stream = self._stream
        return stream

    def close(self) -> None:
        """Close it and its stream. Doing so twice is harmless."""
        super().close()
        self._stream.close()
