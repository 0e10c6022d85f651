"""`Directory`, and the objects that describe a file or a folder."""

from __future__ import annotations

import os
import shutil
import stat
import sys
from collections.abc import Callable
from functools import cached_property
from typing import Any, Self, TypeVar

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _file_details as details
from addyrt.dotnet._arguments import as_bool
from addyrt.dotnet._files import File, is_same_name, refuse_existing, rename
from addyrt.dotnet._io_errors import (
    DIRECTORY_NOT_FOUND,
    FILE_NOT_FOUND,
    as_path,
    named_errors,
)
from addyrt.dotnet._listing import listing
from addyrt.dotnet._paths import Path
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import FileStream
from addyrt.dotnet._text_io import StreamReader, StreamWriter

__all__ = ["Directory", "DirectoryInfo", "FileInfo", "FileSystemInfo"]

_T = TypeVar("_T")
_TOP = "TopDirectoryOnly"


class Directory(details.Times):
    """Folders. In a pattern only `*` and `?` are wildcards, and ".*" may be nothing."""

    @staticmethod
    def exists(path: Any) -> bool:
        """Whether there is such a folder."""
        return os.path.isdir(to_text(path))

    @staticmethod
    def create_directory(path: Any) -> DirectoryInfo:
        """Create a folder and its parents, unless they exist."""
        with named_errors():
            os.makedirs(as_path(path), exist_ok=True)
        return DirectoryInfo(path)

    @staticmethod
    def create_temp_subdirectory(prefix: Any = "") -> DirectoryInfo:
        """Create an empty folder among the temporary files."""
        import tempfile

        with named_errors():
            return DirectoryInfo(tempfile.mkdtemp(prefix=to_text(prefix)))

    @staticmethod
    def delete(path: Any, recursive: Any = False) -> None:
        """Delete a folder, which must be empty unless `recursive` is set."""
        name = as_path(path)
        with named_errors(DIRECTORY_NOT_FOUND):
            if os.path.islink(name) and os.path.isdir(name):
                os.remove(name)
            elif as_bool(recursive):
                shutil.rmtree(name)
            else:
                os.rmdir(name)

    @staticmethod
    def move(source: Any, target: Any) -> None:
        """Move a folder to a path that is free."""
        old, new = as_path(source), as_path(target)
        if os.path.lexists(old) and (old == new or not is_same_name(old, new)):
            refuse_existing(new)
        with named_errors(DIRECTORY_NOT_FOUND):
            rename(old, new)

    @staticmethod
    def get_files(path: Any, pattern: Any = "*", depth: Any = _TOP) -> list[str]:
        """The paths of the matching files, each starting with `path` as it is given."""
        return listing(path, pattern, depth, folders=False)

    @staticmethod
    def get_directories(path: Any, pattern: Any = "*", depth: Any = _TOP) -> list[str]:
        """Like `get_files`, for folders."""
        return listing(path, pattern, depth, folders=True)

    @staticmethod
    def get_file_system_entries(
        path: Any, pattern: Any = "*", depth: Any = _TOP
    ) -> list[str]:
        """Like `get_files`, for files and folders."""
        return listing(path, pattern, depth, folders=None)

    enumerate_files = get_files
    enumerate_directories = get_directories
    enumerate_file_system_entries = get_file_system_entries

    @staticmethod
    def get_parent(path: Any) -> DirectoryInfo | None:
        """The folder before a path's last separator; None for a root."""
        folder = Path.get_directory_name(Path.get_full_path(path))
        return DirectoryInfo(folder) if folder else None

    @staticmethod
    def get_directory_root(path: Any) -> str:
        """The root of its full path."""
        return Path.get_path_root(Path.get_full_path(path)) or ""

    @staticmethod
    def get_logical_drives() -> list[str]:
        """The roots of the drives. Outside Windows there is one."""
        if sys.platform == "win32":
            from addyrt.dotnet._win32 import drives

            return drives()
        return [os.sep]

    @staticmethod
    def set_current_directory(path: Any) -> None:
        """Change the working directory."""
        with named_errors(DIRECTORY_NOT_FOUND):
            os.chdir(as_path(path))


