"""`System.Decimal`, which has 96 bits and keeps trailing zeros, unlike the script's."""

from __future__ import annotations

import decimal
from collections.abc import Callable
from typing import Any

import addyrt
from addyrt._decimal import Decimal, _make
from addyrt._errors import DIVIDE_BY_ZERO, OVERFLOW, ScriptError
from addyrt.dotnet._arguments import as_integer, rounding_arguments
from addyrt.dotnet._number_parsing import Parsing

__all__ = ["Decimals"]

_ROUNDINGS = {
    "ToEven": decimal.ROUND_HALF_EVEN,
    "AwayFromZero": decimal.ROUND_HALF_UP,
    "ToZero": decimal.ROUND_DOWN,
    "ToNegativeInfinity": decimal.ROUND_FLOOR,
    "ToPositiveInfinity": decimal.ROUND_CEILING,
}
_MOST_PLACES = 28
_LIMIT = 2**96
_ROOMY = decimal.Context(prec=100, traps=[])  # enough for any product to be exact


def _places(number: decimal.Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))


def _rounded(number: decimal.Decimal, places: int, mode: str) -> decimal.Decimal:
    return number.quantize(decimal.Decimal(f"1e{-places}"), _ROUNDINGS[mode], _ROOMY)


def from_decimal(number: decimal.Decimal) -> Decimal:
    """The nearest `System.Decimal`, as the script's decimal with its zeros showing."""
    if number.is_finite() and number.copy_abs() < _LIMIT:
        for places in range(min(_places(number), _MOST_PLACES), -1, -1):
            units = int(_rounded(number, places, "ToEven").scaleb(places, _ROOMY))
            if abs(units) < _LIMIT:
                return _make(units, places, True)
    raise ScriptError("the number is outside the range of Decimal", OVERFLOW)


def as_decimal(value: Any) -> decimal.Decimal:
    return decimal.Decimal(str(addyrt.to_decimal(value)))


def _divided(operation: Callable[..., decimal.Decimal], a: Any, b: Any) -> Decimal:
    if not (divisor := as_decimal(b)):
        raise ScriptError("division by zero", DIVIDE_BY_ZERO)
    exact = operation(as_decimal(a), divisor)
    fitting = as_decimal(result := from_decimal(exact))
    return result if fitting == exact else from_decimal(fitting.normalize(_ROOMY))


class Decimals(Parsing[Decimal]):
    """The static members of `System.Decimal`. They give the script's own decimals."""

    _styles = "Number"

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> Decimal:
        return from_decimal(number)

    @staticmethod
    def of(value: Any = 0) -> Decimal:
        """`new Decimal(value)`. Of a float it keeps 15 digits."""
        if isinstance(value, float):
            return from_decimal(decimal.Decimal(f"{value:.15g}"))
        return from_decimal(as_decimal(value))

    @staticmethod
    def round(value: Any, digits: Any = 0, mode: Any = "ToEven") -> Decimal:
        """The value with at most so many places."""
        number = as_decimal(value)
        places, mode = rounding_arguments(digits, mode, _MOST_PLACES)
        return from_decimal(_rounded(number, min(places, _places(number)), mode))

    @staticmethod
    def floor(value: Any) -> Decimal:
        """The whole number at or below."""
        return Decimals.round(value, "ToNegativeInfinity")

    @staticmethod
    def ceiling(value: Any) -> Decimal:
        """The whole number at or above."""
        return Decimals.round(value, "ToPositiveInfinity")

    @staticmethod
    def truncate(value: Any) -> Decimal:
        """The whole part."""
        return Decimals.round(value, "ToZero")

    @staticmethod
    def negate(value: Any) -> Decimal:
        """The value with the other sign."""
        return from_decimal(as_decimal(value).copy_negate())

    @staticmethod
    def abs(value: Any) -> Decimal:
        """The magnitude."""
        return from_decimal(as_decimal(value).copy_abs())

    @staticmethod
    def min(a: Any, b: Any) -> Decimal:
        """The lesser."""
        return from_decimal(min(as_decimal(b), as_decimal(a)))

    @staticmethod
    def max(a: Any, b: Any) -> Decimal:
        """The greater."""
        return from_decimal(max(as_decimal(a), as_decimal(b)))

    @staticmethod
    def add(a: Any, b: Any) -> Decimal:
        """The sum."""
        return from_decimal(_ROOMY.add(as_decimal(a), as_decimal(b)))

    @staticmethod
    def subtract(a: Any, b: Any) -> Decimal:
        """The difference."""
        return from_decimal(_ROOMY.subtract(as_decimal(a), as_decimal(b)))

    @staticmethod
    def multiply(a: Any, b: Any) -> Decimal:
        """The product."""
        return from_decimal(_ROOMY.multiply(as_decimal(a), as_decimal(b)))

    @staticmethod
    def divide(a: Any, b: Any) -> Decimal:
        """The quotient, to 28 or 29 digits."""
        return _divided(_ROOMY.divide, a, b)

    @staticmethod
    def remainder(a: Any, b: Any) -> Decimal:
        """The remainder, which has the sign of `a`."""
        return _divided(_ROOMY.remainder, a, b)

    @staticmethod
    def compare(a: Any, b: Any) -> int:
        """-1, 0 or 1."""
        return int(as_decimal(a).compare(as_decimal(b)))

    @staticmethod
    def equals(a: Any, b: Any) -> bool:
        """Whether they are the same number."""
        return not Decimals.compare(a, b)

    @staticmethod
    def to_int32(value: Any) -> int:
        """The whole part, as an int."""
        return as_integer(int(as_decimal(value)))

    @staticmethod
    def to_int64(value: Any) -> int:
        """The whole part, as a long."""
        return addyrt.Long(as_integer(int(as_decimal(value)), "Int64"))
