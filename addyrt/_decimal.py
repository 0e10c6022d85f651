"""AddyScript's decimal: exact, and of any size."""

from __future__ import annotations

import operator
import sys
from math import gcd, inf

from addyrt._arithmetic import whole_exponent
from addyrt._convert import DECIMAL_PLACES
from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._exact import mixed, padded
from addyrt._floats import float_power
from addyrt._number_formats import integer_digits
from addyrt._operands import zero_divisor

TYPE_CHECKING = False
if TYPE_CHECKING:
    import decimal
    from collections.abc import Callable
    from fractions import Fraction
    from typing import Any, Protocol, overload

    from addyrt._operands import Rule
    from addyrt._rational import Rational

    class _Operator(Protocol):
        @overload
        def __call__(
            self, other: Decimal | decimal.Decimal | float | None, /
        ) -> Decimal: ...
        @overload
        def __call__(self, other: Fraction, /) -> Rational: ...
        @overload
        def __call__(self, other: object, /) -> Any: ...


__all__ = ["Decimal"]

# Trailing zeros are dropped only when they would show, or when they pile up beyond this.
_LAZY_SCALE = 64
_CACHE_LIMIT = 1000
_allocate = object.__new__


class _PowersOfTen(dict[int, int]):
    def __missing__(self, exponent: int) -> int:
        power: int = 10**exponent
        return power


_TENS = _PowersOfTen({exponent: 10**exponent for exponent in range(2 * _LAZY_SCALE)})
_PARSED: dict[str, Decimal] = {}


def _make(units: int, scale: int, shows_zeros: bool = False) -> Decimal:
    result = _allocate(Decimal)
    result._units = units
    result._scale = scale
    result._shows_zeros = shows_zeros
    return result


def _stripped(units: int, scale: int) -> tuple[int, int]:
    """The same number without trailing zeros after the point."""
    for step in (16, 1):
        while scale >= step and not units % _TENS[step]:
            units, scale = units // _TENS[step], scale - step
    return units, scale


def _parse(value: Any) -> Decimal:
    if isinstance(value, str) and len(value) < _LAZY_SCALE:
        whole, _, fraction = value.partition(".")
        if (whole + fraction).isdecimal():
            return _make(int(whole + fraction), len(fraction))
    import decimal

    context = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX, traps=[])
    number = decimal.Decimal(str(value) if isinstance(value, float) else value, context)
    if not number.is_finite():
        raise ValueError(f"{value!r} is not a decimal number")
    scale = max(0, -int(number.as_tuple().exponent))
    return _make(int(number.scaleb(scale, context)), scale)


def _aligned(a: Decimal, b: Decimal) -> tuple[int, int, int]:
    """The units of two decimals at one scale, and that scale."""
    gap = a._scale - b._scale
    if gap >= 0:
        return a._units, b._units * _TENS[gap], a._scale
    return a._units * _TENS[-gap], b._units, b._scale


def _divide(a: Decimal, b: Decimal) -> Decimal:
    dividend, divisor, _ = _aligned(a, b)
    if not divisor:
        raise zero_divisor()
    size = abs(dividend) * _TENS[DECIMAL_PLACES] // abs(divisor)
    units = size if (dividend < 0) == (divisor < 0) else -size
    return _make(*_stripped(units, DECIMAL_PLACES))


def _remainder(a: Decimal, b: Decimal) -> Decimal:
    dividend, divisor, scale = _aligned(a, b)
    if not divisor:
        raise zero_divisor()
    size = abs(dividend) % abs(divisor)
    return _make(size if dividend >= 0 else -size, scale)


def _multiply(a: Decimal, b: Any) -> Any:
    if type(b) is Decimal:
        units, scale = a._units * b._units, a._scale + b._scale
        if scale > _LAZY_SCALE:
            units, scale = _stripped(units, scale)
    elif type(b) is int:
        units, scale = a._units * b, a._scale
    else:
        return mixed("multiply", a, b)
    result = _allocate(Decimal)
    result._units = units
    result._scale = scale
    result._shows_zeros = False
    return result


def _additive(combine: Rule, helper: str) -> _Operator:
    """`+` or `-`. Like `_multiply`, it avoids calls: they cost more than the sum."""

    def forward(a: Decimal, b: Any) -> Any:
        scale = a._scale
        if type(b) is Decimal:
            gap = scale - b._scale
            if not gap:
                units = combine(a._units, b._units)
            elif gap > 0:
                units = combine(a._units, b._units * _TENS[gap])
            else:
                units, scale = combine(a._units * _TENS[-gap], b._units), b._scale
        elif type(b) is int:
            units = combine(a._units, b * _TENS[scale])
        else:
            return mixed(helper, a, b)
        result = _allocate(Decimal)
        result._units = units
        result._scale = scale
        result._shows_zeros = False
        return result

    return forward  # type: ignore[return-value]


def _forward(operate: Rule, helper: str) -> _Operator:
    def forward(self: Decimal, other: Any) -> Any:
        if type(other) is int:
            return operate(self, _make(other, 0))
        if type(other) is Decimal:
            return operate(self, other)
        return mixed(helper, self, other)

    return forward  # type: ignore[return-value]


def _reflected(operate: Rule, helper: str) -> _Operator:
    def reflected(self: Decimal, other: Any) -> Any:
        if type(other) is int:
            return operate(_make(other, 0), self)
        return mixed(helper, other, self)

    return reflected  # type: ignore[return-value]


def _comparison(compare: Rule, helper: str) -> Callable[[Decimal, object], bool]:
    def comparison(a: Decimal, b: Any) -> Any:
        if type(b) is int:
            return compare(a._units, b * _TENS[a._scale])
        if type(b) is Decimal:
            return compare(a._units * _TENS[b._scale], b._units * _TENS[a._scale])
        return NotImplemented if b is None else mixed(helper, a, b)

    return comparison


