"""AddyScript's decimal: exact, and of any size."""

from __future__ import annotations

import decimal

from addyrt._convert import DECIMAL_PLACES, to_decimal
from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._exact import PADDINGS, mixed
from addyrt._floats import float_power
from addyrt._kinds import Memo, native
from addyrt._operands import whole_exponent, zero_divisor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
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

# Trailing zeros are dropped only when they would show, or when a result is this long.
_LAZY_DIGITS = 100


def _context(digits: int, exponents: int, *traps: Any) -> decimal.Context:
    """Every setting is given, since the rest would come from `DefaultContext`."""
    return decimal.Context(
        digits, decimal.ROUND_HALF_UP, -exponents, exponents, 1, 0, [], list(traps)
    )


_EXACT = _context(decimal.MAX_PREC, decimal.MAX_EMAX)
_SHORT = _context(_LAZY_DIGITS, _LAZY_DIGITS, decimal.Rounded, decimal.Clamped)
_WHOLE_DIGITS = 20
_CUT = _context(_WHOLE_DIGITS + DECIMAL_PLACES, decimal.MAX_EMAX)
_CUT.rounding = decimal.ROUND_DOWN
_UNITS: dict[Any, decimal.Decimal] = {
    places: _EXACT.scaleb(1, -places) for places in range(DECIMAL_PLACES + 1)
}
_CENT, _LAST_PLACE = _UNITS[2], _UNITS[DECIMAL_PLACES]
# Bound once, for the operations that loops spend their time in.
_product, _quantize = _SHORT.multiply, _EXACT.quantize


def _stripped(number: decimal.Decimal) -> decimal.Decimal:
    """The same number without trailing zeros after the point, or a sign on zero."""
    return _EXACT.add(_EXACT.normalize(number), 0)


def _make(units: int, scale: int, shows_zeros: bool = False) -> Decimal:
    """`units / 10**scale`. Pickles name this function."""
    return _showing(_EXACT.scaleb(units, -scale), shows_zeros)


def _showing(number: decimal.Decimal, shows_zeros: bool) -> Decimal:
    result = _wrap(number)
    if shows_zeros:
        result._rounded_from = None
    return result


def _parse(value: Any) -> Decimal:
    number = _wrap(value, _EXACT)
    if not number.is_finite():
        raise ValueError(f"{value!r} is not a decimal number")
    return number or _ZERO


def _divide(a: Any, b: Any) -> decimal.Decimal:
    quotient = _CUT.divide(a, b)
    if not b:
        raise zero_divisor()
    if quotient.adjusted() < _WHOLE_DIGITS:  # so it has all the places
        return _CUT.normalize(_CUT.quantize(quotient, _LAST_PLACE)) or _ZERO
    units = _EXACT.divide_int(a, _EXACT.multiply(b, _LAST_PLACE))
    return _stripped(_EXACT.multiply(units, _LAST_PLACE))


def _remainder(a: Any, b: Any) -> decimal.Decimal:
    rest = _EXACT.remainder(a, b)
    if not b:
        raise zero_divisor()
    return _EXACT.plus(rest)


def _forward(helper: str, operate: Rule, at_length: Rule | None = None) -> _Operator:
    """`operate` takes only decimals and ints, and may leave a long result to `at_length`."""

    def forward(*pair: Any) -> Any:  # C takes a tuple, so this one is passed on
        try:
            return _wrap(operate(*pair))
        except decimal.DecimalException:
            assert at_length
            return _wrap(_stripped(at_length(*pair)))
        except TypeError:
            pass
        if type(pair[1]) is float:
            return forward(pair[0], to_decimal(pair[1]))
        return mixed(helper, *pair)

    return forward


def _reflected(helper: str, forward: Any) -> _Operator:
    def reflected(self: Decimal, other: Any) -> Any:
        if type(other) is int or isinstance(other, _Standard):
            return forward(other, self)
        if type(other) is float:
            return forward(to_decimal(other), self)
        return mixed(helper, other, self)

    return reflected  # type: ignore[return-value]


def _multiply(*pair: Any) -> Any:
    try:
        product = _product(*pair)
        return _wrap(product) if product else _ZERO  # which has no sign
    except decimal.DecimalException:
        return _wrap(_stripped(_EXACT.multiply(*pair)))
    except TypeError:
        pass
    if type(pair[1]) is float:
        return _multiply(pair[0], to_decimal(pair[1]))
    return mixed("multiply", *pair)


def _comparison(compare: Rule, helper: str) -> Callable[[Decimal, object], bool]:
    def comparison(a: Decimal, b: Any) -> Any:
        if type(b) is int:
            return compare(a, b or _ZERO)  # which needs no converting
        if type(b) is Decimal or type(b) is _Standard:
            return compare(a, b)
        if type(b) is float and b - b == 0.0:
            return compare(a, to_decimal(b))
        return NotImplemented if b is None else mixed(helper, a, b)

    return comparison


class _Converting(type):
    """Does the work of `__new__`, so that each result can be made without Python code."""

    def __call__(cls, value: Any = 0) -> Any:
        if type(value) is str:  # most often a literal, and perhaps inside a loop
            return _LITERALS[value]
        if type(value) is int:
            return _wrap(value) if value else _ZERO
        if isinstance(value, Decimal):
            return value
        number = native(value)
        return _parse(repr(float(number)) if isinstance(number, float) else number)


