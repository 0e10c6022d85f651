"""`System.IO.File`."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterator
from typing import Any

from addyrt._errors import ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _file_details as details
from addyrt.dotnet._arguments import as_bool, as_bytes, as_items
from addyrt.dotnet._io_errors import FILE_NOT_FOUND, IO, as_path, named_errors
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import FileStream
from addyrt.dotnet._text_io import StreamReader, StreamWriter

__all__ = ["File", "FileLines"]


class FileLines(Resource, name="System.IO.ReadLinesIterator"):
    """The lines of a file, read as they are needed. The file is opened at once."""

    def __init__(self, path: Any, encoding: Any = None) -> None:
        self._source = path, encoding
        self._unused: StreamReader | None = StreamReader(path, encoding)

    def __iter__(self) -> Iterator[str]:
        reader, self._unused = self._unused or StreamReader(*self._source), None
        with reader:
            while (line := reader.read_line()) is not None:
                yield line

    def dispose(self) -> None:
        """Close the file."""
        if self._unused:
            self._unused.close()


def _write(path: Any, text: Any, append: bool, encoding: Any) -> None:
    contents = to_text(text)
    with StreamWriter(as_path(path), append, encoding) as writer:
        writer.write(contents)


def _joined(lines: Any) -> str:
    return "".join(to_text(line) + os.linesep for line in as_items(lines))


def refuse_existing(path: str) -> None:
    if os.path.lexists(path):
        raise ScriptError(f"{path} already exists", IO)


def is_same_name(one: str, other: str) -> bool:
    """Whether two paths are one, or differ only in a case that the disk ignores."""
    first, second = os.path.abspath(one), os.path.abspath(other)
    if first == second or first.lower() != second.lower():
        return first == second
    return all(map(os.path.exists, (first, second))) and os.path.samefile(first, second)


def rename(old: str, new: str) -> None:
    is_recased = old != new and is_same_name(old, new)
    os.replace(old, new)
    folder, name = os.path.split(os.path.abspath(new))
    # Some file systems take a change of case for no change.
    if is_recased and name not in os.listdir(folder):
        os.rename(new, detour := os.path.join(folder, f"{name}.{os.getpid()}"))
        os.rename(detour, new)


def _existing(path: Any) -> str:
    if not os.path.isfile(name := as_path(path)):
        raise ScriptError(f"there is no file {name}", FILE_NOT_FOUND)
    return name


class File(details.Times):
    """Whole files. Text is UTF-8 by default, and line breaks are never translated."""

    @staticmethod
    def exists(path: Any) -> bool:
        """Whether there is such a file; a folder does not count."""
        return os.path.isfile(to_text(path))

    @staticmethod
    def delete(path: Any) -> None:
        """Delete a file, if it is there. Its folder must be."""
        name = as_path(path)
        if os.path.lexists(name) or not os.path.isdir(os.path.dirname(name) or "."):
            with named_errors():
                os.remove(name)

    @staticmethod
    def copy(source: Any, target: Any, overwrite: Any = False) -> None:
        """Copy a file, to a path that must be free unless `overwrite` is set."""
        old, new = as_path(source), as_path(target)
        if os.path.isfile(old) and not as_bool(overwrite):
            refuse_existing(new)
        with named_errors():
            shutil.copyfile(old, new)
            shutil.copystat(old, new)

    @staticmethod
    def move(source: Any, target: Any, overwrite: Any = False) -> None:
        """Move a file, to a path that must be free unless `overwrite` is set."""
        old, new = _existing(source), as_path(target)
        if os.path.isdir(new) or not (is_same_name(old, new) or as_bool(overwrite)):
            refuse_existing(new)
        with named_errors():
            try:
                rename(old, new)
            except OSError as error:
                if error.errno != errno.EXDEV:
                    raise
                shutil.move(old, new)  # to another drive

    @staticmethod
    def replace(source: Any, target: Any, backup: Any, lenient: Any = False) -> None:
        """Move a file over another, which is kept as `backup` unless that is None."""
        old, new = _existing(source), _existing(target)
        if is_same_name(old, new):
            raise ScriptError(f"{old} cannot replace itself", IO)
        if backup is not None:
            File.copy(new, backup, True)
        File.move(old, new, True)

    @staticmethod
    def get_attributes(path: Any) -> str:
        """Such as "ReadOnly, Hidden", or "Normal" for none."""
        with named_errors():
            return details.attributes_in(os.stat(name := as_path(path)), name)

    @staticmethod
    def set_attributes(path: Any, attributes: Any) -> None:
        """Replace its attributes. Outside Windows only "ReadOnly" counts."""
        details.set_attributes(as_path(path), attributes)

    @staticmethod
    def read_all_text(path: Any, encoding: Any = None) -> str:
        """Its text, without a byte order mark."""
        with StreamReader(as_path(path), encoding) as reader:
            return reader.read_to_end()

    @staticmethod
    def read_all_lines(path: Any, encoding: Any = None) -> list[str]:
        """Its lines, without their line breaks."""
        return list(File.read_lines(path, encoding))

    @staticmethod
    def read_lines(path: Any, encoding: Any = None) -> FileLines:
        """Its lines, one at a time."""
        return FileLines(as_path(path), encoding)

    @staticmethod
    def read_all_bytes(path: Any) -> bytearray:
        """Its bytes."""
        with named_errors(), open(as_path(path), "rb") as file:
            return bytearray(file.read())

    @staticmethod
    def write_all_text(path: Any, text: Any, encoding: Any = None) -> None:
        """Create or replace a file."""
        _write(path, text, False, encoding)

    @staticmethod
    def write_all_lines(path: Any, lines: Any, encoding: Any = None) -> None:
        """Create or replace a file, with a line break after each item."""
        _write(path, _joined(lines), False, encoding)

    @staticmethod
    def write_all_bytes(path: Any, data: Any) -> None:
        """Create or replace a file with a blob or a list of bytes."""
        blob = as_bytes(data)
        with named_errors(), open(as_path(path), "wb") as file:
            file.write(blob)

    @staticmethod
    def append_all_text(path: Any, text: Any, encoding: Any = None) -> None:
        """Add to the end of a file, creating it if need be."""
        _write(path, text, True, encoding)

    @staticmethod
    def append_all_lines(path: Any, lines: Any, encoding: Any = None) -> None:
        """Add lines to the end of a file, creating it if need be."""
        _write(path, _joined(lines), True, encoding)

    @staticmethod
    def open_read(path: Any) -> FileStream:
        """A stream that reads an existing file."""
        return FileStream(path, "Open", "Read")

    @staticmethod
    def open_write(path: Any) -> FileStream:
        """A stream that writes over the start of a file, creating it if need be."""
        return FileStream(path, "OpenOrCreate", "Write")

    @staticmethod
    def create(path: Any, buffer_size: Any = None) -> FileStream:
        """A stream on a new or emptied file."""
        return FileStream(path, "Create")

    @staticmethod
    def open_text(path: Any) -> StreamReader:
        """A reader of an existing file."""
        return StreamReader(as_path(path))

    @staticmethod
    def create_text(path: Any) -> StreamWriter:
        """A writer to a new or emptied file."""
        return StreamWriter(as_path(path))

    @staticmethod
    def append_text(path: Any) -> StreamWriter:
        """A writer to the end of a file, creating it if need be."""
        return StreamWriter(as_path(path), True)
