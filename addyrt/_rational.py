"""AddyScript's rational: what dividing two integers gives."""

from __future__ import annotations

import operator
from fractions import Fraction
from math import gcd

from addyrt._exact import PADDINGS, mixed
from addyrt._floats import float_power, ratio_to_float
from addyrt._kinds import native
from addyrt._number_formats import integer_digits
from addyrt._operands import whole_exponent, zero_divisor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Protocol, overload

    from addyrt._decimal import Decimal
    from addyrt._operands import Rule

    class _Operator(Protocol):
        @overload
        def __call__(self, other: Fraction | Decimal | float | None, /) -> Rational: ...
        @overload
        def __call__(self, other: object, /) -> Any: ...


__all__ = ["Rational"]

_allocate = object.__new__


def _lowest(numerator: int, denominator: int) -> Rational:
    """A rational from terms that have no common factor, the second being positive."""
    result = _allocate(Rational)
    result._numerator = numerator
    result._denominator = denominator
    return result


def _ratio(value: Any) -> tuple[int, int]:
    value = native(value)
    number = value if hasattr(value, "as_integer_ratio") else Fraction(value)
    return number.as_integer_ratio()


# These take the terms of two fractions. They cancel before they multiply, which keeps
# long sums and products fast.
def _sum(a: int, b: int, c: int, d: int) -> Rational:
    if (shared := gcd(b, d)) == 1:
        numerator = a * d + c * b
    else:
        b //= shared
        numerator = a * (d // shared) + c * b
        if (left := gcd(numerator, shared)) > 1:
            numerator, d = numerator // left, d // left
    result = _allocate(Rational)
    result._numerator = numerator
    result._denominator = b * d
    return result


def _difference(a: int, b: int, c: int, d: int) -> Rational:
    return _sum(a, b, -c, d)


def _product(a: int, b: int, c: int, d: int) -> Rational:
    first, second = gcd(a, d), gcd(c, b)
    return _lowest((a // first) * (c // second), (b // second) * (d // first))


def _quotient(a: int, b: int, c: int, d: int) -> Rational:
    if not c:
        raise zero_divisor()
    return _product(a, b, d, c) if c > 0 else _product(a, b, -d, -c)


def _operators(
    operate: Callable[[int, int, int, int], Rational], helper: str
) -> tuple[_Operator, _Operator]:
    """A special method and its reflection."""

    def forward(self: Rational, other: Any) -> Any:
        if type(other) is Rational:
            return operate(
                self._numerator, self._denominator, other._numerator, other._denominator
            )
        if type(other) is int:
            return operate(self._numerator, self._denominator, other, 1)
        return mixed(helper, self, other)

    def reflected(self: Rational, other: Any) -> Any:
        if type(other) is int:
            return operate(other, 1, self._numerator, self._denominator)
        return mixed(helper, other, self)

    return forward, reflected  # type: ignore[return-value]


def _comparison(compare: Rule, helper: str) -> Callable[[Rational, Any], bool]:
    def comparison(self: Rational, other: Any) -> Any:
        if type(other) is Rational or type(other) is int:
            mine = self._numerator * other.denominator
            return compare(mine, other.numerator * self._denominator)
        return NotImplemented if other is None else mixed(helper, self, other)

    return comparison


class Rational(Fraction):
    """A `Fraction` that follows AddyScript.

    It stays exact next to a float, which counts for the simple fraction close to it.
    Its text is `(3/4)`, or `2` when it is whole.
    """

    __slots__ = ()
    __addy_kind__ = "rational"
    _numerator: int
    _denominator: int

    def __new__(cls, numerator: Any = 0, denominator: Any = 1) -> Rational:
        if not (type(numerator) is int and type(denominator) is int):
            a, b = _ratio(numerator)
            c, d = _ratio(denominator)
            numerator, denominator = int(a * d), int(b * c)
        shared = gcd(numerator, denominator)
        if denominator <= 0:
            if not denominator:
                raise zero_divisor()
            shared = -shared
        self = _allocate(cls)
        self._numerator = numerator // shared
        self._denominator = denominator // shared
        return self

    __add__, __radd__ = _operators(_sum, "add")
    __sub__, __rsub__ = _operators(_difference, "subtract")
    __mul__, __rmul__ = _operators(_product, "multiply")
    __truediv__, __rtruediv__ = _operators(_quotient, "divide")

    if not TYPE_CHECKING:
        __lt__ = _comparison(operator.lt, "less")
        __le__ = _comparison(operator.le, "less_equal")
        __gt__ = _comparison(operator.gt, "greater")
        __ge__ = _comparison(operator.ge, "greater_equal")
        __eq__ = _comparison(operator.eq, "equal")
        __hash__ = Fraction.__hash__

    if TYPE_CHECKING:

        @overload  # type: ignore[override]
        def __pow__(self, exponent: int, /) -> Rational: ...
        @overload
        def __pow__(self, exponent: object, /) -> Any: ...

    def __pow__(self, exponent: Any, /) -> Any:
        if not isinstance(exponent, (int, Rational)):
            return mixed("power", self, exponent)
        if exponent.denominator != 1:
            return float_power(float(self), float(exponent))
        count = whole_exponent(exponent)
        return _lowest(self._numerator**count, self._denominator**count)

    def __rpow__(self, base: Any, modulo: Any = None) -> Any:
        return mixed("power", base, self)

    def __neg__(self) -> Rational:
        return _lowest(-self._numerator, self._denominator)

    def __pos__(self) -> Rational:
        return self

    def __abs__(self) -> Rational:
        return _lowest(abs(self._numerator), self._denominator)

    def __float__(self) -> float:
        return ratio_to_float(self._numerator, self._denominator)

    def __str__(self) -> str:
        numerator = integer_digits(self._numerator)
        if self._denominator == 1:
            return numerator
        return f"({numerator}/{integer_digits(self._denominator)})"

    def __format__(self, spec: str) -> str:
        if padding := PADDINGS[spec]:
            return format(str(self), padding)
        return format(float(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._numerator, self._denominator)
