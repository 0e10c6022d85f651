"""What a run does to the files of its working directory.

This file is copied into test suites, so it imports nothing of the converter.
"""

import hashlib
import os
import zipfile
from contextlib import suppress
from pathlib import Path

# One of {"text": ...}, {"sha256": ...}, {"link": ...} and {"kind": ...}.
State = dict[str, str]
# By path, with slashes. None for what was removed.
Changes = dict[str, State | None]

FOLDER = {"kind": "folder"}
_LONGEST_TEXT = 256 * 1024


def snapshot(top: Path) -> dict[str, State]:
    paths = (
        Path(folder, name)
        for folder, folders, files in os.walk(top)
        for name in (*folders, *files)
    )
    return {path.relative_to(top).as_posix(): _state(path) for path in paths}


def changes_since(before: dict[str, State], top: Path) -> Changes:
    after = snapshot(top)
    names = sorted(before.keys() | after.keys())
    return {x: after.get(x) for x in names if after.get(x) != before.get(x)}


def with_unix_line_ends(changes: Changes) -> Changes:
    """For a comparison with a recording, which may come from another system."""
    return {
        name: state and {key: x.replace("\r\n", "\n") for key, x in state.items()}
        for name, state in changes.items()
    }


def _state(path: Path) -> State:
    try:
        if path.is_symlink():
            return {"link": os.readlink(path)}
        if path.is_dir():
            return FOLDER
        return _content(path) if path.is_file() else {"kind": "special"}
    except OSError:
        return {"kind": "unreadable"}


def _content(path: Path) -> State:
    # An archive's bytes depend on the time and on the library that packed it.
    with suppress(zipfile.BadZipFile, ValueError, NotImplementedError):
        with zipfile.ZipFile(path) as archive:
            entries = sorted((x.filename, x.CRC) for x in archive.infolist())
        return {"sha256": hashlib.sha256(ascii(entries).encode()).hexdigest()}
    if path.stat().st_size <= _LONGEST_TEXT:
        with suppress(UnicodeDecodeError):
            return {"text": path.read_bytes().decode()}
    with path.open("rb") as file:
        return {"sha256": hashlib.file_digest(file, "sha256").hexdigest()}
