"""The rows of the maths functions and constants, and of rationals and complex numbers."""

import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from transpiler.library.bounds import INT_RANGE, Bounds, bounded
from transpiler.library.guards import is_positive, sign_guard
from transpiler.library.numeric import (
    folded,
    is_huge,
    is_large,
    is_small,
    leaves_range,
    proven_or_assumed,
    shown_numbers,
    without_longs,
)
from transpiler.library.rows import Assumption, Call, Effect, Form, Guard, Role, Row
from transpiler.types.lattice import (
    ANY,
    ANY_FLOAT,
    BOOL,
    COMPLEX,
    DATE,
    DECIMAL,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    MAX_INT,
    MIN_INT,
    NAN,
    NEVER,
    RATIONAL,
    REAL,
    STRING,
    Type,
    constant,
    join,
)

_Result = Type | Callable[[Call], Type]
_FINITE = REAL.without(NAN)
# These give a finite result for every finite argument.
_TOTAL = ("sin", "cos", "tan", "atan", "tanh", "atan2")
_REAL_ONLY = ("atan2", "deg2rad", "rad2deg")
_POSITIVE = Guard(lambda c: is_positive(c, "x"), "the argument is zero or negative")
_UNIT = Guard(
    lambda c: all(abs(x) <= 1 for x in shown_numbers(c["x"]) or [math.inf]),
    "the argument is beyond 1",
)
# The functions that are not defined for every real number.
DOMAINS = {
    "sqrt": sign_guard("x", "the argument"),
    "log": _POSITIVE,
    "log10": _POSITIVE,
    "log2": Guard(
        lambda c: is_positive(c, "x") and min(shown_numbers(c["base"]) or [0]) > 1,
        "the argument or the base is zero or negative, or the base is 1",
    ),
    "asin": _UNIT,
    "acos": _UNIT,
}


def _function(
    name: str, signature: str, result: _Result, fallback: str, *forms: Form
) -> Row:
    return Row(Role.FUNCTION, name, signature, result, fallback, forms)


def _float_function(
    name: str,
    fallback: str,
    signature: str = "x",
    template: str = "",
    compute: Callable[..., float] | None = None,
) -> Row:
    """A function whose arguments convert to float. By default it is that of `math`."""

    domain = DOMAINS.get(name)

    def may_leave_domain(call: Call) -> bool:
        return domain is not None and not domain.holds(call)

    def overflows(call: Call) -> bool:
        return leaves_range(compute or getattr(math, name), *call.args.values())

    def stays_finite(call: Call) -> bool:
        values = call.args.values()
        is_plain = all(v.within(INTEGER | FLOAT) and is_small(v) for v in values)
        return is_plain and (name in _TOTAL or domain is not None)

    def result(call: Call) -> Type:
        x = call["x"]
        if not all(call.args.values()):
            return NEVER
        if x.within(COMPLEX) and name not in _REAL_ONLY:
            return COMPLEX
        is_outside = may_leave_domain(call)
        if name == "sqrt" and is_outside:  # the root of a negative number is complex
            is_finite = x.within(_FINITE) and not call.world.exact and not is_huge(x)
            return (FLOAT if is_finite else ANY_FLOAT) | COMPLEX
        if is_outside or overflows(call) or call.world.exact and not stays_finite(call):
            real = ANY_FLOAT
        elif template:
            real = FLOAT
        else:
            real = folded(getattr(math, name), *call.args.values())
        return real | COMPLEX if x.may_be(COMPLEX) and name not in _REAL_ONLY else real

    forms = proven_or_assumed(
        template or f"math.{name}({signature})",
        *[_FINITE] * len(signature.split(",")),
        proof=stays_finite,
        breach=lambda c: overflows(c) or any(map(is_large, c.args.values())),
        assumes=Assumption.FLOAT_RANGE,
        guard=domain,
    )
    if name == "sqrt":  # it passes NaN and infinity on
        forms.append(Form("math.sqrt(x)", ANY_FLOAT, guard=domain))
    return _function(name, signature, result, fallback, *forms)


def _angle(name: str, fallback: str, factor: str, divisor: str) -> Row:
    """A conversion of angles, in the order of operations that gives the same digits."""
    row = _float_function(
        name, fallback, template=f"x * {factor} / {divisor}", compute=float
    )
    # A decimal or a rational would make the whole product exact.
    forms = [
        Form(form.template, INTEGER | FLOAT, when=form.when, assumes=form.assumes)
        for form in row.forms
    ]
    return _function(name, "x", row.result, fallback, *forms)


