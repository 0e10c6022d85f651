"""The throwaway working directory of a verified run."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

_MAX_ENTRIES = 2000
_MAX_BYTES = 64 * 1024 * 1024
_DATA = "data"
_TOOL_FOLDERS = ("__pycache__", "node_modules", "venv")
_SCRIPT_SUFFIXES = (".add", ".in", ".out", ".exit")


class Scratch(NamedTuple):
    path: Path
    is_complete: bool  # whether every file fitted


@contextmanager
def scratch_copy(folder: Path, output: Path) -> Iterator[Scratch]:
    """A copy of the files that a script in `folder` might read."""
    with TemporaryDirectory(prefix="addy2py-", ignore_cleanup_errors=True) as name:
        path = Path(name).resolve()
        # Listed first, because the temporary directories may lie below the folder.
        found, is_complete = _choose(folder, {output.resolve(), path})
        for source in found:
            _copy(source, path / source.relative_to(folder))
        yield Scratch(path, is_complete)


def _choose(folder: Path, excluded: set[Path]) -> tuple[list[Path], bool]:
    chosen: list[Path] = []
    room, is_complete = _MAX_BYTES, True
    for path in _contents(folder, excluded):
        if len(chosen) == _MAX_ENTRIES:
            return chosen, False
        with suppress(OSError):
            size = path.stat().st_size if path.is_file() else 0
            if size <= room:
                chosen.append(path)
                room -= size
            else:
                is_complete = False
    return chosen, is_complete


def _contents(top: Path, excluded: set[Path]) -> Iterator[Path]:
    """Files and folders: the nearest first, but the data folder before the others."""
    pending, seen = [top], {top.resolve(), *excluded}
    while pending:
        folder = pending.pop(0)
        try:
            names = set(os.listdir(folder))
        except OSError:
            continue
        for name in sorted(names):
            path = folder / name
            if name.startswith(".") or _belongs_to_script(name, names):
                continue
            if os.path.isfile(path):
                yield path
            elif os.path.isdir(path) and name not in _TOOL_FOLDERS:
                real = path.resolve()
                if real not in seen and not top.resolve().is_relative_to(real):
                    seen.add(real)
                    is_data = path.is_relative_to(top / _DATA)
                    pending.insert(0 if is_data else len(pending), path)
                    yield path


def _belongs_to_script(name: str, siblings: set[str]) -> bool:
    stem, suffix = os.path.splitext(name)
    return suffix in _SCRIPT_SUFFIXES and f"{stem}.add" in siblings


def _copy(source: Path, target: Path) -> None:
    with suppress(OSError):  # what we cannot read, the script could not either
        if source.is_dir():
            target.mkdir(exist_ok=True)
        elif not target.exists():
            shutil.copy2(source, target)
