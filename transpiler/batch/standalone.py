"""What `--standalone` adds to the output, and what it cannot."""

import pkgutil
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from transpiler.batch.fingerprint import package_files
from transpiler.batch.manifest import ModuleRecord
from transpiler.batch.results import about_file, list_some
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic

RUNTIME_FOLDER = "addyrt/"

# What the runtime may import -> what to install, and what for.
_OPTIONAL = {
    "regex": ("regex", "patterns that are beyond Python's re"),
    "addyrt.dotnet._clr": ("pythonnet", ".NET types"),
    "win32com": ("pywin32", "COM objects"),
    "transpiler": ("addy2py", "eval of run-time text"),
}
_IMPORT = re.compile(r"^ *(?:import|from) (addyrt[.\w]+|\w+)", re.MULTILINE)


def runtime_files() -> dict[str, bytes]:
    return dict(package_files("addyrt"))


def missing_libraries(
    modules: Iterable[ModuleRecord], culture: str, output: Path
) -> Iterator[Diagnostic]:
    """A warning for each library that the modules need beyond the copy of addyrt."""
    users = defaultdict(list)
    for module in modules:
        needs = {need for name in module.runtime_names for need in _needs_of(name)}
        if module.runtime_names and _comes_from_babel(culture):
            needs.add(("babel", f"the culture {culture}"))
        for need in needs:
            users[need].append(module.name)
    for (library, purpose), names in sorted(users.items()):
        message = f"{list_some(names)} may need the library {library}, for {purpose}"
        fix = f"install {library} wherever the output runs"
        yield about_file(codes.NEEDS_LIBRARY, output / RUNTIME_FOLDER, message, fix)


@cache
def _needs_of(runtime_name: str) -> list[tuple[str, str]]:
    """The optional libraries that are imported by the file which defines a name."""
    try:
        value = pkgutil.resolve_name(runtime_name)
    except (ImportError, AttributeError):  # a name that is only looked up when it runs
        return []
    home = sys.modules.get(getattr(value, "__module__", runtime_name))
    if home is None or not home.__name__.startswith("addyrt."):
        return []
    return _needs_of_file(str(home.__file__))


@cache
def _needs_of_file(path: str) -> list[tuple[str, str]]:
    imported = _IMPORT.findall(Path(path).read_text("utf-8"))
    return [_OPTIONAL[name] for name in imported if name in _OPTIONAL]


def _comes_from_babel(culture: str) -> bool:
    from addyrt._culture_data import _BUILT_IN

    return culture.lower().replace("_", "-") not in ("", *_BUILT_IN)