class Decimal:
    """An exact decimal number, from an int, a text or a `decimal.Decimal`.

    `+`, `-`, `*`, `%` and `**` are exact, `/` is cut at 50 places, and `round` takes a
    half away from zero; no decimal context plays a part. A float operand counts for the
    digits that it prints. The text has no exponent, and no trailing zeros but those
    that `round` makes.

    It mixes, compares and hashes with `decimal.Decimal`, and `to_standard` gives one.
    """

    # The value is `_units / 10**_scale`. Plain integers are faster than a subclass of
    # `decimal.Decimal`, which would have to name a context and copy every result.
    __slots__ = ("_scale", "_shows_zeros", "_units")
    __addy_kind__ = "decimal"
    _units: int
    _scale: int
    _shows_zeros: bool

    def __new__(cls, value: Decimal | decimal.Decimal | float | str = 0) -> Decimal:
        if type(value) is str:  # most often a literal, and perhaps inside a loop
            if (parsed := _PARSED.get(value)) is None:
                parsed = _parse(value)
                if len(_PARSED) < _CACHE_LIMIT:
                    _PARSED[value] = parsed
            return parsed
        if isinstance(value, int):
            return _make(int(value), 0)
        return value if isinstance(value, Decimal) else _parse(value)

    __add__ = _additive(operator.add, "add")
    __sub__ = _additive(operator.sub, "subtract")
    __truediv__ = _forward(_divide, "divide")
    __mod__ = _forward(_remainder, "remainder")
    __radd__ = __add__
    __rsub__ = _reflected(operator.sub, "subtract")
    __rtruediv__ = _reflected(_divide, "divide")
    __rmod__ = _reflected(_remainder, "remainder")
    __lt__ = _comparison(operator.lt, "less")
    __le__ = _comparison(operator.le, "less_equal")
    __gt__ = _comparison(operator.gt, "greater")
    __ge__ = _comparison(operator.ge, "greater_equal")

    if TYPE_CHECKING:
        __mul__: _Operator
        __rmul__: _Operator
    else:
        __mul__ = __rmul__ = _multiply
        __eq__ = _comparison(operator.eq, "equal")

    if TYPE_CHECKING:

        @overload
        def __pow__(self, exponent: int, /) -> Decimal: ...
        @overload
        def __pow__(self, exponent: object, /) -> Any: ...

    def __pow__(self, exponent: Any, /) -> Any:
        if not isinstance(exponent, (int, Decimal)):
            return mixed("power", self, exponent)
        if exponent != int(exponent):
            return float_power(float(self), float(exponent))
        count = whole_exponent(exponent)
        units, scale = self._shown()
        return _make(units**count, scale * count, self._shows_zeros)

    def __rpow__(self, base: Any, /) -> Any:
        return mixed("power", base, self)

    def __neg__(self) -> Decimal:
        return _make(-self._units, self._scale, self._shows_zeros)

    def __pos__(self) -> Decimal:
        return self

    def __abs__(self) -> Decimal:
        return -self if self._units < 0 else self

    def __bool__(self) -> bool:
        return self._units != 0

    def __hash__(self) -> int:
        modulus = sys.hash_info.modulus  # as for every number in Python
        return hash(self._units * pow(10, -self._scale, modulus))

    def __float__(self) -> float:
        try:
            return self._units / _TENS[self._scale]
        except OverflowError:
            return inf if self._units > 0 else -inf

    def __floor__(self) -> int:
        return self._units // _TENS[self._scale]

    def __ceil__(self) -> int:
        return -(-self._units // _TENS[self._scale])

    def __trunc__(self) -> int:
        return self.__floor__() if self._units >= 0 else self.__ceil__()

    def __int__(self) -> int:
        return self.__trunc__()

    if TYPE_CHECKING:

        @overload
        def __round__(self, /) -> int: ...
        @overload
        def __round__(self, places: int, /) -> Decimal: ...

    def __round__(self, places: int | None = None, /) -> Any:
        if places is None:
            return int(round(self, 0))
        if places < 0:
            raise ScriptError("a decimal's precision cannot be negative", OUT_OF_RANGE)
        if self._scale <= places:
            return self
        units, unit = self._units, _TENS[self._scale - places]
        if not (units % unit or self._shows_zeros):
            return self  # only unseen zeros would go
        result = _allocate(Decimal)
        half = unit >> 1
        result._units = (
            (units + half) // unit if units > 0 else -((half - units) // unit)
        )
        result._scale = places
        result._shows_zeros = True
        return result

    def as_integer_ratio(self) -> tuple[int, int]:
        """Its numerator and positive denominator, in lowest terms."""
        denominator = _TENS[self._scale]
        shared = gcd(self._units, denominator)
        return self._units // shared, denominator // shared

    def to_standard(self) -> decimal.Decimal:
        """The same number as a `decimal.Decimal`."""
        import decimal

        return decimal.Decimal(str(self))

    def _shown(self) -> tuple[int, int]:
        """Its units and scale, with just the trailing zeros that its text has."""
        if self._shows_zeros:
            return self._units, self._scale
        return _stripped(self._units, self._scale)

    def __str__(self) -> str:
        units, scale = self._shown()
        digits = integer_digits(abs(units)).zfill(scale + 1)
        text = f"{digits[:-scale]}.{digits[-scale:]}" if scale else digits
        return f"-{text}" if units < 0 else text

    def __repr__(self) -> str:
        return f"Decimal({str(self)!r})"

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        return padded(str(self), spec) or format(self.to_standard(), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return _make, (self._units, self._scale, self._shows_zeros)
