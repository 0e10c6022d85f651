"""`System.Math`."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import addyrt
from addyrt import dotnet
from addyrt._errors import (
    ARGUMENT,
    DIVIDE_BY_ZERO,
    ScriptError,
)
from addyrt._kinds import kind_of
from addyrt.dotnet._arguments import (
    as_double,
    as_integer,
    fitted,
    from_integer,
    rounding_arguments,
)

__all__ = ["Math"]

_ROUNDINGS: dict[str, Callable[[float], float]] = {
    "ToEven": round,
    "AwayFromZero": lambda x: math.trunc(x + math.copysign(0.49999999999999994, x)),
    "ToZero": math.trunc,
    "ToNegativeInfinity": math.floor,
    "ToPositiveInfinity": math.ceil,
}
_EXACT = ("int", "long", "decimal", "rational")  # these choose the `Decimal` overload
_MAX_DIGITS = 15
_NO_FRACTION = 1e16  # floats from here up are whole


def _alike(*values: Any) -> list[Any]:
    """The values in the widest of their types, which is how an overload is chosen."""
    kinds = set(map(kind_of, values))
    if kinds == {"int"}:
        return list(values)
    if kinds <= {"int", "long"}:
        return list(map(addyrt.Long, values))
    if kinds <= {"int", "long", "rational"}:
        return list(map(addyrt.to_rational, values))
    if kinds <= {"int", "long", "rational", "decimal"}:
        return list(map(addyrt.to_decimal, values))
    return list(map(as_double, values))


def _whole(rounding: Callable[[float], float], x: float) -> float:
    return math.copysign(rounding(x), x) if math.isfinite(x) else x


def _total(function: Callable[[float], float], value: Any) -> float:
    """The function's result, with NaN or infinity where Python would raise."""
    x = as_double(value)
    try:
        return function(x)
    except ValueError:
        return math.nan
    except OverflowError:
        return math.copysign(math.inf, x) if function is math.sinh else math.inf


def _logarithm(function: Callable[[float], float], value: Any) -> float:
    x = as_double(value)
    return _total(function, x) if x else -math.inf