def _time(which: str, in_utc: bool) -> Any:
    return property(
        lambda self: details.time_in(self._status, which, in_utc),
        lambda self, when: self._change(details.set_time, which, in_utc, when),
    )


class FileSystemInfo(Resource, name="System.IO.FileSystemInfo"):
    """A file or a folder, which need not exist. Its text is the path as it was given.

    It keeps what it first saw of it, until `refresh` or one of its own changes.
    """

    def __init__(self, path: Any) -> None:
        self._point_to(path)

    def __str__(self) -> str:
        return self._given

    def _for_bridge(self) -> tuple[str, list[str]]:
        return self._full_name, [self._path]

    @classmethod
    def _listed(cls, path: str) -> Self:
        entry = cls(path)
        entry.refresh()  # as on Windows, where a listing comes with the details
        return entry

    def _point_to(self, path: Any) -> None:
        self._given = as_path(path)
        self._path = Path.get_full_path(self._given)

    @cached_property
    def _status(self) -> os.stat_result | None:
        return details.status_of(self._path)

    def _change(self, action: Callable[..., _T], *arguments: Any) -> _T:
        vars(self).pop("_status", None)
        return action(self._path, *arguments)

    def refresh(self) -> None:
        """Look at it again."""
        self._status = details.status_of(self._path)

    creation_time = _time("creation", False)
    creation_time_utc = _time("creation", True)
    last_access_time = _time("last_access", False)
    last_access_time_utc = _time("last_access", True)
    last_write_time = _time("last_write", False)
    last_write_time_utc = _time("last_write", True)

    @property
    def exists(self) -> bool:
        """Whether it is there, and is of its kind."""
        status, is_folder = self._status, isinstance(self, DirectoryInfo)
        return status is not None and stat.S_ISDIR(status.st_mode) == is_folder

    @property
    def name(self) -> str:
        """The last part of its path."""
        return os.path.basename(self._path.rstrip(os.sep)) or self._path

    @property
    def full_name(self) -> str:
        """Its absolute path."""
        return self._path

    @property
    def extension(self) -> str:
        """Its name from the last dot on."""
        name = os.path.basename(self._path)
        return name[name.rindex(".") :] if "." in name else ""

    @property
    def attributes(self) -> str:
        """Such as "ReadOnly, Hidden"; "-1" if it is missing."""
        return details.attributes_in(self._status, self._path) if self._status else "-1"

    @attributes.setter
    def attributes(self, names: Any) -> None:
        self._change(details.set_attributes, names)


class DirectoryInfo(FileSystemInfo, name="System.IO.DirectoryInfo"):
    """A folder."""

    @property
    def parent(self) -> DirectoryInfo | None:
        """The folder that holds it; None for a root."""
        return Directory.get_parent(Path.trim_ending_directory_separator(self._path))

    @property
    def root(self) -> DirectoryInfo:
        """The root of its path."""
        return DirectoryInfo(Directory.get_directory_root(self._path))

    def create(self) -> None:
        """Create it and its parents, unless they exist."""
        self._change(Directory.create_directory)

    def create_subdirectory(self, path: Any) -> DirectoryInfo:
        """Create a folder, at any depth below this one."""
        full = Path.get_full_path(Path.combine(self._path, as_path(path)))
        if Path.is_path_rooted(path) or not is_within(full, self._path):
            raise ScriptError(f"{full} is not below {self._path}", ARGUMENT)
        return Directory.create_directory(full)

    def delete(self, recursive: Any = False) -> None:
        """Delete it. It must be empty unless `recursive` is set."""
        self._change(Directory.delete, recursive)

    def move_to(self, target: Any) -> None:
        """Move it to a path that is free, for which this object then stands."""
        self._change(Directory.move, target)
        self._point_to(target)

    def get_files(self, pattern: Any = "*", depth: Any = _TOP) -> list[FileInfo]:
        """The matching files in it."""
        return [FileInfo._listed(p) for p in listing(self._path, pattern, depth, False)]

    def get_directories(
        self, pattern: Any = "*", depth: Any = _TOP
    ) -> list[DirectoryInfo]:
        """The matching folders in it."""
        paths = listing(self._path, pattern, depth, True)
        return [DirectoryInfo._listed(path) for path in paths]

    def get_file_system_infos(self, pattern: Any = "*", depth: Any = _TOP) -> list[Any]:
        """The matching files and folders in it."""
        return [
            (DirectoryInfo if os.path.isdir(path) else FileInfo)._listed(path)
            for path in listing(self._path, pattern, depth, None)
        ]

    enumerate_files = get_files
    enumerate_directories = get_directories
    enumerate_file_system_infos = get_file_system_infos


