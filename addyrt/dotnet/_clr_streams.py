"""Passing streams and writers between the built-in types and .NET's, either way."""

from __future__ import annotations

import io
from typing import Any

from addyrt.dotnet._clr import system
from addyrt.dotnet._clr_calls import named_errors
from addyrt.dotnet._clr_objects import ClrObject
from addyrt.dotnet._clr_subclasses import Overrides, forwarding_to
from addyrt.dotnet._streams import Stream
from addyrt.dotnet._text_io import TextReader, TextWriter


class _ClrFile(io.RawIOBase):
    """A stream of .NET's as a Python file. It reads no further than it is asked to."""

    def __init__(self, target: Any) -> None:
        self._target = target

    def __del__(self) -> None:
        """.NET may still be using the stream."""

    def readable(self) -> bool:
        return bool(self._target.CanRead)

    def writable(self) -> bool:
        return bool(self._target.CanWrite)

    def seekable(self) -> bool:
        return bool(self._target.CanSeek)

    def read1(self, most: int) -> bytes:
        buffer = system().Array[system().Byte](most)
        with named_errors():
            count = self._target.Read(buffer, 0, most)
        return bytes(buffer)[:count]

    def read(self, size: int = -1, /) -> bytes:
        data = bytearray()
        while len(data) != size:
            if not (block := self.read1(size - len(data) if size > 0 else 1 << 16)):
                break
            data += block
        return bytes(data)

    def write(self, data: Any, /) -> int:
        with named_errors():
            self._target.Write(system().Array[system().Byte](bytes(data)), 0, len(data))
        return len(data)

    def seek(self, offset: int, whence: int = 0, /) -> int:
        with named_errors():
            return int(self._target.Seek(offset, system().IO.SeekOrigin(whence)))

    def truncate(self, size: int | None = None, /) -> int:
        with named_errors():
            self._target.SetLength(length := self.tell() if size is None else size)
        return length

    def flush(self) -> None:
        if self.writable():
            with named_errors():
                self._target.Flush()

    def close(self) -> None:
        super().close()
        with named_errors():
            self._target.Close()


class ClrStream(ClrObject, Stream):
    """A stream of .NET's, which the built-in readers and writers take too."""

    def __init__(self, target: Any) -> None:
        ClrObject.__init__(self, target)
        file: Any = _ClrFile(target)
        Stream.__init__(self, file)


def _read(own: Stream, buffer: Any, start: int, count: int) -> int:
    data = system().Array[system().Byte](own._take_some(count))
    system().Array.Copy(data, 0, buffer, start, len(data))
    return len(data)


# The methods to override, by their names and parameters. The others call these.
_STREAM: Overrides = {
    "get_CanRead": lambda own: own.can_read,
    "get_CanWrite": lambda own: own.can_write,
    "get_CanSeek": lambda own: own.can_seek,
    "get_Length": lambda own: own.length,
    "get_Position": lambda own: own.position,
    "set_Position Int64": lambda own, place: own.seek(place, "Begin"),
    "Seek Int64 IO.SeekOrigin": lambda own, offset, origin: own.seek(
        offset, str(origin)
    ),
    "SetLength Int64": lambda own, length: own.set_length(length),
    "Read Byte[] Int32 Int32": _read,
    "Write Byte[] Int32 Int32": lambda own, data, *part: own.write(
        bytearray(data), *part
    ),
    "Flush": lambda own: own.flush(),
    "Close": lambda own: own.close(),
}
_WRITER: Overrides = {
    "get_Encoding": lambda own: own.encoding,
    "Write Char": lambda own, char: own.write(char),
    "Write String": lambda own, text: own.write(text or ""),
    "Flush": lambda own: own.flush(),
}


def clr_twin(own: Stream | TextReader | TextWriter) -> Any:
    """What .NET gets for a built-in stream, writer or reader. A reader is read to its end."""
    if isinstance(own, TextReader):
        return system().IO.StringReader(own.read_to_end())
    if isinstance(own, TextWriter):
        return forwarding_to(own, "IO.TextWriter", _WRITER)
    return forwarding_to(own, "IO.Stream", _STREAM)
