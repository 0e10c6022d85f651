"""Signs, extremes and rounding."""

from __future__ import annotations

import math

import addyrt
from addyrt._compare import order
from addyrt._convert import ARITHMETIC, CONVERSIONS, REALS, to_decimal, to_int
from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._floats import modulus
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, native
from addyrt._long import promote
from addyrt._operands import EXACT_CLASSES, SELF_COMPARING, unsupported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeVar

    from addyrt._operands import Rule

    _T = TypeVar("_T")

__all__ = [
    "MAX_INT",
    "MIN_INT",
    "absolute",
    "ceiling_of",
    "floor_of",
    "max_of",
    "min_of",
    "round_to",
    "sign_of",
    "truncate",
]

_FLOAT_SCALES = [10.0**places for places in range(16)]
_FLOAT_ROUNDING_LIMIT = 1e16
# A float this large has no fraction, so adding it rounds a half to even.
_NO_FRACTION = 2.0**52


def absolute(value: Any) -> Any:
    """`abs(value)`, for a number. Unlike Python's, it refuses a bool."""
    if type(value) is float or (type(value) is int and MIN_INT < value <= MAX_INT):
        return abs(value)
    kind = KINDS[type(value)]
    if kind == "complex":
        return modulus(value)
    if kind not in REALS:
        raise unsupported("abs", value)
    return promote(abs(native(value) if kind == "int" else CONVERSIONS[kind](value)))


def sign_of(value: Any) -> int:
    """-1, 0 or 1, for a real number other than NaN."""
    if KINDS[type(value)] not in REALS:
        raise unsupported("sign", value)
    if value != value:
        raise ScriptError("NaN has no sign", ARITHMETIC)
    return 1 if value > 0 else -1 if value < 0 else 0


def extreme(values: Sequence[Any], pick: Callable[[Any], Any], compare: Rule) -> Any:
    """What Python's `min` or `max` would pick, if it went by this comparison."""
    classes = set(map(type, values))
    if classes == {int} or (classes == {float} and not math.isnan(sum(values))):
        return pick(values)
    direction, best = (1 if pick is max else -1), values[0]
    for value in values[1:]:
        if compare(value, best) * direction > 0:
            best = value
    return best


def _are_comparable(a: Any, b: Any) -> bool:
    """Whether Python's `<` agrees with `compareTo` on these."""
    if type(a) is float:
        is_number = type(b) is float or (type(b) is int and MIN_INT <= b <= MAX_INT)
        return is_number and a == a and b == b
    if type(b) is float:
        return type(a) is int and MIN_INT <= a <= MAX_INT and b == b
    if type(a) is type(b):
        return type(a) in SELF_COMPARING
    if type(a) is int:
        return type(b) in EXACT_CLASSES
    return type(b) is int and type(a) in EXACT_CLASSES


def min_of(first: Any, second: Any, *more: Any) -> Any:
    """The first of the lowest values by `compareTo`. NaN is below every number."""
    if not more and _are_comparable(first, second):
        return second if second < first else first
    return extreme((first, second, *more), min, order)


def max_of(first: Any, second: Any, *more: Any) -> Any:
    """The first of the highest values by `compareTo`. NaN is below every number."""
    if not more and _are_comparable(first, second):
        return second if second > first else first
    return extreme((first, second, *more), max, order)


def _whole(name: str, x: Any, to_integer: Callable[[Any], int]) -> Any:
    if type(x) is float or KINDS[type(x)] == "float":
        return math.copysign(to_integer(x), x) if math.isfinite(x) else x
    if KINDS[type(x)] == "decimal":
        return addyrt.Decimal(to_integer(x))
    raise unsupported(name, x)


def truncate(x: _T) -> _T:
    """A float or a decimal without its fraction. The type stays the same."""
    result: _T = _whole("trunc", x, math.trunc)
    return result


def floor_of(x: _T) -> _T:
    """A float or a decimal rounded down. The type stays the same."""
    result: _T = _whole("floor", x, math.floor)
    return result


def ceiling_of(x: _T) -> _T:
    """A float or a decimal rounded up. The type stays the same."""
    result: _T = _whole("ceil", x, math.ceil)
    return result


def round_to(value: Any, precision: Any = 0) -> Any:
    """A float or a decimal rounded to some places. The type stays the same.

    A decimal's half goes away from zero. A float is scaled first and its half goes to
    even, so 2.675 gives 2.68 where Python's `round` gives 2.67.
    """
    if type(value) is float and type(precision) is int and 0 <= precision <= 15:
        scale = _FLOAT_SCALES[precision]
        scaled = value * scale
        if 0.0 < scaled < 1e15:
            return (scaled + _NO_FRACTION - _NO_FRACTION) / scale
        if -1e15 < scaled <= -1.0:
            return (scaled - _NO_FRACTION + _NO_FRACTION) / scale
    if KINDS[type(value)] == "float":
        value = float(value)
        places = precision if type(precision) is int else to_int(precision)
        if not 0 <= places < len(_FLOAT_SCALES):
            raise ScriptError("a float's precision must be 0 to 15", OUT_OF_RANGE)
        if not abs(value) < _FLOAT_ROUNDING_LIMIT:
            return value
        scale = _FLOAT_SCALES[places]
        return math.copysign(round(value * scale) / scale, value)
    if KINDS[type(value)] == "decimal":
        return round(to_decimal(value), to_int(precision))
    raise unsupported("round", value)
