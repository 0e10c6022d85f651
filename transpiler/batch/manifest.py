"""The record, kept in the output folder, of what was generated and from what."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, is_dataclass
from enum import Enum
from functools import cache
from pathlib import Path, PureWindowsPath
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import OutputFolder
from transpiler.batch.migration import from_format_1
from transpiler.codes.base import Rank
from transpiler.options import CURRENT_DIALECT

MANIFEST_NAME = ".addy2py-manifest.json"
FORMAT = 2


class DamagedManifestError(ValueError):
    pass


class NewerManifestError(ValueError):
    pass


class Role(Enum):
    MODULE = "module"  # of its script
    SHARED = "shared"  # the state that the scripts of a program share
    LEFTOVER = "leftover"  # its script's module has another name now
    SUPPORT = "support"  # an `__init__.py`, or part of the copy of addyrt


@dataclass
class FileRecord:
    """A file as it was generated, without the user's edits."""

    role: Role
    script: str  # empty for a support file
    sha256: str
    text: str | None  # the base for merging, if it is kept


@dataclass
class Snapshot:
    """What a module was generated from. It stands in when the script cannot."""

    text: str | None = None  # unknown after format 1
    stub: str | None = None
    dialect: str = CURRENT_DIALECT
    bindings: list[str] | None = None
    libraries: dict[str, str] = field(default_factory=dict)  # from `a::b` to a key
    notes: list[str] = field(default_factory=list)  # those that needed action


@dataclass
class ScriptRecord:
    place: str
    package: str
    module: str
    is_source: bool  # rather than only imported
    # These three tell of the script as it was last seen, even if it had an error.
    fingerprint: str
    imports: list[str]
    program: str
    converted: Snapshot | None = None


@dataclass
class Pending:
    """Files that are about to be written together, and the records that then hold."""

    written: dict[str, str]  # the digest of each file's new contents
    files: dict[str, FileRecord]
    scripts: dict[str, ScriptRecord]


@dataclass
class ModuleRecord:
    name: str
    script: str  # a shared-state module counts as its entry's
    sha256: str
    runtime_names: list[str]


@dataclass
class DiagnosticRecord:
    script: str
    line: int
    column: int
    length: int
    code: str
    rank: Rank
    message: str
    fix: str
    in_stub: bool = False


@dataclass
class ProgramRecord:
    """All that a later run needs, if the program has not changed."""

    modules: list[ModuleRecord]
    diagnostics: list[DiagnosticRecord]


@dataclass
class Manifest:
    """Files and scripts are keyed by their paths from the output folder."""

    format: int = FORMAT
    files: dict[str, FileRecord] = field(default_factory=dict)
    scripts: dict[str, ScriptRecord] = field(default_factory=dict)
    programs: dict[str, ProgramRecord] = field(default_factory=dict)
    pending: list[Pending] = field(
        default_factory=list
    )  # empty unless a run was killed

    def adopt(self, change: Pending) -> None:
        self.files.update(change.files)
        self.scripts.update(change.scripts)

    def to_bytes(self) -> bytes:
        text = json.dumps(self, default=_plain, indent=1, sort_keys=True)
        return f"{text}\n".encode()


def parse_manifest(data: bytes, folder: OutputFolder) -> Manifest:
    """A manifest of any known format, as it holds for the files that are there."""

    def read(name: str) -> bytes | None:
        if not _stays_inside(name):
            raise DamagedManifestError
        with suppress(OSError):
            return folder.read(name)
        return None

    try:
        plain = json.loads(data)
        if plain["format"] > FORMAT:
            raise NewerManifestError(f"format {plain['format']}")
        if plain["format"] < FORMAT:
            plain = from_format_1(plain, read)
        manifest: Manifest = _build(Manifest, plain)
    except NewerManifestError:
        raise
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        RecursionError,
    ) as error:
        raise DamagedManifestError from error
    while manifest.pending:
        _recover(manifest, manifest.pending.pop(0), read)
    _check(manifest)
    return manifest


def peek_manifest(output: Path) -> Manifest:
    """A folder's manifest, or an empty one if it has none that can be read."""
    folder = OutputFolder(output)
    with suppress(OSError, ValueError):
        return parse_manifest(folder.read(MANIFEST_NAME) or b"", folder)
    return Manifest()


def _recover(
    manifest: Manifest, change: Pending, read: Callable[[str], bytes | None]
) -> None:
    """Take over the records of what a killed run did write."""
    found = ((name, read(name)) for name in change.written)
    missed = {
        name
        for name, data in found
        if data is None or file_digest(data) != change.written[name]
    }
    if len(missed) < len(change.written):
        behind = {change.files[name].script for name in missed & change.files.keys()}
        files = {
            name: file
            for name, file in change.files.items()
            if name not in missed
            and not (file.role is Role.LEFTOVER and file.script in behind)
        }
        scripts = {k: r for k, r in change.scripts.items() if k not in behind}
        manifest.adopt(Pending({}, files, scripts))


def _check(manifest: Manifest) -> None:
    places = [script.place for script in manifest.scripts.values()]
    owners = {f.script for f in manifest.files.values() if f.role is not Role.SUPPORT}
    if (
        not all(map(_stays_inside, [*manifest.files, *places]))
        or owners - manifest.scripts.keys()
    ):
        raise DamagedManifestError


def _stays_inside(path: str) -> bool:
    parts = PureWindowsPath(path).parts  # knows both kinds of slash
    return bool(parts) and not (path[0] in "/\\" or ".." in parts or "\0" in path)


def _plain(value: object) -> object:
    return value.value if isinstance(value, Enum) else vars(value)


@cache
def _shape(kind: Any) -> tuple[Any, Any]:
    """The JSON type that stands for a type, and the type of its items or fields."""
    if is_dataclass(kind):
        return dict, get_type_hints(kind)
    if origin := get_origin(kind):
        return origin, get_args(kind)[-1]
    return str if issubclass(kind, Enum) else kind, None


def _build(kind: Any, value: Any) -> Any:
    """Turn JSON into the records above, checking every type on the way."""
    if isinstance(kind, UnionType):  # with None
        return None if value is None else _build(get_args(kind)[0], value)
    plain_type, inner = _shape(kind)
    if type(value) is not plain_type:
        raise TypeError(kind)
    if inner is None:
        return kind(value)
    if isinstance(inner, dict):
        return kind(**{name: _build(inner[name], item) for name, item in value.items()})
    if plain_type is list:
        return [_build(inner, item) for item in value]
    return {key: _build(inner, item) for key, item in value.items()}
