"""The copy of addyrt that goes with the output, and the libraries that it may load."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.fingerprint import package_files
from transpiler.batch.manifest import ModuleRecord
from transpiler.batch.results import about_file, list_some
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic

RUNTIME_FOLDER = "addyrt/"


class Library(NamedTuple):
    name: str
    purpose: str
    versions: str = ""

    @property
    def requirement(self) -> str:
        return self.name + self.versions


BABEL = Library("babel", "a culture that is not built in", ">=2.19")
REGEX = Library("regex", "patterns that are beyond Python's re", ">=2026.12.10")
PYTHONNET = Library("pythonnet", ".NET types", ">=3.2")
PYWIN32 = Library("pywin32", "COM objects", ">=306; sys_platform == 'win32'")
TRANSLATOR = Library("addy2py", "eval of run-time text")
LIBCST = Library("libcst", TRANSLATOR.purpose, ">=1.10")

# A name needs a library if the file that defines it imports one of these.
_BEHIND_IMPORT = {
    "regex": REGEX,
    "addyrt._regex": REGEX,
    "addyrt.dotnet._clr": PYTHONNET,
    "pythoncom": PYWIN32,
    "transpiler": TRANSLATOR,
}
_BEHIND_NAME = {"addyrt.dotnet.CultureInfo": BABEL}
_IMPORT = re.compile(r"^ *(?:import|from) (addyrt[.\w]+|\w+)", re.MULTILINE)


def runtime_files() -> dict[str, bytes]:
    return dict(package_files("addyrt"))


def libraries_for(names: Iterable[str], cultures: Iterable[str]) -> set[Library]:
    """What code may need that uses these dotted names of addyrt, in these cultures."""
    from addyrt._culture_data import _BUILT_IN

    found = {library for name in names for library in _behind(name)}
    spellings = {culture.lower().replace("_", "-") for culture in cultures}
    return found | {BABEL} if spellings - {"", *_BUILT_IN} else found


def missing_libraries(
    modules: Iterable[ModuleRecord], culture: str, output: Path
) -> Iterator[Diagnostic]:
    """A warning for each library that the modules need beyond the copy of addyrt."""
    users = defaultdict(list)
    for module in (each for each in modules if each.runtime_names):
        for library in libraries_for(module.runtime_names, [culture]):
            users[library].append(module.name)
    for (library_name, purpose, _), names in sorted(users.items()):
        message = (
            f"{list_some(names)} may need the library {library_name}, for {purpose}"
        )
        fix = f"install {library_name} wherever the output runs"
        yield about_file(codes.NEEDS_LIBRARY, output / RUNTIME_FOLDER, message, fix)


@cache
def _behind(dotted: str) -> list[Library]:
    if dotted in _BEHIND_NAME:
        return [_BEHIND_NAME[dotted]]
    package, _, name = dotted.rpartition(".")
    try:
        home = import_module(getattr(import_module(package), name).__module__)
    except (ImportError, AttributeError, ValueError):  # a constant, or a mere guess
        return []
    if not home.__name__.startswith("addyrt."):
        return []
    imported = _IMPORT.findall(Path(str(home.__file__)).read_text("utf-8"))
    return [_BEHIND_IMPORT[each] for each in imported if each in _BEHIND_IMPORT]
