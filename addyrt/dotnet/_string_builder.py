"""`System.Text.StringBuilder`."""

from __future__ import annotations

import os
from io import StringIO
from typing import Any, Self

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_char, as_count, as_span, spread
from addyrt.dotnet._formatting import formatted_text, object_text
from addyrt.dotnet._resource import Resource

__all__ = ["StringBuilder"]


class StringBuilder(Resource, name="System.Text.StringBuilder"):
    """Text that changes in place. Each editing method returns the builder."""

    def __init__(self, text: Any = "", capacity: Any = 0) -> None:
        if type(text) is int:
            text, capacity = "", text
        as_count(capacity, "a capacity")
        self._buffer = StringIO(newline="")  # always positioned at its end
        self._buffer.write(to_text(text))

    def __str__(self) -> str:
        return self._buffer.getvalue()

    def to_string(self, start: Any = "", length: Any = None) -> str:
        """The text, or the part of it from `start`."""
        if length is None:
            return str(self)
        return str(self)[as_span(start, length, self.length)]

    @property
    def length(self) -> int:
        """How many characters it has. Assigning cuts it, or pads it with NUL."""
        return self._buffer.tell()

    @length.setter
    def length(self, value: Any) -> None:
        size = as_count(value, "a length")
        self._buffer.write("\0" * (size - self.length))
        self._buffer.truncate(self._buffer.seek(size))

    def append(self, value: Any, count: Any = None, length: Any = None) -> Self:
        """Add a value's text, a character `count` times, or part of a text."""
        if count is None:
            text = value if type(value) is str else object_text(value)
        elif length is None:
            text = as_char(value) * as_count(count)
        else:
            text = to_text(value)
            text = text[as_span(count, length, len(text))]
        self._buffer.write(text)
        return self

    def append_line(self, value: Any = "") -> Self:
        """Add a text and a line break."""
        return self.append(to_text(value) + os.linesep)

    def append_format(self, pattern: Any, *items: Any) -> Self:
        """Add a pattern such as "{0:D3}", filled with the items. A culture may come first."""
        return self.append(formatted_text(pattern, items))

    def append_join(self, separator: Any, *values: Any) -> Self:
        """Add the items of a sequence, with a separator between them."""
        return self.append(to_text(separator).join(map(to_text, spread(values))))

    def insert(self, index: Any, value: Any, count: Any = 1) -> Self:
        """Put a value's text at a position, `count` times."""
        text = object_text(value) * as_count(count)
        return self._splice(as_span(index, 0, self.length), text)

    def remove(self, start: Any, length: Any) -> Self:
        """Take out `length` characters from `start`."""
        return self._splice(as_span(start, length, self.length), "")

    def replace(self, old: Any, new: Any, start: Any = 0, length: Any = None) -> Self:
        """Replace each occurrence of a text, which is no pattern, in all of it or a part."""
        if not (sought := to_text(old)):
            raise ScriptError("the text to replace cannot be empty", ARGUMENT)
        span = as_span(start, self.length if length is None else length, self.length)
        return self._splice(span, str(self)[span].replace(sought, to_text(new)))

    def equals(self, other: object) -> bool:
        """Whether another builder has the same text."""
        return isinstance(other, StringBuilder) and str(self) == str(other)

    def clear(self) -> Self:
        """Take out everything."""
        self.length = 0
        return self

    def _splice(self, span: slice, text: str) -> Self:
        self._buffer.seek(span.stop)
        rest = self._buffer.read()
        self._buffer.truncate(self._buffer.seek(span.start))
        return self.append(text + rest)
