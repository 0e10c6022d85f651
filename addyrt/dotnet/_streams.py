"""Streams of bytes, in a file or in memory."""

from __future__ import annotations

import io
import os
from typing import IO, Any

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt.dotnet import _io_errors as errors
from addyrt.dotnet._arguments import (
    as_bytes,
    as_count,
    as_integer,
    as_member,
    as_span,
    numbered,
    wrong_type,
)
from addyrt.dotnet._resource import Resource

__all__ = ["FileStream", "MemoryStream", "Stream"]

_MODE_FLAGS = {
    "CreateNew": os.O_CREAT | os.O_EXCL,
    "Create": os.O_CREAT | os.O_TRUNC,
    "Open": 0,
    "OpenOrCreate": os.O_CREAT,
    "Truncate": os.O_TRUNC,
    "Append": os.O_CREAT,
}
_MODES = numbered(" ".join(_MODE_FLAGS), 1)
_PYTHON_MODES = {"Read": "rb", "Write": "wb", "ReadWrite": "r+b"}
_ACCESSES = numbered(" ".join(_PYTHON_MODES), 1)
_ORIGINS = numbered("Begin Current End")
_BLOCK = 1 << 16


def _part(blob: bytearray, start: Any, count: Any) -> slice:
    return as_span(start, len(blob) if count is None else count, len(blob), ARGUMENT)


class Stream(Resource, name="System.IO.Stream"):
    """Bytes with a position, at which they are read and written."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def _open_file(self) -> IO[bytes]:
        if self._file.closed:
            raise ScriptError("the stream is closed", errors.DISPOSED)
        return self._file

    def _take(self, count: int) -> bytes:
        if not self._open_file().readable():
            raise ScriptError("the stream is not for reading", errors.NOT_SUPPORTED)
        return self._file.read(count)

    def _writable_file(self) -> IO[bytes]:
        if not self._open_file().writable():
            raise ScriptError("the stream is not for writing", errors.NOT_SUPPORTED)
        return self._file

    def _put(self, data: bytes | bytearray) -> None:
        self._writable_file().write(data)

    @property
    def can_read(self) -> bool:
        """Whether it is open for reading."""
        return not self._file.closed and self._file.readable()

    @property
    def can_write(self) -> bool:
        """Whether it is open for writing."""
        return not self._file.closed and self._file.writable()

    @property
    def can_seek(self) -> bool:
        """Whether it is open and its position can be changed."""
        return not self._file.closed and self._file.seekable()

    @property
    def position(self) -> int:
        """Where the next byte is read or written."""
        return addyrt.Long(self._open_file().tell())

    @position.setter
    def position(self, value: Any) -> None:
        if (place := as_integer(value, "Int64")) < 0:
            as_count(place, "a position")
        self._open_file().seek(place)

    @property
    def length(self) -> int:
        """How many bytes it has."""
        place = self._open_file().tell()
        size = self._file.seek(0, os.SEEK_END)
        self._file.seek(place)
        return addyrt.Long(size)

    def seek(self, offset: Any, origin: Any) -> int:
        """Move by `offset` from "Begin", "Current" or "End", and give the position."""
        start = (0, self.position, self.length)[_ORIGINS[as_member(origin, _ORIGINS)]]
        if (place := start + as_integer(offset, "Int64")) < 0:
            raise ScriptError("cannot seek before the start of a stream", errors.IO)
        return addyrt.Long(self._file.seek(place))

    def set_length(self, length: Any) -> None:
        """Cut it, or pad it with zeros."""
        if (size := as_integer(length, "Int64")) < 0:
            as_count(size, "a length")
        place = self._writable_file().tell()
        if size > self.length:
            self._file.seek(size - 1)
            self._put(b"\0")
        self._file.truncate(size)
        self._file.seek(min(place, size))

    def read(self, buffer: Any, start: Any = 0, count: Any = None) -> int:
        """Read up to `count` bytes into a blob, from `start` on; 0 means the end."""
        blob = as_bytes(buffer)
        span = _part(blob, start, count)
        data = self._take(span.stop - span.start)
        blob[span.start : span.start + len(data)] = data
        return len(data)

    def read_byte(self) -> int:
        """The next byte, or -1 at the end."""
        data = self._take(1)
        return data[0] if data else -1

    def write(self, buffer: Any, start: Any = 0, count: Any = None) -> None:
        """Write a blob, or `count` of its bytes from `start`."""
        blob = as_bytes(buffer)
        self._put(blob[_part(blob, start, count)])

    def write_byte(self, value: Any) -> None:
        """Write one byte."""
        self._put(bytes([as_integer(value, "Byte")]))

    def copy_to(self, target: Any) -> None:
        """Write the rest of this stream to another."""
        if not isinstance(target, Stream):
            raise wrong_type(target, "a stream")
        while block := self._take(_BLOCK):
            target._put(block)

    def flush(self) -> None:
        """Pass on what was written and is still held back."""
        self._open_file().flush()

    def close(self) -> None:
        """Flush and close. Doing so twice is harmless."""
        self._file.close()

    def dispose(self) -> None:
        """The same as `close`."""
        self.close()


class FileStream(Stream, name="System.IO.FileStream"):
    """An open file. `mode` is a `FileMode` and `access` a `FileAccess`."""

    def __init__(
        self, path: Any, mode: Any, access: Any = None, share: Any = None
    ) -> None:
        self._path, mode = errors.as_path(path), as_member(mode, _MODES)
        usual = "Write" if mode == "Append" else "ReadWrite"
        access = usual if access is None else as_member(access, _ACCESSES)
        writes = mode not in ("Open", "OpenOrCreate")
        if (writes and access == "Read") or (mode == "Append" and access != usual):
            raise ScriptError(f"mode {mode} cannot go with access {access}", ARGUMENT)

        def opener(name: str, flags: int) -> int:
            flags &= ~(os.O_CREAT | os.O_TRUNC)
            return os.open(name, flags | _MODE_FLAGS[mode], 0o666)

        with errors.named_errors():
            super().__init__(open(self._path, _PYTHON_MODES[access], opener=opener))
        if mode == "Append" and self.can_seek:
            self._file.seek(0, os.SEEK_END)

    @property
    def name(self) -> str:
        """The full path of the file."""
        return os.path.abspath(self._path)


class MemoryStream(Stream, name="System.IO.MemoryStream"):
    """Bytes in memory. One made from a blob writes to that blob and cannot grow."""

    def __init__(self, data: Any = 0) -> None:
        self._shared = None if isinstance(data, int) else as_bytes(data)
        self._memory = io.BytesIO(self._shared or b"")
        self._final = b""
        super().__init__(self._memory)

    def _put(self, data: bytes | bytearray) -> None:
        if self._shared is not None:
            start = self._open_file().tell()
            if start + len(data) > len(self._shared):
                raise ScriptError("this stream cannot grow", errors.NOT_SUPPORTED)
            self._shared[start : start + len(data)] = data
        super()._put(data)

    def to_array(self) -> bytearray:
        """A copy of all its bytes, even after it is closed."""
        return bytearray(self._final if self._file.closed else self._memory.getvalue())

    def close(self) -> None:
        """Refuse further reading and writing."""
        self._final = bytes(self.to_array())
        super().close()
