"""The operators that have one operand."""

from __future__ import annotations

from addyrt._convert import CONVERSIONS, REALS
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, kind_of, native
from addyrt._long import promote
from addyrt._operands import overload, unsupported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["decrement", "increment", "invert", "logical_not", "negate", "positive"]

_INTEGERS = ("int", "long")
_NUMBERS = (*REALS, "complex")


def _overloaded(symbol: str, special: str, a: Any) -> Any:
    if own := overload(a, special):
        return own(a)
    raise unsupported(symbol, a)


def negate(a: Any) -> Any:
    """`-a`, for a number."""
    if (kind := kind_of(a)) in _NUMBERS:
        return promote(-CONVERSIONS[kind](a))
    return _overloaded("-", "__neg__", a)


def positive(a: Any) -> Any:
    """`+a`: the number itself."""
    return a if KINDS[type(a)] in _NUMBERS else _overloaded("+", "__pos__", a)


def invert(a: Any) -> Any:
    """`~a`, for an integer or a blob."""
    kind = KINDS[type(a)]
    if kind in _INTEGERS:
        return ~native(a)
    if kind == "blob":
        return bytearray(byte ^ 0xFF for byte in a)
    return _overloaded("~", "__invert__", a)


def logical_not(a: object) -> bool:
    """`!a`. Unlike `not`, it raises for anything but a bool."""
    if a is True or a is False or KINDS[type(a)] == "bool":
        return not a
    raise unsupported("!", a)


def increment(a: Any, postfix: bool = False) -> Any:
    """The value that `++` stores: an integer plus one. An instance's operator is called."""
    if type(a) is int and MIN_INT <= a < MAX_INT:
        return a + 1
    if KINDS[type(a)] in _INTEGERS:
        return promote(native(a) + 1)
    return _overloaded("++", "op_post_increment" if postfix else "op_increment", a)


def decrement(a: Any, postfix: bool = False) -> Any:
    """The value that `--` stores: an integer less one. An instance's operator is called."""
    if type(a) is int and MIN_INT < a <= MAX_INT:
        return a - 1
    if KINDS[type(a)] in _INTEGERS:
        return promote(native(a) - 1)
    return _overloaded("--", "op_post_decrement" if postfix else "op_decrement", a)
