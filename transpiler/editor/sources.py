"""The scripts that one SRC stands for, without reading them or following imports."""

import os
from collections.abc import Callable
from pathlib import Path

from transpiler.batch.search import scripts_below
from transpiler.batch.settings import Settings


def scripts_of(
    source: Path,
    settings: Settings,
    on_error: Callable[[Path, OSError], None] = lambda *_: None,
) -> list[Path]:
    """`on_error` hears of each folder that cannot be listed."""
    root = source if os.path.isdir(source) else source.parent

    def is_wanted(path: Path) -> bool:
        return not settings.is_excluded(path.relative_to(root).as_posix())

    def report(folder: Path, error: OSError) -> None:
        if is_wanted(folder):
            on_error(folder, error)

    paths = scripts_below(source, report) if root is source else [source]
    return list(filter(is_wanted, paths))
