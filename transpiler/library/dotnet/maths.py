"""`Math` and `Random`."""

import math
from collections.abc import Callable

from transpiler.library.dotnet.building import DotnetType, enum
from transpiler.library.guards import is_nonzero, is_not_negative, is_positive
from transpiler.library.numbers import DOMAINS
from transpiler.library.rows import Assumption, Call, Effect, Form, Guard
from transpiler.types.lattice import (
    ANY_FLOAT,
    BLOB,
    DECIMAL,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    MAX_INT,
    MIN_INT,
    NEVER,
    NULL,
    RATIONAL,
    REAL,
    Type,
    constant,
    join,
)

_PLAIN = INTEGER | FLOAT
_EXACT = INTEGER | DECIMAL | RATIONAL
ROUND = (
    "x: Double, digits: Int32 = 0, mode: MidpointRounding = 'ToEven';"
    "x: Double, mode: MidpointRounding"
)

MATH = DotnetType("Math")
RANDOM = DotnetType("Random", Effect.OUTSIDE)
SECURE = DotnetType("Security::Cryptography::RandomNumberGenerator", Effect.OUTSIDE)
ROUNDING = enum(
    "MidpointRounding",
    "ToEven AwayFromZero ToZero ToNegativeInfinity ToPositiveInfinity",
)
TYPES = [MATH, RANDOM, SECURE, ROUNDING]


def _widest(c: Call) -> Type:
    """The result of a function that gives one of its operands, in their widest type."""
    operands = list(c.args.values())
    if not all(operands):
        return NEVER
    both = join(operands)
    if both.is_unknown:
        return REAL
    result = Type(both.kinds & _EXACT.kinds, low=both.low, high=both.high)
    if any(operand.within(ANY_FLOAT) for operand in operands):
        result = NEVER
    if not both.within(_EXACT):
        result |= FLOAT if both.within(_EXACT | FLOAT) else ANY_FLOAT
    return result


def _magnitude(c: Call) -> Type:
    result = _widest(c)
    return result.between(0, max(-result.low, result.high))


def _float_result(c: Call) -> Type:
    return FLOAT if c["x"].within(_EXACT | FLOAT) or not c["x"] else ANY_FLOAT


def _rounded(c: Call) -> Type:
    """Every exact type of number chooses the overload for `Decimal`."""
    exact = DECIMAL if c["x"].may_be(_EXACT) else NEVER
    return exact | (_float_result(c) if c["x"].without(_EXACT) else NEVER)


def _has_int_magnitude(c: Call) -> bool:
    return bool(c["value"].constant != MIN_INT)


def _are_longs_plain(c: Call) -> bool:
    return not c.world.keeps_long


def _is_real_power(c: Call) -> bool:
    if c["power"].within(INTEGER):
        return is_not_negative(c, "power") or is_nonzero(c, "x")
    return is_positive(c, "x") or (is_not_negative(c, "x") and is_positive(c, "power"))


_LOGARITHM = Guard(
    lambda c: DOMAINS["log2" if "base" in c.given else "log"].holds(c),
    DOMAINS["log2"].case,
)
_POWER = Guard(_is_real_power, "the base is zero or negative")
_GUARDS = DOMAINS | {"log": _LOGARITHM, "log2": DOMAINS["log"], "pow": _POWER}


def _float_function(name: str, signature: str, function: Callable[..., float]) -> None:
    """One that `math` has too, but which there raises outside its domain or range."""
    guard = _GUARDS.get(function.__name__)

    def is_in_range(c: Call) -> bool:
        known = [c[parameter].constant for parameter in c.args if parameter in c.given]
        if all(isinstance(value, int | float) for value in known):
            try:
                function(*known)
            except (ValueError, ArithmeticError):
                return False
        return True

    def result(c: Call) -> Type:
        if not all(operands := [c[parameter] for parameter in c.given]):
            return NEVER
        is_real = join(operands).within(_EXACT | FLOAT) and (
            not guard or guard.holds(c)
        )
        return FLOAT if is_real and not c.world.exact and is_in_range(c) else ANY_FLOAT

    def template(c: Call) -> str | None:
        given = [parameter for parameter in c.args if parameter in c.given]
        if is_in_range(c) and all(c[parameter].within(_PLAIN) for parameter in given):
            return f"math.{function.__name__}({', '.join(given)})"
        return None

    is_total = function in (math.atan, math.atan2, math.tanh, math.cbrt)
    assumes = None if is_total else Assumption.FLOAT_RANGE
    MATH.static(name, signature, result, Form(template, guard=guard, assumes=assumes))


