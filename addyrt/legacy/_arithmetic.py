"""The arithmetic and bitwise operators.

In each, a string on the right turns the left operand into text, and a rational next to
a float or a decimal becomes one.
"""

from __future__ import annotations

import addyrt
from addyrt import _arithmetic as current
from addyrt._convert import cannot_convert
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._long import promote
from addyrt._operands import overload
from addyrt.legacy._convert import to_int
from addyrt.legacy._operands import converted
from addyrt.legacy._text import plain_text, to_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "add",
    "add_literal",
    "bit_and",
    "bit_or",
    "bit_xor",
    "decrement",
    "divide",
    "increment",
    "int_divide",
    "long_divide",
    "multiply",
    "power",
    "remainder",
    "shift_left",
    "shift_right",
    "simplify",
    "subtract",
]

_WHOLE = ("void", "bool", "int", "long")


def simplify(number: Any) -> Any:
    """A whole rational as an int; any other value as it is."""
    if KINDS[type(number)] == "rational" and number.denominator == 1:
        number = number.numerator
    return promote(number)


def add(a: Any, b: Any) -> Any:
    """`a + b`: a sum, joined text or collections, or a date some days later."""
    left, right = KINDS[type(a)], KINDS[type(b)]
    if left == "instance":
        if right == "string" and not overload(a, "__add__"):
            raise ScriptError("an object without + can be joined only to a literal")
        return current.add(a, b)
    if "string" in (left, right):
        return plain_text(a) + plain_text(b)
    if left == "date":
        return current.add(a, addyrt.from_days(b))
    if left == "list":
        return current.add(a, b)
    return simplify(current.add(*converted(a, b)))


def add_literal(a: Any, text: str) -> Any:
    """`a + 'text'`, where an object that has no `+` gives its `toString`."""
    return current.add(a, text) if overload(a, "__add__") else to_string(a) + text


def subtract(a: Any, b: Any) -> Any:
    """`a - b`, for numbers and sets. Two dates give a float number of days."""
    a, b = converted(a, b)
    difference = current.subtract(a, b)
    if KINDS[type(a)] == "date":
        return difference / addyrt.from_days(1)
    return simplify(difference)


def multiply(a: Any, b: Any) -> Any:
    """`a * b`: a product, or the string or list on the left repeated."""
    if isinstance(b, list) and KINDS[type(a)] in _WHOLE:
        raise cannot_convert(a, "list")
    return simplify(current.multiply(*converted(a, b)))


def divide(a: Any, b: Any) -> Any:
    """`a / b`. Two ints give an int or a `Rational`; with a long it truncates."""
    left, right = kind_of(a), kind_of(b)
    if "long" in (left, right) and left in _WHOLE and right in _WHOLE:
        return current.long_divide(int(a or 0), int(b or 0))
    return simplify(current.divide(*converted(a, b)))


def int_divide(a: Any, b: Any) -> int:
    """`(int)(a / b)`: the quotient cut toward zero, where Python's `//` rounds down."""
    return current.int_divide(*converted(a, b))


def long_divide(a: Any, b: Any) -> int:
    """`(long)(a / b)`: like `int_divide`, with no limit on size."""
    return current.long_divide(*converted(a, b))


def remainder(a: Any, b: Any) -> Any:
    """`a % b`, which has the sign of `a`, where Python's has the sign of `b`."""
    return current.remainder(*converted(a, b))


def power(a: Any, b: Any) -> Any:
    """`a ** b`. A rational stays one even if it is whole."""
    return current.power(*converted(a, b))


def shift_left(a: Any, b: Any) -> Any:
    """`a << b`. An int stays within 32 bits and takes the count modulo 32."""
    return addyrt.shift_left(*converted(a, b))


def shift_right(a: Any, b: Any) -> Any:
    """`a >> b`. An int takes the count modulo 32."""
    return addyrt.shift_right(*converted(a, b))


def bit_and(a: Any, b: Any) -> Any:
    """`a & b`, for integers, bools and sets. A list before a set counts as one."""
    return addyrt.bit_and(*converted(a, b))


def bit_or(a: Any, b: Any) -> Any:
    """`a | b`, for integers, bools and sets. A list before a set counts as one."""
    return addyrt.bit_or(*converted(a, b))


def bit_xor(a: Any, b: Any) -> Any:
    """`a ^ b`, for integers, bools and sets. A list before a set counts as one."""
    return addyrt.bit_xor(*converted(a, b))


def _steppable(a: Any) -> Any:
    return a if type(a) is int or KINDS[type(a)] == "instance" else to_int(a)


def increment(a: Any, postfix: bool = False) -> Any:
    """The value that `++` stores: `(int)a + 1`. An instance's operator is called."""
    return addyrt.increment(_steppable(a), postfix)


def decrement(a: Any, postfix: bool = False) -> Any:
    """The value that `--` stores: `(int)a - 1`. An instance's operator is called."""
    return addyrt.decrement(_steppable(a), postfix)