def _abs_result(call: Call) -> Type:
    value = call["value"]
    if value.is_unknown:
        return ANY
    if value.within(FLOAT):
        return folded(abs, value)
    low = max(value.low, -value.high, 0)
    result = bounded(value.only(REAL), Bounds(low, max(-value.low, value.high)))
    if value.has(COMPLEX):
        return result | (ANY_FLOAT if call.world.exact else FLOAT)
    return result


def _abs_template(call: Call) -> str:
    value = call["value"]
    may_overflow = value.has(INT) and value.low <= MIN_INT
    if may_overflow and call.world.exact and call.world.keeps_long:
        return "promote(abs(value))"
    return "abs(value)"


def _rounded(name: str) -> Callable[[Call], Type]:
    def result(call: Call) -> Type:
        value = call[name]
        kinds = ANY if value.is_unknown else value.only(ANY_FLOAT | DECIMAL)
        return Type(kinds.kinds)

    return result


def _candidates(call: Call) -> list[Type]:
    return [value for value in call.args.values() if value]


def _extreme(name: str, fallback: str, pick: Callable[[Sequence[float]], float]) -> Row:
    def result(call: Call) -> Type:
        first, second = call["first"], call["second"]
        if not (first and second):
            return NEVER
        every = join(_candidates(call))
        call.world.compare(every, every)
        if not every.within(INTEGER):
            return every
        # Only these two are sure to take part.
        lows, highs = (first.low, second.low), (first.high, second.high)
        if name == "max":
            return every.between(pick(lows), every.high)
        return every.between(every.low, pick(highs))

    def all_within(*groups: Type) -> Callable[[Call], bool]:
        return lambda c: any(map(join(_candidates(c)).within, groups))

    template = f"{name}(first, second, *more)"
    plain = (INTEGER | DECIMAL, INTEGER | RATIONAL, FLOAT, STRING, BOOL, DATE, DURATION)
    forms = [
        Form(template, when=all_within(*plain)),
        *proven_or_assumed(
            template,
            proof=lambda c: all(map(is_small, _candidates(c))),
            breach=lambda c: any(map(is_large, _candidates(c))),
            assumes=Assumption.FLOAT_COMPARISON,
            when=all_within(INTEGER | FLOAT),
        ),
    ]
    # With fewer than two values both raise, provided that a lone one has no items.
    over_items = [
        Form(f"{name}(*values)", group, assumes=Assumption.NOT_NULL)
        for group in plain
        if group is not STRING
    ]
    spread = _function(name, "*values", lambda c: c["values"], fallback, *over_items)
    row = _function(name, "first, second, *more", result, fallback, *forms)
    return replace(row, when_spread=spread)


def _random_int(call: Call) -> Type:
    both = call["min"] | call["max"]
    if both.within(INTEGER):
        return INT.between(both.low, both.high)
    return INT.between(*INT_RANGE)


def _random_range(call: Call) -> str | None:
    low, high = call["min"], call["max"]
    if "max" not in call.given:
        return "random.randrange(min)" if is_positive(call, "min") else None
    is_ordered = low.high < high.low or call.proves("min < max")
    return "random.randrange(min, max)" if is_ordered else None


def _constant(name: str, result: Type, template: str) -> Row:
    return Row(Role.CONSTANT, name, "", result, "", [Form(template)])


def _property(
    name: str, on: Type, result: _Result, fallback: str, template: str
) -> Row:
    form = Form(template, on, when=without_longs if on is RATIONAL else None)
    return Row(Role.PROPERTY, name, "", result, fallback, [form], on)


def _part(call: Call) -> Type:
    return ANY_FLOAT if call.world.exact else FLOAT


