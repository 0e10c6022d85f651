"""Writing a value as the Python that makes it."""

import math
from collections import deque
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

import addyrt
from addyrt._kinds import KINDS
from transpiler.reference import Interpreter

# What the text of a value can mention, and where each name comes from.
HOMES = {
    "addyrt": "",
    "deque": "collections",
    **dict.fromkeys(("datetime", "timedelta"), "datetime"),
    **dict.fromkeys(
        ("Decimal", "Rational", "Set", "Stack", "Map", "Object", "Ref"), "addyrt"
    ),
}


def literal(value: object) -> str:
    """An instance is shown by its fields, once, and a function by a description."""
    return _literal(value, (), set())


def _literal(value: Any, around: tuple[int, ...], shown: set[int]) -> str:
    if id(value) in around or id(value) in shown:
        return "..."

    def inner(item: object) -> str:
        return _literal(item, (*around, id(value)), shown)

    def listed(items: Iterable[object]) -> str:
        return ", ".join(map(inner, items))

    match value:
        case None | bool():
            return repr(value)
        case int():
            return int.__repr__(value)
        case float():
            return repr(value) if math.isfinite(value) else f"float('{value}')"
        case str():
            return str.__repr__(value)
        case datetime():
            return _date(value)
        case timedelta():
            return repr(value).removeprefix("datetime.")
        case addyrt.Set() | addyrt.Stack() | deque():
            return f"{type(value).__name__}([{listed(value)}])"
        case list():
            return f"[{listed(value)}]"
        case tuple():
            return f"({listed(value)}{',' * (len(value) == 1)})"
        case set() | frozenset():
            return f"{{{', '.join(sorted(map(inner, value)))}}}" if value else "set()"
        case addyrt.Map():
            return f"Map([{listed(value.items())}])"
        case dict():
            pairs = (f"{inner(key)}: {inner(item)}" for key, item in value.items())
            return f"{{{', '.join(pairs)}}}"
        case addyrt.Ref():
            return f"Ref({inner(value.value)})"
    if KINDS[type(value)] == "closure":
        return "<function>"
    if addyrt.is_object(value) and hasattr(value, "__dict__"):
        shown.add(id(value))
        fields = Interpreter.fields(value).items()
        named = (f"{name.lstrip('_')}={inner(item)}" for name, item in fields)
        return f"{type(value).__name__}({', '.join(named)})"
    return repr(value)


def _date(value: datetime) -> str:
    parts = [*value.timetuple()[:6], value.microsecond]
    while len(parts) > 3 and not parts[-1]:
        parts.pop()
    return f"datetime({', '.join(map(str, parts))})"
