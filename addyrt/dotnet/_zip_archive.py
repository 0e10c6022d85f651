"""`ZipArchive` and its entries, over `zipfile`."""

from __future__ import annotations

import io
import os
import shutil
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import IO, Any

import addyrt
from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _io_errors as errors
from addyrt.dotnet._arguments import as_member, as_position, numbered
from addyrt.dotnet._date_offsets import DateTimeOffset
from addyrt.dotnet._encoding import Encoding
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import Stream, as_stream
from addyrt.dotnet._text_io import OnStream

__all__ = ["ZipArchive", "ZipArchiveEntry", "ZipEntries"]

MODES = numbered("Read Create Update")
LEVELS = {"Optimal": 6, "Fastest": 1, "NoCompression": 0, "SmallestSize": 9}
_NAME_IS_UTF8 = 0x800
_FIRST_DATE, _LAST_YEAR = datetime(1980, 1, 1), 2107


def as_level(level: Any) -> int:
    """zlib's number for a `CompressionLevel`."""
    return LEVELS[as_member(level, numbered(" ".join(LEVELS)))]


@contextmanager
def damaged_data() -> Iterator[None]:
    """Name the errors by which `zipfile`, `gzip` and `zlib` refuse their input."""
    import gzip

    refusals = (
        zipfile.BadZipFile,
        gzip.BadGzipFile,
        zlib.error,
        EOFError,
        RuntimeError,
    )
    try:
        yield
    except refusals as error:
        raise ScriptError(str(error), "InvalidDataException") from error


class PackedStream(Stream):
    """Compressed data, read or written once from start to end."""

    def _seekable_file(self) -> IO[bytes]:
        raise ScriptError("the stream has no position", errors.NOT_SUPPORTED)

    @property
    def can_seek(self) -> bool:
        """Never."""
        return False

    def _take(self, count: int) -> bytes:
        with damaged_data():
            return super()._take(count)


class _Zip(zipfile.ZipFile):
    def __del__(self) -> None:
        """An archive that a script never disposes of stays incomplete, as in .NET."""


class _Draft(io.BytesIO):
    """The new contents of an entry, which it gets when they are closed."""

    def __init__(self, contents: bytes, keep: Callable[[bytes], None]) -> None:
        super().__init__(contents)
        self._keep = keep

    def close(self) -> None:
        if not self.closed:
            self._keep(self.getvalue())
        super().close()


class ZipArchiveEntry(Resource, name="System.IO.Compression.ZipArchiveEntry"):
    """A file in an archive, or a folder if its name ends with a slash."""

    def __init__(
        self, archive: ZipArchive, info: zipfile.ZipInfo, is_new: bool
    ) -> None:
        self._archive, self._info = archive, info
        self._contents = b"" if is_new else None  # unless they are in the zip file
        self._stream: Stream | None = None

    def __str__(self) -> str:
        return self.full_name

    @property
    def full_name(self) -> str:
        """Its path in the archive."""
        return self._info.filename

    @property
    def name(self) -> str:
        """The last part of its path."""
        return os.path.basename(self.full_name)

    @property
    def length(self) -> int:
        """How many bytes it has."""
        return addyrt.Long(len(self._contents or b"") or self._info.file_size)

    @property
    def compressed_length(self) -> int:
        """How many bytes it takes in the archive."""
        return addyrt.Long(self._info.compress_size)

    @property
    def last_write_time(self) -> DateTimeOffset:
        """When it last changed."""
        with suppress(ValueError):
            return DateTimeOffset(datetime(*self._info.date_time))
        return DateTimeOffset(_FIRST_DATE)

    @last_write_time.setter
    def last_write_time(self, when: Any) -> None:
        self._archive._require("Create", "Update")
        date = (
            when.date_time if isinstance(when, DateTimeOffset) else addyrt.to_date(when)
        )
        is_storable = _FIRST_DATE.year <= date.year <= _LAST_YEAR
        self._info.date_time = (date if is_storable else _FIRST_DATE).timetuple()[:6]

    def _source(self) -> IO[bytes]:
        if self._contents is not None:
            return io.BytesIO(self._contents)
        with damaged_data():
            return self._archive._zip.open(self._info)

    def _keep(self, contents: bytes) -> None:
        self._contents, self._info.file_size = contents, len(contents)

    def open(self) -> Stream:
        """A stream that reads it, writes it or does both, as the archive's mode says."""
        archive = self._archive
        archive._require(*MODES)
        if archive._mode == "Read":
            return PackedStream(self._source())
        if self._stream and (archive._mode == "Create" or self._stream.can_write):
            raise ScriptError(f"{self} has been opened already", errors.IO)
        if archive._mode == "Create":
            self._stream = PackedStream(archive._start_writing(self))
            self._contents = None
        else:
            with self._source() as source, damaged_data():
                self._stream = Stream(_Draft(source.read(), self._keep))
        return self._stream

    def delete(self) -> None:
        """Remove it from an archive that is open for "Update"."""
        self._archive._require("Update")
        with suppress(ValueError):
            self._archive._entries.remove(self)