ROWS = [
    _float_function("sin", "sine"),
    _float_function("cos", "cosine"),
    _float_function("tan", "tangent"),
    _float_function("asin", "arc_sine"),
    _float_function("acos", "arc_cosine"),
    _float_function("atan", "arc_tangent"),
    _float_function("atan2", "arc_tangent2", "y, x"),
    _float_function("sinh", "hyperbolic_sine"),
    _float_function("cosh", "hyperbolic_cosine"),
    _float_function("tanh", "hyperbolic_tangent"),
    _float_function("exp", "exponential"),
    _float_function("log", "natural_log"),
    _float_function("log10", "log_base10"),
    _float_function("log2", "log_in_base", "x, base=2", "math.log(x, base)", math.log),
    _float_function("sqrt", "square_root"),
    _angle("deg2rad", "to_radians", "math.pi", "180"),
    _angle("rad2deg", "to_degrees", "180", "math.pi"),
    Row(
        Role.FUNCTION,
        "abs",
        "value",
        _abs_result,
        "absolute",
        [Form(_abs_template, REAL)],
        rejects_null=("value",),
    ),
    _function("sign", "value", INT.between(-1, 1), "sign_of"),
    _function("trunc", "x", _rounded("x"), "truncate"),
    _function(
        "floor",
        "x",
        _rounded("x"),
        "floor_of",
        Form("x // 1", FLOAT, when=lambda c: not leaves_range(float, c["x"])),
    ),
    _function("ceil", "x", _rounded("x"), "ceiling_of"),
    Row(
        Role.FUNCTION,
        "round",
        "value, precision=0",
        _rounded("value"),
        "round_to",
        [
            Form("round(value, precision)", DECIMAL, INTEGER),
            # With no scaling, Python's rounding of a float is the same.
            Form(
                "round(value, precision)",
                ANY_FLOAT | DECIMAL,
                INTEGER,
                when=lambda c: c["precision"].constant == 0,
            ),
        ],
        rejects_null=("value",),
    ),
    _extreme("min", "min_of", min),
    _extreme("max", "max_of", max),
    Row(
        Role.FUNCTION,
        "rand",
        "",
        FLOAT,
        "random_float",
        [Form("random.random()")],
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.FUNCTION,
        "randint",
        "min, max=0",
        _random_int,
        "random_int",
        [Form(_random_range, INT, INT)],
        effect=Effect.OUTSIDE,
    ),
    _constant("MININT", constant(INT, MIN_INT), "MIN_INT"),
    _constant("MAXINT", constant(INT, MAX_INT), "MAX_INT"),
    _constant("MINFLOAT", constant(FLOAT, -sys.float_info.max), "-sys.float_info.max"),
    _constant("MAXFLOAT", constant(FLOAT, sys.float_info.max), "sys.float_info.max"),
    _constant("EPSILON", constant(FLOAT, math.ulp(0)), "math.ulp(0)"),
    _constant("PI", constant(FLOAT, math.pi), "math.pi"),
    _constant("E", constant(FLOAT, math.e), "math.e"),
    _constant("NAN", ANY_FLOAT, "math.nan"),
    _constant("PINFINITY", constant(ANY_FLOAT, math.inf), "math.inf"),
    _constant("NINFINITY", constant(ANY_FLOAT, -math.inf), "-math.inf"),
    _constant("MINDATE", constant(DATE, datetime.min), "datetime.min"),
    _constant("MAXDATE", DATE, "datetime.max"),
    _constant("NEWLINE", STRING, "os.linesep"),
    _property("num", RATIONAL, LONG, "numerator_of", "self.numerator"),
    _property(
        "den", RATIONAL, LONG.between(1, math.inf), "denominator_of", "self.denominator"
    ),
    _property("real", COMPLEX, _part, "real_part", "self.real"),
    _property("imag", COMPLEX, _part, "imaginary_part", "self.imag"),
    Row(
        Role.METHOD,
        "inverse",
        "",
        RATIONAL,
        "inverse",
        [Form("1 / self", RATIONAL)],
        RATIONAL,
    ),
    Row(
        Role.METHOD,
        "conjugate",
        "",
        COMPLEX,
        "conjugate_of",
        [Form("self.conjugate()", COMPLEX)],
        COMPLEX,
    ),
    Row(
        Role.STATIC,
        "complex::of",
        "real, imag",
        COMPLEX,
        "complex_of",
        proven_or_assumed(
            "complex(real, imag)",
            INTEGER | ANY_FLOAT,
            INTEGER | ANY_FLOAT,
            proof=lambda c: all(map(is_small, c.args.values())),
            breach=lambda c: any(map(is_large, c.args.values())),
            assumes=Assumption.FLOAT_COMPARISON,
        ),
    ),
]
