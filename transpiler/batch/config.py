"""Settings from `[tool.addy2py]` in pyproject.toml, overridden by flags."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from transpiler.batch.discovery import existence_test
from transpiler.batch.results import shortest
from transpiler.batch.settings import Settings, UsageError
from transpiler.options import Options

_STRING, _STRINGS = "a string", "a list of strings"
_BOOLEAN, _NUMBER = "true or false", "a whole number"
_TABLE, _TABLE_OF_LISTS = "a table of strings", "a table of lists of strings"
# The type of a value, and of its items, and of theirs.
_SHAPES: dict[str, tuple[type, ...]] = {
    _STRING: (str,),
    _STRINGS: (list, str),
    _BOOLEAN: (bool,),
    _NUMBER: (int,),
    _TABLE: (dict, str),
    _TABLE_OF_LISTS: (dict, list, str),
}
_KEYS = {
    "sources": _STRINGS,
    "output": _STRING,
    "import-paths": _STRINGS,
    "exclude": _STRINGS,
    "ignore": _STRINGS,
    "exact": _BOOLEAN,
    "keep-names": _BOOLEAN,
    "dialect": _STRING,
    "dialects": _TABLE,
    "culture": _STRING,
    "line-length": _NUMBER,
    "package": _STRING,
    "bindings": _STRINGS,
    "hosted": _TABLE_OF_LISTS,
    "host-module": _STRING,
    "assemblies": _STRINGS,
    "standalone": _BOOLEAN,
    "encoding": _STRING,
    "jobs": _NUMBER,
}
_FIELDS = {"exclude": "excludes", "ignore": "ignored"}  # where they differ from the key


def load_settings(
    flags: Mapping[str, Any], *, use_config: bool = True, near: Path | None = None
) -> Settings:
    """Combine flags, keyed by the fields of `Settings` and `Options`, with the file.

    Other keys are ignored. The file is looked for from `near`, or from the first source.
    """
    given = {name: _frozen(value) for name, value in flags.items() if is_given(value)}
    sources = given.get("sources", ())
    values = _find_config([near] if near else sources) if use_config else {}
    for key in ("dialects", "hosted"):
        _check_exist(
            key, values.get(key, ()), given.get("output", values.get("output"))
        )
    if len(sources) == 1 and _is_one_script(sources[0]):
        values.pop("output", None)  # `addy2py FILE` always prints
    values |= given
    lists = (re.findall(r"\w+", each.upper()) for each in values.get("ignored", ()))
    values["ignored"] = tuple(code for codes in lists for code in codes)
    values["options"] = Options(**_fields_of(Options, values))
    return Settings(**_fields_of(Settings, values))


def is_given(flag: object) -> bool:
    return flag is not None and flag is not False and flag not in ([], ())


def config_candidates(sources: Sequence[Path]) -> Iterator[Path]:
    """The files that may hold the configuration, nearest first."""
    for start in (*sources[:1], Path()):
        start = Path(os.path.abspath(start))
        for folder in (start, *start.parents):
            yield folder / "pyproject.toml"


def _is_one_script(source: Path) -> bool:
    return os.path.exists(source) and not os.path.isdir(source) or str(source) == "-"


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _fields_of(cls: type, values: Mapping[str, Any]) -> dict[str, Any]:
    return {each.name: values[each.name] for each in fields(cls) if each.name in values}


def _find_config(sources: Sequence[Path]) -> dict[str, Any]:
    for path in config_candidates(sources):
        try:
            data = path.read_bytes()
        except OSError:
            continue
        if b"addy2py" in data and (table := _read_table(path, data)) is not None:
            return {
                _FIELDS.get(key, key.replace("-", "_")): _read_value(
                    path, key.replace("_", "-"), value
                )
                for key, value in table.items()
            }
    return {}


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
    if not _has_shape(value, *_SHAPES[_KEYS[key]]):
        raise UsageError(f"{path}: {key} must be {_KEYS[key]}")
    match key:
        case "output":
            return shortest(path.parent / value)
        case "sources" | "import-paths":
            return tuple(shortest(path.parent / item) for item in value)
        case "dialects" | "hosted":
            return {
                Path(os.path.realpath(path.parent / name)): _frozen(item)
                for name, item in value.items()
            }
    return _frozen(value)


def _has_shape(value: Any, wanted: type, *inner: type) -> bool:
    if type(value) is not wanted:
        return False
    items: Any = value.values() if isinstance(value, dict) else value
    return not inner or all(_has_shape(item, *inner) for item in items)


def _check_exist(key: str, paths: Iterable[Path], output: Path | None) -> None:
    exists = existence_test(output)
    for path in paths:
        if not exists(path):
            name = shortest(path)
            raise UsageError(f"[tool.addy2py.{key}] names {name}, which does not exist")
