"""The record, kept in the output folder, of what was generated and from what."""

import json
from dataclasses import dataclass, field, is_dataclass
from enum import Enum
from functools import cache
from pathlib import PureWindowsPath
from typing import Any, get_args, get_origin, get_type_hints

from transpiler.codes.base import Rank

MANIFEST_NAME = ".addy2py-manifest.json"
FORMAT = 1


class DamagedManifestError(ValueError):
    pass


class NewerManifestError(ValueError):
    pass


@dataclass
class FileRecord:
    script: str  # empty for `__init__.py` and the copy of addyrt
    # While a run is writing, both the old and the new contents are ours.
    sha256: list[str]


@dataclass
class ScriptRecord:
    place: str
    package: str
    module: str
    is_source: bool  # rather than only imported
    fingerprint: str
    imports: list[str]
    program: str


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

    def to_bytes(self) -> bytes:
        text = json.dumps(self, default=_plain, indent=1, sort_keys=True)
        return f"{text}\n".encode()


def parse_manifest(data: bytes) -> Manifest:
    try:
        plain = json.loads(data)
        if plain["format"] > FORMAT:
            raise NewerManifestError(f"format {plain['format']}")
        manifest: Manifest = _build(Manifest, plain)
    except NewerManifestError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise DamagedManifestError from error
    places = [script.place for script in manifest.scripts.values()]
    if not all(map(_stays_inside, [*manifest.files, *places])):
        raise DamagedManifestError
    return manifest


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
