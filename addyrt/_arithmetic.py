"""The arithmetic operators, for operands of any type."""

from __future__ import annotations

import operator

import addyrt
from addyrt._convert import REALS, to_int, to_long
from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._floats import (
    complex_divide,
    complex_power,
    float_divide,
    float_power,
    float_remainder,
)
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, kind_of, native
from addyrt._long import Long, promote
from addyrt._operands import (
    EXACT_CLASSES,
    as_kind,
    operate,
    overload,
    whole_exponent,
    zero_divisor,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from addyrt._operands import Rule

__all__ = [
    "add",
    "divide",
    "int_divide",
    "long_divide",
    "multiply",
    "power",
    "remainder",
    "subtract",
]

_NUMBERS = (*REALS, "complex")
_REPEATABLE = ("string", "blob", "tuple", "list")


def _mix_natively(a: Any, b: Any) -> bool:
    """Whether Python adds and multiplies an int and another number as a script does."""
    if type(a) is int:
        whole, other = a, type(b)
    elif type(b) is int:
        whole, other = b, type(a)
    else:
        return False
    return MIN_INT <= whole <= MAX_INT if other is float else other in EXACT_CLASSES


def _integer_remainder(a: int, b: int) -> int:
    if not b:
        raise zero_divisor()
    return a % abs(b) if a >= 0 else -(-a % abs(b))


def _integer_quotient(a: int, b: int) -> int:
    if not b:
        raise zero_divisor()
    return a // b if (a >= 0) == (b > 0) else -(-a // b)


def _later(date: Any, duration: Any) -> Any:
    try:
        return native(date) + native(duration)
    except OverflowError:
        raise ScriptError("the date is out of range", OUT_OF_RANGE) from None


_ADD: dict[str, Rule] = {
    **dict.fromkeys((*_NUMBERS, "tuple", "list", "duration"), operator.add),
    "blob": lambda a, b: bytearray(a) + b,
    "set": operator.or_,
    "map": lambda a, b: addyrt.make_map(*a.items(), *b.items()),
}
_SUBTRACT: dict[str, Rule] = dict.fromkeys(
    (*_NUMBERS, "date", "duration", "set"), operator.sub
)
_MULTIPLY: dict[str, Rule] = dict.fromkeys(_NUMBERS, operator.mul)
_DIVIDE: dict[str, Rule] = {
    **dict.fromkeys(("int", "long"), lambda a, b: addyrt.Rational(a, b)),
    **dict.fromkeys(("decimal", "rational"), operator.truediv),
    "float": float_divide,
    "complex": complex_divide,
}
_REMAINDER: dict[str, Rule] = {
    **dict.fromkeys(("int", "long"), _integer_remainder),
    "float": float_remainder,
    "decimal": operator.mod,
}
_POWER: dict[str, Rule] = {
    **dict.fromkeys(("int", "long"), lambda a, b: a ** whole_exponent(b)),
    **dict.fromkeys(("decimal", "rational"), operator.pow),
    "float": float_power,
    "complex": complex_power,
}


def add(a: Any, b: Any) -> Any:
    """`a + b`: a sum, joined text if either is a string, or joined collections.

    Next to a number, `None` counts as zero.
    """
    cls = type(a)
    if cls is type(b):
        if cls is int:
            total = a + b
            return total if MIN_INT <= total <= MAX_INT else Long(total)
        if cls is float or cls is str or cls in EXACT_CLASSES:
            return a + b
    elif _mix_natively(a, b):
        return a + b
    elif a is None and (type(b) is int or type(b) is float or type(b) in EXACT_CLASSES):
        return add(0, b)  # the first of a total that is kept in a map
    left, right = KINDS[cls], KINDS[type(b)]
    if "string" in (left, right) and not overload(a, "__add__"):
        return addyrt.to_text(a) + addyrt.to_text(b)
    if left == "date":
        return _later(a, as_kind("duration", b))
    if left == "duration" and right == "date":
        return _later(b, a)
    return promote(operate("+", "__add__", _ADD, a, b))


def subtract(a: Any, b: Any) -> Any:
    """`a - b`, for numbers, dates, durations and sets. A string on the right is parsed."""
    cls = type(a)
    if cls is type(b):
        if cls is int:
            difference = a - b
            return difference if MIN_INT <= difference <= MAX_INT else Long(difference)
        if cls is float or cls in EXACT_CLASSES:
            return a - b
    elif _mix_natively(a, b):
        return a - b
    return promote(operate("-", "__sub__", _SUBTRACT, a, b))


def multiply(a: Any, b: Any) -> Any:
    """`a * b`: a product, or a string, blob, tuple or list repeated."""
    cls = type(a)
    if cls is type(b):
        if cls is int:
            product = a * b
            return product if MIN_INT <= product <= MAX_INT else Long(product)
        if cls is float or cls in EXACT_CLASSES:
            return a * b
    elif _mix_natively(a, b):
        return a * b
    if KINDS[cls] in _REPEATABLE:
        return a * as_kind("int", b)
    if KINDS[type(b)] in _REPEATABLE and kind_of(a) == "int":
        return b * native(a)
    return promote(operate("*", "__mul__", _MULTIPLY, a, b))


def divide(a: Any, b: Any) -> Any:
    """`a / b`. Two integers give a `Rational`; a float over zero is infinite or NaN."""
    if type(a) is float:
        if (type(b) is float or (type(b) is int and MIN_INT <= b <= MAX_INT)) and b:
            return a / b
    elif type(a) is int:
        if type(b) is int:
            return addyrt.Rational(a, b)
        if type(b) is float and b and MIN_INT <= a <= MAX_INT:
            return a / b
    return operate("/", "__truediv__", _DIVIDE, a, b)


def remainder(a: Any, b: Any) -> Any:
    """`a % b`, which has the sign of `a`, where Python's has the sign of `b`."""
    if type(a) is int and type(b) is int and b > 0:
        return a % b if a >= 0 else -(-a % b)
    return operate("%", "__mod__", _REMAINDER, a, b)


def power(a: Any, b: Any) -> Any:
    """`a ** b`. An exact type refuses a negative exponent; a float never raises."""
    if type(a) is float and (type(b) is float or _mix_natively(a, b)):
        return float_power(a, b)
    return promote(operate("**", "__pow__", _POWER, a, b))


def int_divide(a: Any, b: Any) -> int:
    """`int(a / b)`: the quotient cut toward zero, where Python's `//` rounds down."""
    if type(a) is int and type(b) is int and b > 0:
        quotient: int = a // b if a >= 0 else -(-a // b)
        if MIN_INT <= quotient <= MAX_INT:
            return quotient
    return to_int(divide(a, b))


def long_divide(a: Any, b: Any) -> int:
    """`long(a / b)`: like `int_divide`, with no limit on size."""
    if isinstance(a, int) and isinstance(b, int) and type(b) is not bool:
        return Long(_integer_quotient(a, b))
    return to_long(divide(a, b))
