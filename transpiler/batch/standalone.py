"""What `--standalone` adds to the output, and what it cannot."""

from collections.abc import Collection, Iterator

from transpiler.batch.fingerprint import package_files
from transpiler.batch.sync import Wanted

RUNTIME_FOLDER = "addyrt/"


def runtime_files() -> dict[str, Wanted]:
    return {name: Wanted.of("", data) for name, data in package_files("addyrt")}


def missing_libraries(runtime_names: Collection[str], culture: str) -> Iterator[str]:
    """A message for each library that a module needs beyond the copy of addyrt."""
    yield from ()