class Math:
    """Maths functions that give NaN or an infinity instead of raising."""

    @staticmethod
    def abs(value: Any) -> Any:
        """The magnitude, of the same type."""
        (number,) = _alike(value)
        return fitted(abs(number), "Int32") if type(number) is int else abs(number)

    @staticmethod
    def min(a: Any, b: Any) -> Any:
        """The lesser, in the wider of the two types; NaN if either is NaN."""
        a, b = _alike(a, b)
        return b if b != b or b < a else a

    @staticmethod
    def max(a: Any, b: Any) -> Any:
        """The greater, in the wider of the two types; NaN if either is NaN."""
        a, b = _alike(a, b)
        return b if b != b or b > a else a

    @staticmethod
    def clamp(value: Any, low: Any, high: Any) -> Any:
        """The nearest value between two bounds."""
        value, low, high = _alike(value, low, high)
        if low > high:
            raise ScriptError("the lower bound is above the upper one", ARGUMENT)
        return low if value < low else high if value > high else value

    @staticmethod
    def sign(value: Any) -> int:
        """-1, 0 or 1."""
        (number,) = _alike(value)
        if number != number:
            raise ScriptError("NaN has no sign", "ArithmeticException")
        return int(number > 0) - int(number < 0)

    @staticmethod
    def floor(x: Any) -> float:
        """The whole number at or below, as a float."""
        return _whole(math.floor, as_double(x))

    @staticmethod
    def ceiling(x: Any) -> float:
        """The whole number at or above, as a float."""
        return _whole(math.ceil, as_double(x))

    @staticmethod
    def truncate(x: Any) -> Any:
        """The whole part: a float of a float, and a decimal of any other number."""
        if kind_of(x) in _EXACT:
            return dotnet.Decimals.truncate(x)
        return _whole(math.trunc, as_double(x))

    @staticmethod
    def round(x: Any, digits: Any = 0, mode: Any = "ToEven") -> Any:
        """A float is scaled, rounded and scaled back: 2.675 to two digits is 2.68.

        Any other number is rounded exactly, and gives a decimal.
        """
        if kind_of(x) in _EXACT:
            return dotnet.Decimals.round(x, digits, mode)
        places, mode = rounding_arguments(digits, mode, _MAX_DIGITS)
        number, rounding = as_double(x), _ROUNDINGS[mode]
        if not abs(number) < _NO_FRACTION:
            return number
        return _whole(rounding, number * 10.0**places) / 10.0**places

    @staticmethod
    def div_rem(a: Any, b: Any, remainder: Any = None) -> Any:
        """The quotient toward zero, with the remainder, unless a `Ref` is to get that."""
        if remainder is not None:
            whole, remainder.value = Math.div_rem(a, b)
            return whole
        width = "Int64" if "long" in (kind_of(a), kind_of(b)) else "Int32"
        dividend, divisor = as_integer(a, width), as_integer(b, width)
        if not divisor:
            raise ScriptError("division by zero", DIVIDE_BY_ZERO)
        size = abs(dividend) // abs(divisor)
        quotient = fitted(size if (dividend < 0) == (divisor < 0) else -size, width)
        rest = dividend - quotient * divisor
        return from_integer(quotient, width), from_integer(rest, width)

    @staticmethod
    def pow(x: Any, y: Any) -> float:
        """`x` to the power `y`."""
        base, exponent = as_double(x), as_double(y)
        try:
            return math.pow(base, exponent)
        except (ValueError, OverflowError):
            if base < 0 and not exponent.is_integer():
                return math.nan
            return math.copysign(math.inf, base if exponent % 2 == 1 else 1)

    @staticmethod
    def log(x: Any, base: Any = None) -> float:
        """The logarithm, natural unless a base is given."""
        natural = _logarithm(math.log, x)
        if base is None:
            return natural
        radix = as_double(base)
        if radix == 1 or (natural and radix in (0, math.inf)):
            return math.nan
        return natural / _logarithm(math.log, radix)

    @staticmethod
    def atan2(y: Any, x: Any) -> float:
        """The angle of the point (x, y)."""
        return math.atan2(as_double(y), as_double(x))

    @staticmethod
    def ieee_remainder(x: Any, y: Any) -> float:
        """What is left after taking the nearest multiple of `y`."""
        return _total(lambda dividend: math.remainder(dividend, as_double(y)), x)

    @staticmethod
    def copy_sign(x: Any, y: Any) -> float:
        """The magnitude of `x` with the sign of `y`."""
        return math.copysign(as_double(x), as_double(y))

    @staticmethod
    def big_mul(a: Any, b: Any) -> int:
        """The product of two ints, as a long."""
        return addyrt.Long(as_integer(a) * as_integer(b))

    @staticmethod
    def log10(x: Any) -> float:
        """The logarithm in base 10."""
        return _logarithm(math.log10, x)

    @staticmethod
    def log2(x: Any) -> float:
        """The logarithm in base 2."""
        return _logarithm(math.log2, x)

    @staticmethod
    def sqrt(x: Any) -> float:
        """The square root."""
        return _total(math.sqrt, x)

    @staticmethod
    def cbrt(x: Any) -> float:
        """The cube root."""
        return _total(math.cbrt, x)

    @staticmethod
    def exp(x: Any) -> float:
        """e to the power `x`."""
        return _total(math.exp, x)

    @staticmethod
    def sin(x: Any) -> float:
        """The sine."""
        return _total(math.sin, x)

    @staticmethod
    def cos(x: Any) -> float:
        """The cosine."""
        return _total(math.cos, x)

    @staticmethod
    def tan(x: Any) -> float:
        """The tangent."""
        return _total(math.tan, x)

    @staticmethod
    def asin(x: Any) -> float:
        """The arc sine."""
        return _total(math.asin, x)

    @staticmethod
    def acos(x: Any) -> float:
        """The arc cosine."""
        return _total(math.acos, x)

    @staticmethod
    def atan(x: Any) -> float:
        """The arc tangent."""
        return _total(math.atan, x)

    @staticmethod
    def sinh(x: Any) -> float:
        """The hyperbolic sine."""
        return _total(math.sinh, x)

    @staticmethod
    def cosh(x: Any) -> float:
        """The hyperbolic cosine."""
        return _total(math.cosh, x)

    @staticmethod
    def tanh(x: Any) -> float:
        """The hyperbolic tangent."""
        return _total(math.tanh, x)
