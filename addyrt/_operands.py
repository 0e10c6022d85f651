"""How an operator picks the type that applies it."""

from __future__ import annotations

import addyrt
from addyrt._convert import CONVERSIONS, RANKS, cannot_convert, to_int
from addyrt._errors import (
    DIVIDE_BY_ZERO,
    INVALID_OPERATION,
    OUT_OF_RANGE,
    ScriptError,
    error_like,
)
from addyrt._kinds import KINDS, Memo, kind_of, native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

    Rule = Callable[[Any, Any], Any]

# What a set, a list or a tuple can take its items from.
_ITEM_SOURCES = ("tuple", "list", "set", "queue", "stack", "string", "blob")
# The classes that need no conversion to be the kind that they are.
_CANONICAL = {
    "builtins.float",
    "builtins.str",
    "datetime.datetime",
    "datetime.timedelta",
    "addyrt._decimal.Decimal",
    "addyrt._rational.Rational",
    "addyrt._sets.Set",
}
_ABOVE_INTEGERS = frozenset({"float", "decimal", "rational"})

# Python compares two values of one of these classes as a script does, NaN aside.
# Dates, durations, decimals and rationals join as they are first met.
SELF_COMPARING: set[type] = {int, float, str}
# `Decimal` and `Rational`, once met. Their own operators take an int on either side.
EXACT_CLASSES: set[type] = set()


def unsupported(symbol: str, operand: object) -> ScriptError:
    """The error of using an operator that a type lacks."""
    message = f"{symbol} does not apply to a value of type {kind_of(operand)}"
    return error_like(TypeError, message, INVALID_OPERATION)


def zero_divisor() -> ScriptError:
    """The error of dividing an exact number by zero."""
    return ScriptError("division by zero", DIVIDE_BY_ZERO)


def whole_exponent(exponent: Any) -> int:
    """The exponent of an exact power, which cannot be negative."""
    count = to_int(exponent)
    if count < 0:
        raise ScriptError("an exact power cannot be negative", OUT_OF_RANGE)
    return count


def overload(operand: object, name: str) -> Callable[..., Any] | None:
    """The special method that an instance's class defines, if any."""
    cls = type(operand)
    if KINDS[cls] != "instance":
        return None
    found = getattr(cls, name, None)
    return None if found is getattr(object, name, None) else found


def _as_blob(value: Any) -> Any:
    if isinstance(value, str):
        return value.encode(errors="replace")
    return _require(value, "blob", "blob")


def _as_date(value: Any) -> Any:
    if isinstance(value, str):
        return addyrt.to_date(value)
    return _require(value, "date", "date")


def _as_duration(value: Any) -> Any:
    if isinstance(value, str):
        from addyrt._durations import parse_duration

        return parse_duration(value)
    return _require(value, "duration", "duration")


def _as_map(value: Any) -> Any:
    return addyrt.to_map(_require(value, "map", "map", "object"))


def _require(value: Any, target: str, *kinds: str) -> Any:
    if KINDS[type(value)] not in kinds:
        raise cannot_convert(value, target)
    return native(value)


_AS_KIND: Mapping[str, Callable[[Any], Any]] = {
    **CONVERSIONS,
    "string": lambda value: value if isinstance(value, str) else addyrt.to_text(value),
    "blob": _as_blob,
    "date": _as_date,
    "duration": _as_duration,
    "tuple": lambda value: tuple(_require(value, "tuple", *_ITEM_SOURCES)),
    "list": lambda value: list(_require(value, "list", *_ITEM_SOURCES)),
    "set": lambda value: addyrt.to_set(_require(value, "set", *_ITEM_SOURCES)),
    "map": _as_map,
}


def _ready_kind(cls: type) -> str:
    """The kind that the values of a class are without conversion, or else ""."""
    kind = KINDS[cls] if f"{cls.__module__}.{cls.__name__}" in _CANONICAL else ""
    if kind and kind != "set":
        SELF_COMPARING.add(cls)
    if kind in ("decimal", "rational"):
        EXACT_CLASSES.add(cls)
    return kind


READY_KINDS = Memo(_ready_kind)


def as_kind(kind: str, operand: Any) -> Any:
    """A right operand, converted to the type of the left one."""
    if READY_KINDS[type(operand)] == kind:
        return operand
    if kind in RANKS and KINDS[type(operand)] == "instance":
        raise cannot_convert(operand, kind)
    return _AS_KIND[kind](operand)


def deciding_kind(a: object, b: object) -> str:
    """The type of the left operand, unless both are numbers and the right is wider."""
    left, right = kind_of(a), kind_of(b)
    return right if left in RANKS and RANKS.get(right, 0) > RANKS[left] else left


def operate(
    symbol: str, special: str, rules: Mapping[str, Rule], a: Any, b: Any
) -> Any:
    """Apply a binary operator: an instance's own, or the rule of the deciding type.

    A rule gets both operands as values of its type.
    """
    left, right = READY_KINDS[type(a)], READY_KINDS[type(b)]
    if left == right:
        if rule := rules.get(left):
            return rule(a, b)
    elif type(b) is int and left in _ABOVE_INTEGERS and (rule := rules.get(left)):
        return rule(a, CONVERSIONS[left](b))
    elif type(a) is int and right in _ABOVE_INTEGERS and (rule := rules.get(right)):
        return rule(CONVERSIONS[right](a), b)
    kind = deciding_kind(a, b)
    if rule := rules.get(kind):
        return rule(_AS_KIND[kind](a), as_kind(kind, b))
    if own := overload(a, special):
        if (result := own(a, b)) is not NotImplemented:
            return result
    elif kind == "complex":
        as_kind(kind, a)  # a null or a bool fails here first
    raise unsupported(symbol, b if kind != kind_of(a) else a)
