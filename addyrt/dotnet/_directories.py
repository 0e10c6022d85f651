"""`Directory`, and the objects that describe a file or a folder."""

from __future__ import annotations

import os
import shutil
from collections import deque
from datetime import datetime
from fnmatch import fnmatch
from typing import Any

import addyrt
from addyrt._errors import ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_member, numbered
from addyrt.dotnet._files import File, refuse_existing
from addyrt.dotnet._io_errors import (
    DIRECTORY_NOT_FOUND,
    FILE_NOT_FOUND,
    as_path,
    named_errors,
)
from addyrt.dotnet._paths import Path
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import FileStream
from addyrt.dotnet._text_io import StreamReader

__all__ = ["Directory", "DirectoryInfo", "FileInfo"]

_DEPTHS = numbered("TopDirectoryOnly AllDirectories")


def _listing(path: Any, pattern: Any, depth: Any, folders: bool) -> list[str]:
    is_deep = as_member(depth, _DEPTHS) == "AllDirectories"
    below, wanted = os.path.split(to_text(pattern))
    wanted = "*" if wanted in ("", "*.*") else wanted.replace("[", "[[]")
    found, waiting = [], deque([Path.combine(as_path(path), below)])
    while waiting:
        with named_errors(DIRECTORY_NOT_FOUND), os.scandir(waiting.popleft()) as listed:
            entries = sorted(listed, key=lambda entry: entry.name)
        for entry in entries:
            if entry.is_dir() == folders and fnmatch(entry.name, wanted):
                found.append(entry.path)
            if is_deep and entry.is_dir(follow_symlinks=False):
                waiting.append(entry.path)
    return found


class Directory:
    """Folders. In a pattern only `*` and `?` are wildcards."""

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
        if os.path.lexists(old):
            refuse_existing(new)
        with named_errors(DIRECTORY_NOT_FOUND):
            os.rename(old, new)

    @staticmethod
    def get_files(
        path: Any, pattern: Any = "*", depth: Any = "TopDirectoryOnly"
    ) -> list[str]:
        """The paths of the matching files, each starting with `path` as it is given."""
        return _listing(path, pattern, depth, folders=False)

    @staticmethod
    def get_directories(
        path: Any, pattern: Any = "*", depth: Any = "TopDirectoryOnly"
    ) -> list[str]:
        """Like `get_files`, for folders."""
        return _listing(path, pattern, depth, folders=True)

    @staticmethod
    def set_current_directory(path: Any) -> None:
        """Change the working directory."""
        with named_errors(DIRECTORY_NOT_FOUND):
            os.chdir(as_path(path))


class _Entry(Resource):
    def __init__(self, path: Any) -> None:
        self._given = as_path(path)
        self._path = os.path.abspath(self._given)

    def __str__(self) -> str:
        return self._given

    @property
    def name(self) -> str:
        """The last part of its path."""
        return os.path.basename(self._path) or self._path

    @property
    def full_name(self) -> str:
        """Its absolute path."""
        return self._path

    @property
    def extension(self) -> str:
        """Its name from the last dot on."""
        return Path.get_extension(self._path)

    @property
    def last_write_time(self) -> datetime:
        """When it last changed."""
        return File.get_last_write_time(self._path)


class DirectoryInfo(_Entry, name="System.IO.DirectoryInfo"):
    """A folder, which need not exist. Its text is the path as it was given."""

    @property
    def exists(self) -> bool:
        """Whether the folder is there."""
        return os.path.isdir(self._path)

    @property
    def parent(self) -> DirectoryInfo | None:
        """The folder that holds it; None for a root."""
        folder = Path.get_directory_name(self._path)
        return DirectoryInfo(folder) if folder else None

    def create(self) -> None:
        """Create it and its parents, unless they exist."""
        Directory.create_directory(self._path)

    def delete(self, recursive: Any = False) -> None:
        """Delete it. It must be empty unless `recursive` is set."""
        Directory.delete(self._path, recursive)

    def get_files(
        self, pattern: Any = "*", depth: Any = "TopDirectoryOnly"
    ) -> list[FileInfo]:
        """The matching files in it."""
        return list(map(FileInfo, _listing(self._path, pattern, depth, False)))

    def get_directories(
        self, pattern: Any = "*", depth: Any = "TopDirectoryOnly"
    ) -> list[DirectoryInfo]:
        """The matching folders in it."""
        return list(map(DirectoryInfo, _listing(self._path, pattern, depth, True)))


class FileInfo(_Entry, name="System.IO.FileInfo"):
    """A file, which need not exist. Its text is the path as it was given."""

    @property
    def exists(self) -> bool:
        """Whether the file is there."""
        return os.path.isfile(self._path)

    @property
    def length(self) -> int:
        """How many bytes it has."""
        if not self.exists:
            raise ScriptError(f"there is no file {self._path}", FILE_NOT_FOUND)
        return addyrt.Long(os.path.getsize(self._path))

    @property
    def directory_name(self) -> str:
        """The path of its folder."""
        return os.path.dirname(self._path)

    @property
    def directory(self) -> DirectoryInfo:
        """Its folder."""
        return DirectoryInfo(self.directory_name)

    def open_read(self) -> FileStream:
        """A stream that reads it."""
        return File.open_read(self._path)

    def open_text(self) -> StreamReader:
        """A reader of its text."""
        return File.open_text(self._path)

    def delete(self) -> None:
        """Delete it, if it is there."""
        File.delete(self._path)