def _respell(info: zipfile.ZipInfo, encoding: Encoding | None) -> None:
    """Unless an entry says that its name is UTF-8, `zipfile` takes it for code page 437."""
    if not info.flag_bits & _NAME_IS_UTF8:
        raw = bytearray(info.filename, "cp437")
        with suppress(UnicodeDecodeError):
            info.filename = encoding.get_string(raw) if encoding else raw.decode()


class ZipArchive(OnStream, name="System.IO.Compression.ZipArchive"):
    """A zip file in a stream, to "Read", "Create" or "Update". Disposing completes it."""

    def __init__(
        self,
        stream: Any,
        mode: Any = "Read",
        leave_open: Any = False,
        encoding: Any = None,
    ) -> None:
        self._mode = as_member(mode, MODES)
        self._attach(stream, "read" if self._mode == "Read" else "write", leave_open)
        file = (stream if self._mode == "Create" else as_stream(stream, "read"))._file
        is_new = self._mode == "Create" or (
            self._mode == "Update" and not stream.length
        )
        with damaged_data():
            held = io.BytesIO() if is_new and self._mode == "Update" else file
            self._zip = _Zip(held, "w" if is_new else "r")
        self._writing: IO[bytes] | None = None
        self._entries = [ZipArchiveEntry(self, i, False) for i in self._zip.infolist()]
        for info in self._zip.infolist():
            _respell(info, encoding)

    def _require(self, *modes: str) -> None:
        self._require_open()
        if self._mode not in modes:
            message = f"an archive that is open to {self._mode} cannot do that"
            raise ScriptError(message, errors.NOT_SUPPORTED)

    @property
    def mode(self) -> str:
        """Whether it is open to "Read", "Create" or "Update"."""
        return self._mode

    @property
    def entries(self) -> ZipEntries:
        """Its files and folders."""
        self._require("Read", "Update")
        return ZipEntries(self._entries)

    def get_entry(self, name: Any) -> ZipArchiveEntry | None:
        """The first entry with this path, or None."""
        return next((each for each in self.entries if str(each) == to_text(name)), None)

    def create_entry(self, name: Any, level: Any = "Optimal") -> ZipArchiveEntry:
        """Add an empty entry, for its `open` to fill."""
        self._require("Create", "Update")
        if not to_text(name):
            raise ScriptError("an entry needs a name", ARGUMENT)
        info = zipfile.ZipInfo(to_text(name), datetime.now().timetuple()[:6])
        info.external_attr = (0o40755 if info.is_dir() else 0o100644) << 16
        if (effort := as_level(level)) and not info.is_dir():
            info.compress_type = zipfile.ZIP_DEFLATED
            info._compresslevel = effort  # type: ignore[attr-defined]
        self._entries.append(entry := ZipArchiveEntry(self, info, True))
        return entry

    def _start_writing(self, entry: ZipArchiveEntry) -> IO[bytes]:
        if self._writing and not self._writing.closed:
            raise ScriptError("another entry is still being written", errors.IO)
        self._writing = _writer(self._zip, entry._info)
        return self._writing

    def _write_empty_entries(self) -> None:
        if self._writing:
            self._writing.close()
        for entry in self._entries:
            if not entry._stream:
                _writer(self._zip, entry._info).close()

    def _rewrite(self) -> None:
        """`zipfile` cannot change an entry. The stream is replaced only once all is copied."""
        import copy

        with tempfile.TemporaryFile() as file, damaged_data():
            with zipfile.ZipFile(file, "w") as new:
                new.comment = self._zip.comment
                for entry in self._entries:
                    if entry._stream:
                        entry._stream.close()
                    with (
                        entry._source() as old,
                        _writer(new, copy.copy(entry._info)) as to,
                    ):
                        shutil.copyfileobj(old, to)
            self._stream.set_length(file.seek(0))
            Stream(file).copy_to(self._stream)

    def close(self) -> None:
        """Write what is left, and close its stream. Doing so twice is harmless."""
        try:
            with errors.named_errors():
                if not self._is_closed and self._mode == "Update":
                    self._rewrite()
                elif not self._is_closed and self._mode == "Create":
                    self._write_empty_entries()
                self._zip.close()
        finally:
            super().close()


def _writer(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    with warnings.catch_warnings(action="ignore"):  # .NET allows a name twice
        return archive.open(info, "w")


class ZipEntries(Resource, name="System.Collections.ObjectModel.ReadOnlyCollection"):
    """The entries of an archive."""

    def __init__(self, entries: list[ZipArchiveEntry]) -> None:
        self._entries = entries

    def __iter__(self) -> Iterator[ZipArchiveEntry]:
        for entry in (before := list(self._entries)):
            yield entry
            if len(before) != len(self._entries):
                raise ScriptError("the entries have changed", INVALID_OPERATION)

    def __getitem__(self, place: Any) -> ZipArchiveEntry:
        return self._entries[as_position(place, self.count)]

    @property
    def count(self) -> int:
        """How many there are."""
        return len(self._entries)