def is_within(path: str, folder: str) -> bool:
    """Whether a full path is that of a folder, or is below it."""
    inner, outer = (os.path.normcase(os.path.join(each, "")) for each in (path, folder))
    return inner.startswith(outer)


class FileInfo(FileSystemInfo, name="System.IO.FileInfo"):
    """A file."""

    @property
    def length(self) -> int:
        """How many bytes it has."""
        if not (self._status and self.exists):
            raise ScriptError(f"there is no file {self._path}", FILE_NOT_FOUND)
        return addyrt.Long(self._status.st_size)

    @property
    def is_read_only(self) -> bool:
        """Whether it has the attribute "ReadOnly". A missing file has them all."""
        return not self._status or "ReadOnly" in self.attributes

    @is_read_only.setter
    def is_read_only(self, value: Any) -> None:
        names = {*File.get_attributes(self._path).split(", ")} - {"ReadOnly"}
        self.attributes = ", ".join([*names, "ReadOnly" if as_bool(value) else "None"])

    @property
    def directory_name(self) -> str:
        """The path of its folder."""
        return os.path.dirname(self._path)

    @property
    def directory(self) -> DirectoryInfo:
        """Its folder."""
        return DirectoryInfo(self.directory_name)

    def open(self, mode: Any, access: Any = None, share: Any = None) -> FileStream:
        """A stream, as from `FileStream`."""
        return self._change(FileStream, mode, access, share)

    def open_read(self) -> FileStream:
        """A stream that reads it."""
        return File.open_read(self._path)

    def open_write(self) -> FileStream:
        """A stream that writes over its start, creating it if need be."""
        return self._change(File.open_write)

    def open_text(self) -> StreamReader:
        """A reader of its text."""
        return File.open_text(self._path)

    def create(self) -> FileStream:
        """A stream on the new or emptied file."""
        return self._change(File.create)

    def create_text(self) -> StreamWriter:
        """A writer to the new or emptied file."""
        return self._change(File.create_text)

    def append_text(self) -> StreamWriter:
        """A writer to its end, creating it if need be."""
        return self._change(File.append_text)

    def copy_to(self, target: Any, overwrite: Any = False) -> FileInfo:
        """Copy it, to a path that must be free unless `overwrite` is set."""
        File.copy(self._path, target, overwrite)
        return FileInfo(Path.get_full_path(target))

    def move_to(self, target: Any, overwrite: Any = False) -> None:
        """Move it to a path, for which this object then stands."""
        self._change(File.move, target, overwrite)
        self._point_to(target)

    def replace(self, target: Any, backup: Any, lenient: Any = False) -> FileInfo:
        """Move it over another file, as `File.replace` does."""
        File.replace(self._path, target, backup)
        return FileInfo(target)

    def delete(self) -> None:
        """Delete it, if it is there."""
        self._change(File.delete)
