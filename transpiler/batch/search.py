"""Finding scripts on disk: those in a folder, and the one that an import names."""

import os
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

_SUFFIX = ".add"


def scripts_below(
    root: Path, on_error: Callable[[Path, OSError], None]
) -> Iterator[Path]:
    """Every script in a tree but the hidden ones, in the same order on any system.

    Symbolic links come last, so that a script is first met under its real name.
    """
    pending, links = deque([root]), deque[Path]()
    seen: set[str] = set()
    while pending or links:
        path = (pending or links).popleft()
        if not os.path.isdir(path):
            # A broken link is worth an error, but reading a pipe would never end.
            if _is_script(path.name) and (
                os.path.isfile(path) or not os.path.exists(path)
            ):
                yield path
        elif (real := os.path.realpath(path)) not in seen:
            seen.add(real)
            try:
                entries = sorted(os.scandir(path), key=lambda entry: entry.name)
            except OSError as error:
                on_error(path, error)
                continue
            for entry in entries:
                if entry.name.startswith("."):
                    continue
                if entry.is_symlink():
                    links.append(path / entry.name)
                elif entry.is_dir() or _is_script(entry.name):
                    pending.append(path / entry.name)


class Found(NamedTuple):
    """An imported script."""

    folder: int  # the position, among those searched, of the folder that has it
    path: Path


class ImportSearch:
    """Looks imports up in the same way, whether or not file names ignore case."""

    def __init__(self) -> None:
        self._listings: dict[Path, dict[str, list[str]]] = {}

    def find(
        self, folders: Sequence[Path], parts: Sequence[str], importer: Path | None
    ) -> Found | None:
        """The first exact match, or else the one script that differs only in case."""
        names = [*parts[:-1], parts[-1] + _SUFFIX]
        wanted = [_as_imported(name) for name in names]
        matches = [self._matches(folder, wanted) for folder in folders]
        for number, paths in enumerate(matches):
            for path in paths:
                if list(map(_as_imported, path.parts[-len(wanted) :])) == wanted:
                    return Found(number, path)
        for number, paths in enumerate(matches):
            # `system.add` may well import .NET's `System`.
            others = [p for p in paths if not importer or not _is_same(p, importer)]
            if others:
                return Found(number, others[0]) if len(others) == 1 else None
        return None

    def _matches(self, folder: Path, names: list[str]) -> list[Path]:
        """The files that have these names below a folder, in any case."""
        paths = [folder]
        for name in map(str.lower, names):
            paths = [p / each for p in paths for each in self._listing(p).get(name, ())]
        return list(filter(os.path.isfile, paths))

    def _listing(self, folder: Path) -> dict[str, list[str]]:
        if folder not in self._listings:
            listing = self._listings[folder] = {}
            with suppress(OSError):
                # Backwards, so that `a.add` comes before `a.ADD`.
                for name in sorted(os.listdir(folder), reverse=True):
                    listing.setdefault(_as_imported(name).lower(), []).append(name)
        return self._listings[folder]


def _is_same(one: Path, other: Path) -> bool:
    return os.path.realpath(one) == os.path.realpath(other)


def _as_imported(name: str) -> str:
    if _is_script(name):
        name = name[: -len(_SUFFIX)] + _SUFFIX
    return unicodedata.normalize("NFC", name)  # macOS splits accents from letters


def _is_script(name: str) -> bool:
    return name.lower().endswith(_SUFFIX)