def _ordering_forms(template: str, count: int) -> list[Form]:
    return [
        Form(template, *[INT] * count),
        Form(template, *[INTEGER] * count, when=_are_longs_plain),
        Form(template, *[FLOAT] * count, assumes=Assumption.FLOAT_COMPARISON),
    ]


def _quotient_and_remainder(c: Call) -> Type:
    part = INT if (c["a"] | c["b"]).within(INT) or not c["a"] | c["b"] else INTEGER
    return part if "remainder" in c.given else c.world.new_tuple([part, part])


def _drawn(kind: Type) -> Callable[[Call], Type]:
    """A number between the bounds, of which the lower is zero unless both are given."""

    def result(c: Call) -> Type:
        low, high = (
            (c["first"], c["second"]) if "second" in c.given else (NULL, c["first"])
        )
        least = (
            0
            if "second" not in c.given
            else low.low if low.within(INTEGER) else -math.inf
        )
        widest = MAX_INT if kind is INT else 2**63
        return kind.between(
            max(least, -widest - 1),
            min(high.high, widest) if high.within(INTEGER) else widest,
        )

    return result


for _name in "PI", "E", "Tau":
    _value = _name.lower()
    MATH.constant(_name, constant(FLOAT, getattr(math, _value)), f"math.{_value}")
MATH.static(
    "Abs",
    "value: Double",
    _magnitude,
    Form("abs(value)", LONG | ANY_FLOAT | DECIMAL | RATIONAL),
    Form("abs(value)", REAL, when=lambda c: c["value"].low > MIN_INT),
    Form("abs(value)", REAL, when=_has_int_magnitude, assumes=Assumption.INT_SIZE),
)
MATH.static("Min", "a: Double, b: Double", _widest, *_ordering_forms("min(a, b)", 2))
MATH.static("Max", "a: Double, b: Double", _widest, *_ordering_forms("max(a, b)", 2))
MATH.static(
    "Clamp",
    "value: Double, low: Double, high: Double",
    _widest,
    Form(
        "min(max(value, low), high)",
        *[INT] * 3,
        when=lambda c: c["low"].high <= c["high"].low,
    ),
)
MATH.static("Sign", "value: Double", INT.between(-1, 1))
MATH.static("Floor Ceiling", "x: Double", _float_result)
MATH.static("Truncate", "x: Double", _rounded)
MATH.static("Round", ROUND, _rounded)
MATH.static("IEEERemainder CopySign", "x: Double, y: Double", ANY_FLOAT)
MATH.static("BigMul", "a: Int32, b: Int32", LONG)
MATH.static(
    "DivRem",
    "a: Int32, b: Int32; a: Int32, b: Int32, remainder: Out",
    _quotient_and_remainder,
    Form("divmod(a, b)", INT, INT, when=lambda c: min(c["a"].low, c["b"].low) >= 0),
    out_type=INTEGER,
)
for (
    _name
) in "Sqrt Cbrt Exp Log10 Log2 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh".split():
    _float_function(_name, "x: Double", getattr(math, _name.lower()))
_float_function("Log", "x: Double, base: Double = None", math.log)
_float_function("Pow", "x: Double, power: Double", math.pow)
_float_function("Atan2", "y: Double, x: Double", math.atan2)


_BOUNDS = "first: Int32 = None, second: Int32 = None"
RANDOM.new("seed: Int32 = None")
RANDOM.constant("Shared", RANDOM.type, "dotnet.Random()")
RANDOM.method("Next", _BOUNDS, _drawn(INT))
RANDOM.method("NextInt64", _BOUNDS, _drawn(LONG))
RANDOM.method("NextDouble NextSingle", "", FLOAT)
RANDOM.method("NextBytes", "buffer: Bytes", NULL)
SECURE.static("Create", "", SECURE.type, fallback=SECURE.python)
SECURE.static("GetInt32", "first: Int32, second: Int32 = None", _drawn(INT))
SECURE.static("GetBytes", "count: Int32", BLOB)
SECURE.static("Fill", "buffer: Bytes", NULL, fallback=f"{SECURE.python}.get_bytes")
SECURE.method("GetBytes", "buffer: Bytes", NULL)
