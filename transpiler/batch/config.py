"""Settings from `[tool.addy2py]` in pyproject.toml, overridden by flags."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from transpiler.batch.settings import Settings, UsageError
from transpiler.options import Options

_KEYS: dict[str, type] = {
    "sources": list,
    "output": str,
    "import-paths": list,
    "exact": bool,
    "keep-names": bool,
    "dialect": str,
    "dialects": dict,
    "culture": str,
    "line-length": int,
    "package": str,
    "bindings": list,
    "host-module": str,
    "assemblies": list,
    "standalone": bool,
    "encoding": str,
    "jobs": int,
}
_WANTED = {
    list: "a list of strings",
    dict: "a table of strings",
    str: "a string",
    bool: "true or false",
    int: "a whole number",
}


def load_settings(flags: Mapping[str, Any], *, use_config: bool = True) -> Settings:
    """Combine flags, keyed by the fields of `Settings` and `Options`, with the file.

    Other keys are ignored, and a flag that is None, False or empty was not given.
    """
    given = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in flags.items()
        if value is not None and value is not False and value not in ([], ())
    }
    sources = given.get("sources", ())
    values = _find_config(sources) if use_config else {}
    if len(sources) == 1 and not os.path.isdir(sources[0]):
        values.pop("output", None)  # `addy2py FILE` always prints
    values |= given
    values["options"] = Options(**_fields_of(Options, values))
    return Settings(**_fields_of(Settings, values))


def _fields_of(cls: type, values: Mapping[str, Any]) -> dict[str, Any]:
    return {each.name: values[each.name] for each in fields(cls) if each.name in values}


def _find_config(sources: Sequence[Path]) -> dict[str, Any]:
    for path in _candidates(sources):
        try:
            data = path.read_bytes()
        except OSError:
            continue
        if b"addy2py" in data and (table := _read_table(path, data)) is not None:
            return {
                key.replace("-", "_"): _read_value(path, key.replace("_", "-"), value)
                for key, value in table.items()
            }
    return {}


def _candidates(sources: Sequence[Path]) -> Iterator[Path]:
    for start in (*sources[:1], Path()):
        start = Path(os.path.abspath(start))
        for folder in (start, *start.parents):
            yield folder / "pyproject.toml"


def _read_table(path: Path, data: bytes) -> dict[str, Any] | None:
    import tomllib

    try:
        tools = tomllib.loads(data.decode("utf-8-sig")).get("tool")
    except ValueError as error:
        raise UsageError(f"{path} is not valid TOML: {error}") from None
    table = tools.get("addy2py") if isinstance(tools, dict) else None
    if table is not None and not isinstance(table, dict):
        raise UsageError(f"{path}: tool.addy2py must be a table")
    return table


def _read_value(path: Path, key: str, value: Any) -> Any:
    if key not in _KEYS:
        from difflib import get_close_matches

        hint = "".join(f"; did you mean {k}?" for k in get_close_matches(key, _KEYS, 1))
        raise UsageError(f"{path}: [tool.addy2py] has no option {key}{hint}")
    if not _has_type(value, _KEYS[key]):
        raise UsageError(f"{path}: {key} must be {_WANTED[_KEYS[key]]}")
    match key:
        case "output":
            return _shortest(path.parent / value)
        case "sources" | "import-paths":
            return tuple(_shortest(path.parent / item) for item in value)
        case "dialects":
            return {_existing(path, name): dialect for name, dialect in value.items()}
    return tuple(value) if isinstance(value, list) else value


def _has_type(value: Any, wanted: type) -> bool:
    items = list(value.values()) if isinstance(value, dict) else value
    if isinstance(items, list) and not all(isinstance(item, str) for item in items):
        return False
    return type(value) is wanted


def _existing(config: Path, name: str) -> Path:
    path = config.parent / name
    if not os.path.exists(path):
        raise UsageError(f"{config}: dialects names {name}, which does not exist")
    return path.resolve()


def _shortest(path: Path) -> Path:
    """The path as diagnostics should show it."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
