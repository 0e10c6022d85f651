"""Conversions to bool and to the numeric types."""

from __future__ import annotations

import math

import addyrt
from addyrt._errors import ARGUMENT, FORMAT, INVALID_CAST, OVERFLOW, PLAIN, ScriptError
from addyrt._floats import (
    divide_half_even,
    float_to_ratio,
    integer_to_float,
    ratio_to_float,
)
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, kind_of, native
from addyrt._long import Long

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

    from addyrt._decimal import Decimal
    from addyrt._rational import Rational

    _Rules = Mapping[str, Callable[[Any], Any]]

__all__ = [
    "to_bool",
    "to_complex",
    "to_decimal",
    "to_float",
    "to_int",
    "to_long",
    "to_rational",
    "truth",
]

ARITHMETIC = "ArithmeticException"
DECIMAL_PLACES = 50  # of a quotient, and of a converted rational
REALS = ("int", "long", "float", "decimal", "rational")
_WHOLE = ("bool", "int", "long")
_OWN = frozenset({str, float, int})
_BLANKS = " \t\n\v\f\r"
_DECIMAL_CHARACTERS = "0123456789.+-"


def _convert(value: Any, target: str, rules: _Rules) -> Any:
    kind = KINDS[type(value)]
    if rule := rules.get(kind):
        is_own = type(value) in _OWN or kind == "decimal" or kind == "rational"
        return rule(value if is_own else native(value))
    raise cannot_convert(value, target, PLAIN if kind == "instance" else INVALID_CAST)


def cannot_convert(value: object, target: str, name: str = INVALID_CAST) -> ScriptError:
    """The error for a value of the wrong type."""
    return ScriptError(f"a value of type {kind_of(value)} is no {target}", name)


def _unreadable(text: str, target: str) -> ScriptError:
    return ScriptError(f"{text!r} cannot be read as {target}", FORMAT)


def _finite(value: float, target: str, error: str) -> float:
    if not math.isfinite(value):
        raise ScriptError(f"no {target} has the value {value}", error)
    return value


def _unsigned(text: str) -> str:
    return text[1:] if text[:1] in "+-" else text


def _is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _parse_bool(text: str) -> bool:
    if text not in ("true", "false"):
        raise _unreadable(text, "true or false")
    return text == "true"


def _parse_integer(text: str) -> int:
    # `str.strip`, because the end of input is a string whose own methods raise.
    number = str.strip(text, _BLANKS)
    if not number.isascii():
        from addyrt._culture import current_culture

        number = current_culture().with_plain_sign(number)
    if not (number.isascii() and (number.isdigit() or _unsigned(number).isdigit())):
        raise _unreadable(text, "an integer")
    try:
        return int(number)
    except ValueError:  # more digits than Python reads
        return int(addyrt.Decimal(number))


def _ungrouped(text: str) -> str:
    """A number without the commas that a script skips, if it has just digits between."""
    whole, point, rest = text.partition(".")
    digits = whole.replace(",", "")
    is_grouped = whole.lstrip(" +-")[:1] != "," and digits.lstrip(" +-").isdigit()
    return digits + point + rest if is_grouped else text


def _parse_float(text: str) -> float:
    import addyrt._culture

    if (value := addyrt._culture.parse_float(str.strip(text, _BLANKS))) is None:
        raise _unreadable(text, "a float")
    return value


def _parse_decimal(text: str) -> Decimal:
    mantissa, mark, exponent = _unsigned(str.lower(text)).partition("e")
    whole, point, fraction = mantissa.partition(".")
    if (
        not _is_digits(whole + fraction)
        or (point and not fraction)
        or (mark and not (_is_digits(_unsigned(exponent)) and len(exponent) < 8))
    ):
        raise _unreadable(text, "a decimal")
    return addyrt.Decimal(text)


def _decimal_to_integer(value: Any) -> int:
    return int(value) if value.is_signed() else round(addyrt.Decimal(value))


def _rational_to_decimal(value: Any) -> Decimal:
    scaled = value.numerator * 10**DECIMAL_PLACES
    units = divide_half_even(scaled, value.denominator)
    return addyrt.Decimal(units) * addyrt.Decimal(f"1e-{DECIMAL_PLACES}")


def _exact_rational(value: Any) -> Rational:
    return addyrt.Rational(*value.as_integer_ratio())


