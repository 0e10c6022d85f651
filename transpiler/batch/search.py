"""Finding scripts on disk: those in a folder, and the one that an import names."""

import os
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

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


class ImportSearch:
    """Looks imports up by their exact spelling, even where file names ignore case."""

    def __init__(self) -> None:
        self._listings: dict[Path, dict[str, str]] = {}

    def find(self, folder: Path, parts: Sequence[str]) -> Path | None:
        path = folder
        for part in (*parts[:-1], parts[-1] + _SUFFIX):
            name = self._listing(path).get(unicodedata.normalize("NFC", part))
            if name is None:
                return None
            path /= name
        return path if os.path.isfile(path) else None

    def _listing(self, folder: Path) -> dict[str, str]:
        if folder not in self._listings:
            try:
                names = sorted(os.listdir(folder))  # so `a.add` replaces `a.ADD`
            except OSError:
                names = []
            self._listings[folder] = {_as_imported(name): name for name in names}
        return self._listings[folder]


def _as_imported(name: str) -> str:
    if _is_script(name):
        name = name[: -len(_SUFFIX)] + _SUFFIX
    return unicodedata.normalize("NFC", name)  # macOS splits accents from letters


def _is_script(name: str) -> bool:
    return name.lower().endswith(_SUFFIX)
