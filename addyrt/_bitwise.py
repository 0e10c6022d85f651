"""Shifts, and `&`, `|` and `^` on integers, bools, sets and blobs."""

from __future__ import annotations

import operator

from addyrt._convert import to_int
from addyrt._kinds import MAX_INT, MIN_INT
from addyrt._operands import operate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from addyrt._operands import Rule

__all__ = ["bit_and", "bit_or", "bit_xor", "shift_left", "shift_right"]

_COUNT_MASK = 31


def wrap_to_int(value: int) -> int:
    """The low 32 bits of an integer, as a signed number."""
    return ((value - MIN_INT) & 0xFFFFFFFF) + MIN_INT


def _shift_long(value: int, count: int) -> int:
    return value << count if count >= 0 else value >> -count


def _rules(combine: Rule) -> dict[str, Rule]:
    def combine_bytes(a: bytes, b: bytes) -> bytearray:
        size = max(len(a), len(b))
        return bytearray(map(combine, a.ljust(size, b"\0"), b.ljust(size, b"\0")))

    kinds = ("bool", "int", "long", "set")
    return {**dict.fromkeys(kinds, combine), "blob": combine_bytes}


_AND, _OR, _XOR = map(_rules, (operator.and_, operator.or_, operator.xor))
_LEFT: dict[str, Rule] = {
    "int": lambda a, b: wrap_to_int(a << (b & _COUNT_MASK)),
    "long": lambda a, b: _shift_long(a, to_int(b)),
}
_RIGHT: dict[str, Rule] = {
    "int": lambda a, b: a >> (b & _COUNT_MASK),
    "long": lambda a, b: _shift_long(a, -to_int(b)),
}


def shift_left(a: Any, b: Any) -> Any:
    """`a << b`. An int stays within 32 bits and takes the count modulo 32; a long grows."""
    if type(a) is int and type(b) is int and MIN_INT <= a <= MAX_INT and 0 <= b < 32:
        shifted = a << b
        return shifted if MIN_INT <= shifted <= MAX_INT else wrap_to_int(shifted)
    return operate("<<", "__lshift__", _LEFT, a, b)


def shift_right(a: Any, b: Any) -> Any:
    """`a >> b`. An int takes the count modulo 32."""
    if type(a) is int and type(b) is int and 0 <= b < 32:
        return a >> b
    return operate(">>", "__rshift__", _RIGHT, a, b)


def bit_and(a: Any, b: Any) -> Any:
    """`a & b`, for integers, bools, sets and blobs."""
    if type(a) is int and type(b) is int:
        return a & b
    return operate("&", "__and__", _AND, a, b)


def bit_or(a: Any, b: Any) -> Any:
    """`a | b`, for integers, bools, sets and blobs."""
    if type(a) is int and type(b) is int:
        return a | b
    return operate("|", "__or__", _OR, a, b)


def bit_xor(a: Any, b: Any) -> Any:
    """`a ^ b`, for integers, bools, sets and blobs."""
    if type(a) is int and type(b) is int:
        return a ^ b
    return operate("^", "__xor__", _XOR, a, b)
