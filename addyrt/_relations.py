"""The operators that compare values or search in them."""

from __future__ import annotations

import operator

from addyrt._compare import equal_as, equals, first_place
from addyrt._convert import REALS, truth
from addyrt._kinds import KINDS, kind_of
from addyrt._map_type import usable_key
from addyrt._operands import (
    SELF_COMPARING,
    as_kind,
    deciding_kind,
    operate,
    overload,
    unsupported,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from addyrt._operands import Rule

__all__ = [
    "contains",
    "ends_with",
    "equal",
    "greater",
    "greater_equal",
    "identical",
    "less",
    "less_equal",
    "not_equal",
    "not_identical",
    "starts_with",
]

_ORDERED = (*REALS, "string", "date", "duration", "set")
_NULL_IF_FALSE = frozenset({type(None), bool, int, float, str})
_NEVER_NULL = frozenset({list, tuple, dict})

_LESS, _LESS_EQUAL, _GREATER, _GREATER_EQUAL = (
    dict.fromkeys(_ORDERED, rule)
    for rule in (operator.lt, operator.le, operator.gt, operator.ge)
)


def _equal(a: Any, b: Any) -> bool:
    if b is None and type(a) in _NEVER_NULL:
        return False
    kind = deciding_kind(a, b)
    if kind == "instance" and hasattr(a, "__addy_members__"):
        return truth(equals(a, b))  # a record lets an error in `equals` through
    return equal_as(kind, a, b)


def equal(a: Any, b: Any) -> Any:
    """`a == b`, which converts: `7 == "007"`, `0 == None` and `[1] == (1,)` are true."""
    cls = type(a)
    if cls is type(b) and cls in SELF_COMPARING:
        return a == b or (cls is float and a != a and b != b)
    if cls in _NULL_IF_FALSE and b is None:
        return not a
    own = overload(a, "op_equal")
    return own(a, b) if own else _equal(a, b)


def not_equal(a: Any, b: Any) -> Any:
    """`a != b`: the opposite of `equal`, unless a class defines either operator."""
    cls = type(a)
    if cls is type(b) and cls in SELF_COMPARING:
        return a != b and (cls is not float or a == a or b == b)
    if cls in _NULL_IF_FALSE and b is None:
        return bool(a)
    own = overload(a, "op_not_equal")
    return own(a, b) if own else not _equal(a, b)


def identical(a: object, b: object) -> bool:
    """`a === b`: the same type and an equal value. It is not Python's `is`."""
    kind = kind_of(a)
    if kind != kind_of(b) or (kind == "instance" and type(a) is not type(b)):
        return False
    return equal_as(kind, a, b)


def not_identical(a: object, b: object) -> bool:
    """`a !== b`: the opposite of `identical`."""
    return not identical(a, b)


def less(a: Any, b: Any) -> Any:
    """`a < b`. `None` counts as zero; a string on the left compares with the other's text."""
    if type(a) is type(b) and type(a) in SELF_COMPARING:
        return a < b
    return operate("<", "__lt__", _LESS, a, b)


def less_equal(a: Any, b: Any) -> Any:
    """`a <= b`, with the conversions of `less`."""
    if type(a) is type(b) and type(a) in SELF_COMPARING:
        return a <= b
    return operate("<=", "__le__", _LESS_EQUAL, a, b)


def greater(a: Any, b: Any) -> Any:
    """`a > b`, with the conversions of `less`."""
    if type(a) is type(b) and type(a) in SELF_COMPARING:
        return a > b
    return operate(">", "__gt__", _GREATER, a, b)


def greater_equal(a: Any, b: Any) -> Any:
    """`a >= b`, with the conversions of `less`."""
    if type(a) is type(b) and type(a) in SELF_COMPARING:
        return a >= b
    return operate(">=", "__ge__", _GREATER_EQUAL, a, b)


def _has_item(items: Any, sought: Any) -> bool:
    if type(sought) in (int, str) and {type(sought)}.issuperset(map(type, items)):
        return sought in items
    return first_place(items, sought) >= 0


_CONTAINS: dict[str, Rule] = {
    "string": lambda text, sought: as_kind("string", sought) in text,
    "blob": lambda blob, byte: as_kind("int", byte) & 0xFF in blob,
    "tuple": _has_item,
    "list": _has_item,
    "set": lambda items, sought: sought in as_kind("set", items),
    "map": lambda mapping, key: usable_key(mapping, key) in mapping,
}


def contains(container: Any, sought: Any) -> Any:
    """`sought in container`, for a string, blob, tuple, list, set or map.

    Items are compared loosely, so `[20]` contains "20".
    """
    if type(sought) is str and (type(container) is dict or type(container) is str):
        return sought in container
    rule = _CONTAINS.get(KINDS[type(container)]) or overload(container, "__contains__")
    if rule is None:
        raise unsupported("contains", container)
    return rule(container, sought)


def starts_with(text: Any, prefix: Any) -> Any:
    """Whether a string starts with the text of any value."""
    if isinstance(text, str):
        return text.startswith(as_kind("string", prefix))
    return operate("startswith", "op_startswith", {}, text, prefix)


def ends_with(text: Any, suffix: Any) -> Any:
    """Whether a string ends with the text of any value."""
    if isinstance(text, str):
        return text.endswith(as_kind("string", suffix))
    return operate("endswith", "op_endswith", {}, text, suffix)