_TO_BOOL: _Rules = {
    **dict.fromkeys(("void", "bool", *REALS, "complex"), bool),
    "string": _parse_bool,
}
_TO_INTEGER: _Rules = {
    **dict.fromkeys((*_WHOLE, "rational"), int),
    "void": lambda _: 0,
    "float": lambda value: int(_finite(value, "integer", OVERFLOW)),
    "decimal": _decimal_to_integer,
    "string": _parse_integer,
}
_TO_FLOAT: _Rules = {
    **dict.fromkeys(_WHOLE, integer_to_float),
    "void": lambda _: 0.0,
    "float": float,
    "decimal": lambda value: float(value) if value else 0.0,
    "rational": lambda value: ratio_to_float(value.numerator, value.denominator),
    "string": _parse_float,
}
_TO_DECIMAL: _Rules = {
    **dict.fromkeys(_WHOLE, lambda value: addyrt.Decimal(value)),
    "void": lambda _: addyrt.Decimal(0),
    "float": lambda value: addyrt.Decimal(repr(_finite(value, "decimal", ARITHMETIC))),
    "decimal": lambda value: addyrt.Decimal(value),
    "rational": _rational_to_decimal,
    "string": _parse_decimal,
}
_TO_RATIONAL: _Rules = {
    **dict.fromkeys((*_WHOLE, "decimal", "rational"), _exact_rational),
    "void": lambda _: addyrt.Rational(0),
    "float": lambda v: addyrt.Rational(
        *float_to_ratio(_finite(v, "rational", ARGUMENT))
    ),
}
_TO_COMPLEX: _Rules = {
    **dict.fromkeys(REALS, lambda value: complex(to_float(value))),
    "complex": complex,
}


def truth(value: object) -> bool:
    """A value as a condition.

    `None` and zero are false, and "true" and "false" are what they say. Any other
    string, and any collection or object, raises.
    """
    if value is True or value is False:
        return value
    if value is None or type(value) is int:
        return bool(value)
    if KINDS[type(value)] == "instance":
        raise cannot_convert(value, "bool")
    return to_bool(value)


def to_bool(value: object) -> bool:
    """`(bool)value`: `truth`, but for the name of the error that an instance raises."""
    result: bool = _convert(value, "bool", _TO_BOOL)
    return result


def to_int(value: object) -> int:
    """`(int)value`, which must fit 32 bits.

    It truncates, except that a positive decimal rounds half up. `None` is 0, and a
    string is parsed.
    """
    if type(value) is str:
        # Beyond what a script reads, Python takes only `_` and other alphabets.
        if len(value) < 10 and value.isascii() and "_" not in value:
            try:
                return int(value)
            except ValueError:
                pass
        number = _parse_integer(value)
    elif type(value) is int:
        number = value
    elif type(value) is float and MIN_INT < value < MAX_INT:
        return int(value)
    else:
        number = _convert(value, "int", _TO_INTEGER)
    if MIN_INT <= number <= MAX_INT:
        return number
    name = FORMAT if isinstance(value, str) else OVERFLOW
    raise ScriptError("the number does not fit in an int", name)


def to_long(value: object) -> int:
    """`(long)value`: like `to_int`, with no limit on size."""
    if type(value) is str and value.isascii() and value.isdigit() and len(value) < 20:
        return Long(value)
    return Long(_convert(value, "long", _TO_INTEGER))


def to_float(value: object) -> float:
    """`(float)value`. `None` is 0, and a string is parsed."""
    if type(value) is str:
        try:
            number = float(value if "," not in value else _ungrouped(value))
        except ValueError:
            pass
        else:  # Python also takes "inf", `_` and other alphabets
            if number - number == 0.0 and value.isascii() and "_" not in value:
                return number
        return _parse_float(value)
    if type(value) is float:
        return value
    if type(value) is int:
        return integer_to_float(value)
    result: float = _convert(value, "float", _TO_FLOAT)
    return result


def to_decimal(value: object) -> Decimal:
    """`(decimal)value`. A float gives the digits that it prints, so 0.1 is exactly 0.1."""
    if type(value) is str:
        if not value.strip(_DECIMAL_CHARACTERS) and value[-1:] != ".":
            try:
                return addyrt.Decimal._read(value)
            except ValueError:
                pass
        return _parse_decimal(value)
    if type(value) is int or type(value) is addyrt.Decimal:
        return addyrt.Decimal(value)
    if type(value) is float and value - value == 0.0:
        return addyrt.Decimal(repr(value))
    result: Decimal = _convert(value, "decimal", _TO_DECIMAL)
    return result


def to_rational(value: object) -> Rational:
    """`(rational)value`. A float gives a simple fraction close to it, so 0.1 is 1/10."""
    result: Rational = _convert(value, "rational", _TO_RATIONAL)
    return result


def to_complex(value: object) -> complex:
    """`(complex)value`, for a number of any type."""
    result: complex = _convert(value, "complex", _TO_COMPLEX)
    return result


# The ladder of types, from the lowest: of two operands, the lower converts to the other.
CONVERSIONS: _Rules = {
    "void": lambda _: None,
    "bool": truth,
    "int": to_int,
    "long": to_long,
    "float": to_float,
    "decimal": to_decimal,
    "rational": to_rational,
    "complex": to_complex,
}
RANKS = {kind: rank for rank, kind in enumerate(CONVERSIONS)}
