"""What a run is asked to do, and the checks on it."""

import keyword
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from transpiler.batch.naming import RESERVED
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options

DIALECTS = (CURRENT_DIALECT, LEGACY_DIALECT)
_LINE_LENGTHS = range(20, 1001)
_BINDING = re.compile(r"[^\W\d]\w*(:[^\W\d]\w*)?")


class UsageError(ValueError):
    """The request itself is wrong: a missing source, say, or an unknown culture."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything that flags and `[tool.addy2py]` can say about a conversion."""

    sources: tuple[Path, ...] = ()
    output: Path | None = None
    import_paths: tuple[Path, ...] = ()
    options: Options = Options()
    dialects: Mapping[Path, str] = field(default_factory=dict)  # by folder
    encoding: str = ""
    standalone: bool = False
    check: bool = False
    diff: bool = False
    force: bool = False
    jobs: int = 0  # 0 for one on each processor
    quiet: bool = False
    debug: bool = False

    def __post_init__(self) -> None:
        _check_options(self.options)
        for dialect in (self.options.dialect, *self.dialects.values()):
            if dialect not in DIALECTS:
                choices = " or ".join(DIALECTS)
                raise UsageError(f"--dialect must be {choices}, not {dialect!r}")
        if self.encoding:
            _check_encoding(self.encoding)
        if self.jobs < 0:
            raise UsageError("--jobs cannot be negative")

    @property
    def writes(self) -> bool:
        return not (self.check or self.diff)

    def dialect_of(self, script: Path) -> str:
        """The dialect of the innermost folder that has one. Paths are resolved ones."""
        places = (script, *script.parents) if self.dialects else ()
        found = (self.dialects[place] for place in places if place in self.dialects)
        return next(found, self.options.dialect)


def _check_options(options: Options) -> None:
    if options.line_length not in _LINE_LENGTHS:
        low, high = _LINE_LENGTHS[0], _LINE_LENGTHS[-1]
        raise UsageError(f"--line-length must be from {low} to {high}")
    _check_module_name("--package", options.package)
    _check_module_name("--host-module", options.host_module)
    if (top := options.package.partition(".")[0]).casefold() in RESERVED:
        raise UsageError(f"--package {top} would hide the Python module of that name")
    for binding in options.bindings:
        if not _BINDING.fullmatch(binding):
            raise UsageError(f"--binding must be NAME or NAME:TYPE, not {binding!r}")
        if ":" in binding:
            _check_binding_type(binding)
    names = [binding.partition(":")[0] for binding in options.bindings]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise UsageError(f"--binding {repeated[0]} is given twice")
    if not all(assembly.strip() for assembly in options.assemblies):
        raise UsageError("-r needs the name or the path of an assembly")
    if options.culture:
        _check_culture(options.culture)


def _check_binding_type(binding: str) -> None:
    from transpiler.types.lattice import BY_NAME

    if binding.partition(":")[2] not in BY_NAME:
        choices = ", ".join(BY_NAME)
        raise UsageError(f"--binding {binding}: the type must be one of {choices}")


def _check_module_name(flag: str, name: str) -> None:
    parts = name.split(".") if name else []
    if not all(part.isidentifier() and not keyword.iskeyword(part) for part in parts):
        raise UsageError(f"{flag} must be a name that Python can import, not {name!r}")


def _check_culture(name: str) -> None:
    from addyrt._culture import find_culture

    try:
        find_culture(name)
    except ValueError as error:
        raise UsageError(f"--culture: {error}") from None


def _check_encoding(name: str) -> None:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise UsageError(f"--encoding: {name!r} is no text encoding") from None
