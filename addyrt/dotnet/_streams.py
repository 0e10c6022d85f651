"""Streams of bytes, in a file or in memory."""

from __future__ import annotations

import io
import os
from typing import IO, Any

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt.dotnet import _io_errors as errors
from addyrt.dotnet._arguments import (
    as_bool,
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

    def _readable_file(self) -> IO[bytes]:
        if not self._open_file().readable():
            raise ScriptError("the stream is not for reading", errors.NOT_SUPPORTED)
        return self._file

    def _seekable_file(self) -> IO[bytes]:
        if not self._open_file().seekable():
            raise ScriptError("the stream has no position", errors.NOT_SUPPORTED)
        return self._file

    def _take(self, count: int) -> bytes:
        """So many bytes, unless it ends first. For -1, all."""
        return self._readable_file().read(count)

    def _take_some(self, most: int) -> bytes:
        """Like `_take`, but from a pipe only what has arrived."""
        if self._readable_file().seekable():
            return self._take(most)
        data: bytes = getattr(self._file, "read1", self._file.read)(most)
        return data

    def _take_exactly(self, count: int) -> bytes:
        if len(data := self._take(count)) < count:
            raise ScriptError("the stream has ended", errors.END_OF_STREAM)
        return data

    def _writable_file(self) -> IO[bytes]:
        file = self._open_file()
        if not self.can_write:
            raise ScriptError("the stream is not for writing", errors.NOT_SUPPORTED)
        return file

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
        return addyrt.Long(self._seekable_file().tell())

    @position.setter
    def position(self, value: Any) -> None:
        if (place := as_integer(value, "Int64")) < 0:
            as_count(place, "a position")
        self._seekable_file().seek(place)

    @property
    def length(self) -> int:
        """How many bytes it has."""
        place = self._seekable_file().tell()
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
        data = self._take_some(span.stop - span.start)
        blob[span.start : span.start + len(data)] = data
        return len(data)

    def read_exactly(self, buffer: Any, start: Any = 0, count: Any = None) -> None:
        """Like `read`, but it is an error if the stream ends first."""
        blob = as_bytes(buffer)
        span = _part(blob, start, count)
        blob[span] = self._take_exactly(span.stop - span.start)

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

    def copy_to(self, target: Any, buffer_size: Any = None) -> None:
        """Write the rest of this stream to another."""
        target = as_stream(target)
        while block := self._take_some(_BLOCK):
            target._put(block)

    def flush(self, to_disk: Any = False) -> None:
        """Pass on what is still held back. With `to_disk`, wait until a file has it."""
        self._open_file().flush()
        if as_bool(to_disk) and isinstance(self, FileStream) and self.can_write:
            os.fsync(self._file.fileno())

    def close(self) -> None:
        """Flush and close. Doing so twice is harmless."""
        self._file.close()

    def dispose(self) -> None:
        """The same as `close`."""
        self.close()


def as_stream(value: Any, purpose: str = "") -> Stream:
    """A stream, which must be open for the purpose: "read" or "write"."""
    if not isinstance(value, Stream):
        raise wrong_type(value, "a stream")
    if purpose and not getattr(value, f"can_{purpose}"):
        raise ScriptError(f"the stream is not open to {purpose}", ARGUMENT)
    return value


class FileStream(Stream, name="System.IO.FileStream"):
    """An open file. `mode` is a `FileMode` and `access` a `FileAccess`.

    The file is not locked, and a buffer's size makes no difference.
    """

    def __init__(
        self, path: Any, mode: Any, access: Any = None, share: Any = None, *tuning: Any
    ) -> None:
        self._path, mode = errors.as_path(path), as_member(mode, _MODES)
        self._name = os.path.abspath(self._path)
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
        return self._name


class MemoryStream(Stream, name="System.IO.MemoryStream"):
    """Bytes in memory. One made from a blob writes to that blob and cannot grow.

    After the blob come a start and a count, whether it can be written, or all three.
    """

    def __init__(self, data: Any = 0, *options: Any) -> None:
        self._shared = None if isinstance(data, int) else as_bytes(data)
        blob = self._shared or bytearray()
        self._span = _part(blob, *(options[:2] if len(options) > 1 else (0, None)))
        self._is_writable = len(options) % 2 == 0 or as_bool(options[-1])
        self._memory = io.BytesIO(blob[self._span])
        self._final = b""
        super().__init__(self._memory)

    @property
    def can_write(self) -> bool:
        """Whether it is open for writing."""
        return self._is_writable and not self._file.closed

    def _put(self, data: bytes | bytearray) -> None:
        if self._shared is not None:
            start = self._span.start + self._writable_file().tell()
            if start + len(data) > self._span.stop:
                raise ScriptError("this stream cannot grow", errors.NOT_SUPPORTED)
            self._shared[start : start + len(data)] = data
        super()._put(data)

    def write_to(self, target: Any) -> None:
        """Write all its bytes to another stream, wherever its position is."""
        self._open_file()
        as_stream(target)._put(self.to_array())

    def to_array(self) -> bytearray:
        """A copy of all its bytes, even after it is closed."""
        return bytearray(self._final if self._file.closed else self._memory.getvalue())

    def close(self) -> None:
        """Refuse further reading and writing."""
        self._final = bytes(self.to_array())
        super().close()
