"""What a run is asked to do, and the checks on it."""

import keyword
import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TypeVar

from transpiler.batch.naming import RESERVED
from transpiler.codes.base import Rank
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options

_T = TypeVar("_T")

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
    hosted: Mapping[Path, tuple[str, ...]] = field(default_factory=dict)  # bindings
    excludes: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()  # the codes of notes
    encoding: str = ""
    # Text to read in place of a file, by its resolved path: an editor's buffers.
    unsaved: Mapping[Path, str] = field(default_factory=dict)
    standalone: bool = False
    check: bool = False
    diff: bool = False
    force: bool = False
    prune: bool = False
    resolved: tuple[Path, ...] = ()
    jobs: int = 0  # 0 for one on each processor
    quiet: bool = False
    debug: bool = False

    def __post_init__(self) -> None:
        _check_options(self.options)
        for dialect in (self.options.dialect, *self.dialects.values()):
            if dialect not in DIALECTS:
                choices = " or ".join(DIALECTS)
                raise UsageError(f"--dialect must be {choices}, not {dialect!r}")
        _check_bindings(self.options.bindings, "--binding")
        for bindings in self.hosted.values():
            _check_bindings(bindings, "the hosted binding")
        for code in self.ignored:
            _check_ignorable(code)
        if self.encoding:
            _check_encoding(self.encoding)
        if self.jobs < 0:
            raise UsageError("--jobs cannot be negative")

    @property
    def writes(self) -> bool:
        return not (self.check or self.diff)

    def dialect_of(self, script: Path) -> str:
        """The dialect of the innermost folder that has one. Paths are resolved ones."""
        return _innermost(self.dialects, script, self.options.dialect)

    def bindings_of(self, script: Path) -> tuple[str, ...]:
        """The bindings of a script, found as its dialect is."""
        return _innermost(self.hosted, script, self.options.bindings)

    def is_excluded(self, place: str) -> bool:
        """Whether `--exclude` names a path from SRC, or a folder above it."""
        return any(matches_glob(place, glob) for glob in self.excludes)


def matches_glob(place: str, glob: str) -> bool:
    """A star also matches slashes, and `**/` any number of folders, even none."""
    glob = posixpath.normpath(glob.replace("\\", "/")).lstrip("/")
    spellings = {glob.replace("**/", "*/"), glob.replace("**/", "")}
    return any(fnmatchcase(place, s) or fnmatchcase(place, f"{s}/*") for s in spellings)


def _innermost(table: Mapping[Path, _T], script: Path, default: _T) -> _T:
    places = (script, *script.parents) if table else ()
    return next((table[place] for place in places if place in table), default)


def _check_options(options: Options) -> None:
    if options.line_length not in _LINE_LENGTHS:
        low, high = _LINE_LENGTHS[0], _LINE_LENGTHS[-1]
        raise UsageError(f"--line-length must be from {low} to {high}")
    _check_module_name("--package", options.package)
    _check_module_name("--host-module", options.host_module)
    if (top := options.package.partition(".")[0]).casefold() in RESERVED:
        raise UsageError(f"--package {top} would hide the Python module of that name")
    if not all(assembly.strip() for assembly in options.assemblies):
        raise UsageError("-r needs the name or the path of an assembly")
    if options.culture:
        _check_culture(options.culture)


def _check_bindings(bindings: tuple[str, ...], origin: str) -> None:
    for binding in bindings:
        if not _BINDING.fullmatch(binding):
            raise UsageError(f"{origin} must be NAME or NAME:TYPE, not {binding!r}")
        if ":" in binding:
            _check_binding_type(binding, origin)
    names = [binding.partition(":")[0] for binding in bindings]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise UsageError(f"{origin} {repeated[0]} is given twice")


def _check_binding_type(binding: str, origin: str) -> None:
    from transpiler.types.lattice import BY_NAME

    if binding.partition(":")[2] not in BY_NAME:
        choices = ", ".join(BY_NAME)
        raise UsageError(f"{origin} {binding}: the type must be one of {choices}")


def _check_ignorable(code: str) -> None:
    from transpiler.codes.catalogue import find_code

    try:
        found = find_code(code)
    except LookupError as error:
        raise UsageError(f"--ignore: {error.args[0]}") from None
    if found.rank is Rank.ERROR:
        raise UsageError(f"--ignore: {code} is an error, and only notes can be ignored")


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
