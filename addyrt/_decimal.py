"""AddyScript's decimal: exact, and of any size."""

from __future__ import annotations

import decimal
from decimal import ROUND_HALF_UP

from addyrt._arithmetic import whole_exponent
from addyrt._convert import DECIMAL_PLACES, to_float
from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._exact import mixed, padded
from addyrt._floats import float_power
from addyrt._operands import zero_divisor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction
    from typing import Any, Protocol, overload

    from addyrt._operands import Rule
    from addyrt._rational import Rational

    class _Operator(Protocol):
        @overload
        def __call__(self, other: decimal.Decimal | float | None, /) -> Decimal: ...
        @overload
        def __call__(self, other: Fraction, /) -> Rational: ...
        @overload
        def __call__(self, other: object, /) -> Any: ...


__all__ = ["Decimal"]

_Standard = decimal.Decimal
# Every operation names this context, so that the thread's own plays no part.
_EXACT = decimal.Context(
    prec=decimal.MAX_PREC,
    rounding=ROUND_HALF_UP,
    Emin=decimal.MIN_EMIN,
    Emax=decimal.MAX_EMAX,
    clamp=0,
    traps=[decimal.InvalidOperation, decimal.Overflow],
)
_strip_zeros = _EXACT.normalize
_quantize = _EXACT.quantize
_multiply = _EXACT.multiply
# The last place that rounding keeps: 1, 0.1, 0.01 and so on.
_UNITS = {places: _Standard(f"1e-{places}") for places in range(DECIMAL_PLACES + 1)}


def _divide(a: Any, b: Any) -> _Standard:
    scaled = _EXACT.scaleb(a, DECIMAL_PLACES)
    if _EXACT.is_zero(b):
        raise zero_divisor()
    return _strip_zeros(_EXACT.scaleb(_EXACT.divide_int(scaled, b), -DECIMAL_PLACES))


def _remainder(a: Any, b: Any) -> _Standard:
    if _EXACT.is_finite(a) and _EXACT.is_zero(b):
        raise zero_divisor()
    return _EXACT.remainder(a, b)


def _operators(operate: Rule, helper: str) -> tuple[_Operator, _Operator]:
    """A special method and its reflection. `operate` takes only decimals and integers."""

    def forward(self: Decimal, other: Any) -> Any:
        try:
            return Decimal(operate(self, other))
        except TypeError:
            return mixed(helper, self, other)

    def reflected(self: Decimal, other: Any) -> Any:
        try:
            return Decimal(operate(other, self))
        except TypeError:
            return mixed(helper, other, self)

    return forward, reflected  # type: ignore[return-value]


class Decimal(_Standard):
    """A `decimal.Decimal` that follows AddyScript, whatever the decimal context.

    `+`, `-`, `*`, `%` and `**` are exact, `/` is cut at 50 places, and `round` takes a
    half away from zero. In arithmetic the other operand may be a float, which counts
    for the digits that it prints. The text has no exponent, and no trailing zeros but
    those that `round` makes.
    """

    __slots__ = ()
    __addy_kind__ = "decimal"

    __add__, __radd__ = _operators(_EXACT.add, "add")
    __sub__, __rsub__ = _operators(_EXACT.subtract, "subtract")
    __truediv__, __rtruediv__ = _operators(_divide, "divide")
    __mod__, __rmod__ = _operators(_remainder, "remainder")

    if TYPE_CHECKING:
        __mul__: _Operator
        __rmul__: _Operator
    else:

        def __mul__(self, other):
            try:
                # Only products can pile up trailing zeros; the rest wait for the text.
                return Decimal(_strip_zeros(_multiply(self, other)))
            except TypeError:
                return mixed("multiply", self, other)

        __rmul__ = __mul__
        # Naming these spares Python the search for a subclass's reflected method.
        __iadd__, __isub__ = __add__, __sub__

    if TYPE_CHECKING:

        @overload  # type: ignore[override]
        def __pow__(self, exponent: int, /) -> Decimal: ...
        @overload
        def __pow__(self, exponent: object, /) -> Any: ...

    def __pow__(self, exponent: Any, /) -> Any:
        if not isinstance(exponent, (int, _Standard)):
            return mixed("power", self, exponent)
        if exponent != int(exponent):
            return float_power(float(self), to_float(exponent))
        count = whole_exponent(exponent)
        if not count:
            return Decimal(1)
        power = _EXACT.power(self._shown(), count)
        if type(self) is not _Rounded:
            return Decimal(power)
        return _Rounded(_quantize(power, _unit(self._places() * count)))

    def __rpow__(self, base: Any, modulo: Any = None) -> Any:
        return mixed("power", base, self)

    def __neg__(self) -> Decimal:
        return type(self)(self.copy_negate())

    def __pos__(self) -> Decimal:
        return self

    def __abs__(self) -> Decimal:
        return type(self)(self.copy_abs())

    def __float__(self) -> float:
        return _Standard.__float__(self) if self else 0.0

    if TYPE_CHECKING:

        @overload
        def __round__(self, /) -> int: ...
        @overload
        def __round__(self, places: int, /) -> Decimal: ...

    def __round__(self, places: int | None = None, /) -> Any:
        if places is None:
            return int(round(self, 0))
        try:
            rounded = _quantize(self, _UNITS[places])
        except KeyError:
            rounded = _quantize(self, _unit(places))
        if self == rounded and self._places() <= places:
            return self
        return _Rounded(rounded)

    def _shown(self) -> _Standard:
        """The value with just the trailing zeros that its text has."""
        return _strip_zeros(self)

    def _places(self) -> int:
        return max(0, -int(self._shown().as_tuple().exponent))

    def __str__(self) -> str:
        shown = self._shown()
        return _Standard.__format__(shown if shown else shown.copy_abs(), "f")

    def __repr__(self) -> str:
        return f"Decimal({str(self)!r})"

    def __format__(self, spec: str, context: Any = None, /) -> str:
        text = str(self)
        if not spec:
            return text
        return padded(text, spec) or format(_Standard(text), spec)

    def __reduce__(self) -> tuple[Any, tuple[str]]:
        return type(self), (str(self),)


class _Rounded(Decimal):
    """What `round` gives: a decimal whose trailing zeros show."""

    __slots__ = ()

    def _shown(self) -> _Standard:
        return self


def _unit(places: int) -> _Standard:
    if places < 0:
        raise ScriptError("a decimal's precision cannot be negative", OUT_OF_RANGE)
    return _EXACT.scaleb(1, -places)
