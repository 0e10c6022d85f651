"""The throwaway working directory of a verified run."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

from transpiler.review.runs.files import Changes, State, changes_since, snapshot
from transpiler.review.runs.recordings import INPUT, SUFFIXES, owner_of, script_stems
from transpiler.review.verdict import UncheckedError

_MAX_ENTRIES = 2000
_MAX_BYTES = 64 * 1024 * 1024
_DATA = "data"
_TOOL_FOLDERS = ("__pycache__", "node_modules", "venv")


class Scratch:
    """Copies of the files that a script in `folder` might read.

    Each is made at the same path, which a script may print or write into a file.
    """

    def __init__(self, folder: Path, path: Path, excluded: Iterable[Path]) -> None:
        self.path = path
        self.before: dict[str, State] = {}
        self._folder = folder
        self._sources, self.is_complete = choose_files(folder, excluded)

    def refill(self) -> None:
        if os.path.lexists(self.path):
            try:
                os.rename(self.path, Path(mkdtemp(dir=self.path.parent), "used"))
            except OSError as error:
                reason = f"the first run's folder is still in use: {error.strerror}"
                raise UncheckedError(reason) from None
        self.path.mkdir()
        for source in self._sources:
            _copy(source, self.path / source.relative_to(self._folder))
        self.before = snapshot(self.path)

    def changes(self) -> Changes:
        return changes_since(self.before, self.path)


def choose_files(folder: Path, excluded: Iterable[Path]) -> tuple[list[Path], bool]:
    """The files and folders to copy, and whether all fitted."""
    chosen: list[Path] = []
    room, is_complete = _MAX_BYTES, True
    for path in _contents(folder, {each.resolve() for each in excluded}):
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
        stems = script_stems(names)
        for name in sorted(names):
            path = folder / name
            if name.startswith(".") or _belongs_to_script(name, stems, names):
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


def _belongs_to_script(name: str, stems: set[str], siblings: set[str]) -> bool:
    if (owner := owner_of(name, stems)) is None:
        return bool(script_stems([name]))
    stem = name.removesuffix(next(filter(name.endswith, SUFFIXES)))
    return stem == owner or stem + INPUT in siblings


def _copy(source: Path, target: Path) -> None:
    with suppress(OSError):  # what we cannot read, the script could not either
        if source.is_dir():
            target.mkdir(exist_ok=True)
        elif not target.exists():
            shutil.copy2(source, target)
