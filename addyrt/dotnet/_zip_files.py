"""Zipping and unzipping files and folders, and `GZipStream`."""

from __future__ import annotations

import gzip
import os
import re
import stat
from typing import Any

from addyrt._errors import ScriptError
from addyrt.dotnet._arguments import as_bool, as_member
from addyrt.dotnet._directories import Directory, is_within
from addyrt.dotnet._encoding import Encoding
from addyrt.dotnet._files import File
from addyrt.dotnet._io_errors import IO, as_path, named_errors
from addyrt.dotnet._streams import FileStream, Stream, as_stream
from addyrt.dotnet._zip_archive import (
    MODES,
    PackedStream,
    ZipArchive,
    ZipArchiveEntry,
    as_level,
)

__all__ = ["GZipStream", "ZipFile", "ZipFileExtensions"]

_OPENINGS = {
    "Read": ("Open", "Read"),
    "Create": ("CreateNew", "Write"),
    "Update": ("OpenOrCreate", "ReadWrite"),
}
_ILLEGAL_ON_WINDOWS = re.compile(r'[\x00-\x1f"*:<>?|]')
_UNIX = 3  # the system on which an entry was made


def _place_of(entry: ZipArchiveEntry, folder: str) -> str:
    """Where an entry goes. Neither `..`, a root nor a link can lead out of the folder."""
    name = entry.full_name
    path = os.path.join(
        folder, _ILLEGAL_ON_WINDOWS.sub("_", name) if os.name == "nt" else name
    )
    if not is_within(os.path.abspath(path), folder) or not is_within(
        os.path.realpath(path), os.path.realpath(folder)
    ):
        raise ScriptError(f"the entry {name} would be outside {folder}", IO)
    return os.path.abspath(path)


class ZipFileExtensions:
    """Between files and the entries of an open archive."""

    @staticmethod
    def create_entry_from_file(
        archive: ZipArchive, path: Any, name: Any, level: Any = "Optimal"
    ) -> ZipArchiveEntry:
        """Add a file to an archive."""
        with File.open_read(path) as source:
            entry, status = archive.create_entry(name, level), os.stat(source.name)
            entry.last_write_time = File.get_last_write_time(path)
            entry._info.external_attr = status.st_mode << 16
            entry._info.file_size = status.st_size  # a large one needs other headers
            with entry.open() as target:
                source.copy_to(target)
        return entry

    @staticmethod
    def extract_to_file(
        entry: ZipArchiveEntry, path: Any, overwrite: Any = False
    ) -> None:
        """Write an entry to a file, which must be new unless `overwrite` is set."""
        mode = "Create" if as_bool(overwrite) else "CreateNew"
        with entry.open() as source, FileStream(path, mode, "Write") as target:
            source.copy_to(target)
        File.set_last_write_time(path, entry.last_write_time.date_time)
        if (
            entry._info.create_system == _UNIX
            and entry._info.external_attr >> 16 & stat.S_IXUSR
        ):
            usual = os.stat(target.name).st_mode
            os.chmod(
                target.name, usual | (usual & 0o444) >> 2
            )  # whoever reads may run it

    @staticmethod
    def extract_to_directory(
        archive: ZipArchive, folder: Any, overwrite: Any = False
    ) -> None:
        """Unzip into a folder. If any entry would be outside it, nothing is written."""
        root = os.path.abspath(as_path(folder))
        places = [(entry, _place_of(entry, root)) for entry in archive.entries]
        Directory.create_directory(root)
        for entry, path in places:
            Directory.create_directory(os.path.dirname(path) if entry.name else path)
            if entry.name:
                ZipFileExtensions.extract_to_file(entry, path, overwrite)


class ZipFile:
    """Whole zip files. Each may be given as a path or as a stream."""

    @staticmethod
    def open(path: Any, mode: Any, encoding: Any = None) -> ZipArchive:
        """An archive to "Read", to "Create" or to "Update"."""
        if isinstance(path, Stream):
            return ZipArchive(path, mode, True, encoding)
        file = FileStream(path, *_OPENINGS[as_member(mode, MODES)])
        try:
            return ZipArchive(file, mode, False, encoding)
        except ScriptError:
            file.close()
            raise

    @staticmethod
    def open_read(path: Any) -> ZipArchive:
        """An archive to read."""
        return ZipFile.open(path, "Read")

    @staticmethod
    def create_from_directory(
        folder: Any, target: Any, level: Any = "Optimal", with_folder: Any = False
    ) -> None:
        """Zip all that is in a folder into a new file, with or without the folder's name."""
        root = os.path.abspath(as_path(folder))
        paths = Directory.get_file_system_entries(root, "*", "AllDirectories")
        start = os.path.dirname(root) if as_bool(with_folder) else root
        with ZipFile.open(target, "Create") as archive, named_errors():
            for path in paths or [root] * as_bool(with_folder):
                name = os.path.relpath(path, start).replace(os.sep, "/")
                if not os.path.isdir(path):
                    ZipFileExtensions.create_entry_from_file(archive, path, name, level)
                elif not os.listdir(path):
                    archive.create_entry(f"{name}/")

    @staticmethod
    def extract_to_directory(
        source: Any, folder: Any, option: Any = False, overwrite: Any = False
    ) -> None:
        """Unzip into a folder. `option` is `overwrite`, or the encoding of the names."""
        encoding = option if isinstance(option, Encoding) else None
        with ZipFile.open(source, "Read", encoding) as archive:
            replaces = as_bool(overwrite) or (not encoding and as_bool(option))
            ZipFileExtensions.extract_to_directory(archive, folder, replaces)


class GZipStream(PackedStream, name="System.IO.Compression.GZipStream"):
    """Compresses into a stream or, for the mode "Decompress", reads from one."""

    def __init__(self, stream: Any, mode: Any, leave_open: Any = False) -> None:
        reads = mode == "Decompress"
        self._inner = as_stream(stream, "read" if reads else "write")
        self._leaves_open = as_bool(leave_open)
        level = as_level("Optimal" if reads or mode == "Compress" else mode)
        packed: Any = gzip.GzipFile("", "rb" if reads else "wb", level, stream._file, 0)
        super().__init__(packed)

    def close(self) -> None:
        """Write what is left, and close the stream below unless that is left open."""
        super().close()
        if not self._leaves_open:
            self._inner.close()
