"""The rows of the casts to bool and to the numeric types."""

import math
from collections.abc import Callable

from addyrt import ScriptError, to_float
from transpiler.library.bounds import INT_RANGE, UNBOUNDED, Bounds, bounded, bounds_of
from transpiler.library.numeric import (
    FRACTIONAL,
    exceeds,
    fits,
    is_huge,
    is_large,
    is_small,
    number_in,
    proven_or_assumed,
    without_longs,
)
from transpiler.library.rows import Assumption, Call, Form, Role, Row
from transpiler.types.lattice import (
    ANY_FLOAT,
    BOOL,
    COMPLEX,
    DECIMAL,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    NAN,
    NEVER,
    NULL,
    NUMBER,
    RATIONAL,
    REAL,
    STRING,
    Type,
    constant,
)

_WHOLE = INTEGER | BOOL
_TRUNCATED = _WHOLE | FLOAT | RATIONAL  # a decimal rounds


def _integer_bounds(value: Type) -> Bounds:
    if value.within(STRING) and value.texts == frozenset([1]):
        return Bounds(0, 9)  # one character is a digit, or an error
    return bounds_of(value) if value.within(_WHOLE | NULL) else UNBOUNDED


def _int_result(call: Call) -> Type:
    if not call["value"]:
        return NEVER
    low, high = _integer_bounds(call["value"])
    if call.world.exact:  # what does not fit raises
        low = min(max(low, INT_RANGE.low), INT_RANGE.high)
        high = max(min(high, INT_RANGE.high), INT_RANGE.low)
    return bounded(INT, Bounds(low, high))


def _long_result(call: Call) -> Type:
    return bounded(LONG, _integer_bounds(call["value"])) if call["value"] else NEVER


def _spelled_number(text: object) -> float | None:
    """What a constant string converts to, if Python reads it as a number too."""
    if not isinstance(text, str):
        return None
    try:
        float(text)
        return float(to_float(text))
    except (ValueError, ScriptError):
        return None


def _float_result(call: Call) -> Type:
    value = call["value"]
    if not value:
        return NEVER
    if (spelled := _spelled_number(value.constant)) is not None:
        return constant(FLOAT, spelled) if math.isfinite(spelled) else ANY_FLOAT
    if value.has(NAN) or is_huge(value):
        return ANY_FLOAT
    if call.world.exact and not (
        value.within(_WHOLE | NULL | FLOAT) and is_small(value)
    ):
        return ANY_FLOAT
    if (number := number_in(value)) is not None and is_small(value):
        return constant(FLOAT, float(number))
    return FLOAT


def _as_int(call: Call) -> str:
    value = call["value"]
    may_be_long = call.world.keeps_long and (value.has(LONG) or call.world.exact)
    return "value" if value.within(INTEGER) and not may_be_long else "int(value)"


def _as_long(call: Call) -> str:
    value = call["value"]
    if value.within(INTEGER if without_longs(call) else LONG):
        return "value"
    return "int(value)" if without_longs(call) else "Long(value)"


def _through_float(template: str, takes: Type) -> list[Form]:
    return proven_or_assumed(
        template,
        takes,
        proof=lambda c: is_small(c["value"]),
        breach=lambda c: is_large(c["value"]),
        assumes=Assumption.FLOAT_COMPARISON,
    )


def _decimal_literal(call: Call) -> str | None:
    value = call.literals.get("value")
    if value is None or not math.isfinite(value):
        return None
    return f"Decimal({repr(value)!r})"


def _cast(
    name: str, result: Type | Callable[[Call], Type], fallback: str, *forms: Form
) -> Row:
    return Row(Role.CAST, name, "value", result, fallback, forms)


ROWS = [
    _cast(
        "bool",
        BOOL,
        "to_bool",
        Form("value", BOOL),
        Form("bool(value)", NULL | BOOL | NUMBER),
    ),
    _cast(
        "int",
        _int_result,
        "to_int",
        *proven_or_assumed(
            _as_int,
            _TRUNCATED,
            proof=lambda c: c["value"].within(_WHOLE) and fits(c["value"]),
            breach=lambda c: exceeds(c["value"]),
            assumes=Assumption.INT_SIZE,
        ),
        Form(
            "int(value or 0)",
            INT | FLOAT | NULL,
            when=lambda c: c["value"].has(NULL) and not exceeds(c["value"]),
            assumes=Assumption.INT_SIZE,
        ),
    ),
    _cast("long", _long_result, "to_long", Form(_as_long, _TRUNCATED)),
    _cast(
        "float",
        _float_result,
        "to_float",
        Form("value", ANY_FLOAT),
        *_through_float("float(value)", REAL | BOOL),
        *_through_float("float(value or 0)", _WHOLE | FRACTIONAL | NULL),
    ),
    _cast(
        "decimal",
        DECIMAL,
        "to_decimal",
        Form("value", DECIMAL),
        Form("Decimal(value)", _WHOLE),
        Form(_decimal_literal, FLOAT),
    ),
    _cast(
        "rational",
        RATIONAL,
        "to_rational",
        Form("value", RATIONAL),
        Form("Rational(value)", _WHOLE | FRACTIONAL),
    ),
    _cast(
        "complex",
        COMPLEX,
        "to_complex",
        Form("value", COMPLEX),
        *_through_float("complex(value)", INTEGER | ANY_FLOAT | COMPLEX),
    ),
]