class Decimal(decimal.Decimal, metaclass=_Converting):
    """A `decimal.Decimal` with AddyScript's arithmetic, from a number or a text.

    `+`, `-`, `*`, `%` and `**` are exact, `/` is cut at 50 places, and `round` takes a
    half away from zero; the thread's context plays no part. A float operand counts for
    the digits that it prints. The text has no exponent, and no trailing zeros but those
    that `round` makes.

    The methods that it inherits, such as `quantize`, give a plain `decimal.Decimal`.
    """

    # Set only on what `round` makes, or what keeps its zeros: then it is None. Whether
    # rounding changed anything is left for `_shown` to find out, since few are shown.
    __slots__ = ("_rounded_from",)
    __addy_kind__ = "decimal"

    _rounded_from: Decimal | None
    _read = staticmethod(_parse)  # for data, which would only crowd out the literals

    if TYPE_CHECKING:

        def __new__(cls, value: decimal.Decimal | float | str = 0) -> Decimal: ...

    __add__ = __radd__ = _forward("add", _SHORT.add, _EXACT.add)
    __sub__ = _forward("subtract", _SHORT.subtract, _EXACT.subtract)
    __truediv__ = _forward("divide", _divide)
    __mod__ = _forward("remainder", _remainder)
    __rsub__ = _reflected("subtract", __sub__)
    __rtruediv__ = _reflected("divide", __truediv__)
    __rmod__ = _reflected("remainder", __mod__)

    if TYPE_CHECKING:
        __mul__: _Operator
        __rmul__: _Operator
    else:
        __mul__ = __rmul__ = _multiply
        __iadd__, __isub__ = __add__, __sub__  # which Python finds sooner
        __lt__ = _comparison(_Standard.__lt__, "less")
        __le__ = _comparison(_Standard.__le__, "less_equal")
        __gt__ = _comparison(_Standard.__gt__, "greater")
        __ge__ = _comparison(_Standard.__ge__, "greater_equal")
        __eq__ = _comparison(_Standard.__eq__, "equal")
        __ne__ = _comparison(_Standard.__ne__, "not_equal")
        __hash__ = _Standard.__hash__

    if TYPE_CHECKING:

        @overload  # type: ignore[override]
        def __pow__(self, exponent: int, /) -> Decimal: ...
        @overload
        def __pow__(self, exponent: object, /) -> Any: ...

    def __pow__(self, exponent: Any, /) -> Any:
        if not isinstance(exponent, (int, Decimal)):
            return mixed("power", self, exponent)
        if exponent != int(exponent):
            return float_power(float(self), float(exponent))
        if not (count := whole_exponent(exponent)):
            return Decimal(1)
        if not self:
            return _make(0, self._places() * count, self._keeps_zeros())
        return _showing(_EXACT.power(self._shown(), count), self._keeps_zeros())

    def __rpow__(self, base: Any, modulo: Any = None, /) -> Any:
        return mixed("power", base, self)

    def __neg__(self) -> Decimal:
        if hasattr(self, "_rounded_from"):
            return _showing(_EXACT.minus(self._shown()), True)
        return _wrap(self.copy_negate()) if self else self

    def __pos__(self) -> Decimal:
        return self

    def __abs__(self) -> Decimal:
        return self.__neg__() if self.is_signed() else self

    if TYPE_CHECKING:

        @overload
        def __round__(self, /) -> int: ...
        @overload
        def __round__(self, places: int, /) -> Decimal: ...

    def __round__(self, places: int | None = None, /) -> Any:
        if (unit := _CENT if places == 2 else _UNITS.get(places)) is None:
            if places is None:
                return int(_EXACT.to_integral_value(self))
            if places < 0:
                message = "a decimal's precision cannot be negative"
                raise ScriptError(message, OUT_OF_RANGE)
            if places >= self._places():
                return self
            unit = _EXACT.scaleb(1, -places)
        if self is _ZERO:
            return self
        rounded = _quantize(self, unit)
        result = _wrap(rounded or rounded.copy_abs())
        result._rounded_from = self
        return result

    def to_standard(self) -> decimal.Decimal:
        """The same number, with Python's own arithmetic and text."""
        return _Standard(str(self))

    def _keeps_zeros(self) -> bool:
        return hasattr(self, "_rounded_from")

    def _shown(self) -> decimal.Decimal:
        """The number with just the trailing zeros that its text has.

        A rounding that changed nothing adds no zeros, though it may drop some.
        """
        shown = number = self
        while number._keeps_zeros():
            source = number._rounded_from
            if source is None or source != number:
                if number is not self:  # spare the next call this walk
                    self._rounded_from = _showing(shown, True)
                return shown
            number = source
            if number.compare_total_mag(shown) > 0:  # it has fewer places
                shown = number
        if number is not self:
            self._rounded_from = number
        return _stripped(self)

    def _places(self) -> int:
        return max(0, -int(self._shown().as_tuple().exponent))

    def __str__(self) -> str:
        text = _EXACT.to_sci_string(self)
        if "E" not in text:
            if text[-1] != "0" or "." not in text:
                return text
            if self and not hasattr(self, "_rounded_from"):
                return text.rstrip("0").rstrip(".")
        return _Standard.__format__(self._shown(), "f")

    def __repr__(self) -> str:
        return f"Decimal({str(self)!r})"

    def __format__(self, spec: str, context: Any = None, /) -> str:
        text = self.__str__()
        if not spec:
            return text
        if padding := PADDINGS[spec]:
            return format(text, padding)
        return format(_Standard(text), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        scale = self._places()
        return _make, (int(_EXACT.scaleb(self, scale)), scale, self._keeps_zeros())


_wrap: Callable[..., Decimal] = vars(type)["__call__"].__get__(Decimal)
_ZERO = _wrap(0)
_LITERALS = Memo(_parse)
