"""`Math`, `Convert` and the number types."""

import math
from collections.abc import Callable

from transpiler.library.dotnet.building import INT32, DotnetType, enum, only
from transpiler.library.rows import Assumption, Call, Form
from transpiler.types.lattice import (
    ANY_FLOAT,
    BLOB,
    BOOL,
    DECIMAL,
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

_PLAIN = INTEGER | FLOAT
_EXACT = INTEGER | DECIMAL | RATIONAL

MATH = DotnetType("Math")
CONVERT = DotnetType("Convert")
BITS = DotnetType("BitConverter")
INT32_TYPE = DotnetType("Int32")
INT64 = DotnetType("Int64")
DOUBLE = DotnetType("Double")
BOOLEAN = DotnetType("Boolean")
POINTER = DotnetType("IntPtr")
ROUNDING = enum(
    "MidpointRounding",
    "ToEven AwayFromZero ToZero ToNegativeInfinity ToPositiveInfinity",
)
TYPES = [MATH, CONVERT, BITS, INT32_TYPE, INT64, DOUBLE, BOOLEAN, POINTER, ROUNDING]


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


def _has_int_magnitude(c: Call) -> bool:
    return bool(c["value"].constant != MIN_INT)


def _are_longs_plain(c: Call) -> bool:
    return not c.world.keeps_long


def _float_function(name: str, signature: str, function: Callable[..., float]) -> None:
    """One that `math` has too, but which there raises outside its range."""

    def is_in_range(c: Call) -> bool:
        operands = [c[parameter] for parameter in c.args if parameter in c.given]
        known = [
            o.high if o.within(INTEGER) and o.high < 0 else o.constant for o in operands
        ]
        if all(isinstance(value, int | float) for value in known):
            try:
                function(*known)
            except (ValueError, ArithmeticError):
                return False
        return True

    def result(c: Call) -> Type:
        operands = join(c[parameter] for parameter in c.given)
        is_real = not operands or operands.within(_EXACT | FLOAT)
        return FLOAT if is_real and not c.world.exact and is_in_range(c) else ANY_FLOAT

    def template(c: Call) -> str | None:
        given = [
            parameter
            for parameter in ("y", "x", "base", "power")
            if parameter in c.given
        ]
        if is_in_range(c) and all(c[parameter].within(_PLAIN) for parameter in given):
            return f"math.{function.__name__}({', '.join(given)})"
        return None

    is_total = function in (math.atan, math.atan2, math.tanh, math.cbrt)
    assumes = None if is_total else Assumption.FLOAT_RANGE
    MATH.static(name, signature, result, Form(template, assumes=assumes))


def _ordering_forms(template: str, count: int) -> list[Form]:
    return [
        Form(template, *[INT] * count),
        Form(template, *[INTEGER] * count, when=_are_longs_plain),
        Form(template, *[FLOAT] * count, assumes=Assumption.FLOAT_COMPARISON),
    ]


def _quotient_and_remainder(c: Call) -> Type:
    part = INT if (c["a"] | c["b"]).within(INT) or not c["a"] | c["b"] else INTEGER
    return c.world.new_tuple([part, part])


def _by_width(result: Type) -> Callable[[Call], Type]:
    def report(c: Call) -> Type:
        if "base" in c.given or "base" not in c.args:
            c.world.reveal_width(c["value"])
        return result

    return report


def _is_int32(c: Call) -> bool:
    return only("value")(c) and MIN_INT <= c["value"].low and c["value"].high <= MAX_INT


def _digits(c: Call) -> str | None:
    letter = {2: "b", 8: "o", 16: "x"}.get(c.literals.get("base", 0))
    is_plain = letter and 0 <= c["value"].low and c["value"].high <= MAX_INT
    return f'f"{{value:{letter}}}"' if is_plain else None


def _read_float(c: Call) -> Type:
    return ANY_FLOAT if c.world.exact or join(c.args.values()).has(NAN) else FLOAT


for _name in "PI", "E", "Tau":
    _value = _name.lower()
    MATH.constant(_name, constant(FLOAT, getattr(math, _value)), f"math.{_value}")
MATH.static(
    "Abs",
    "value",
    _magnitude,
    Form("abs(value)", LONG | ANY_FLOAT | DECIMAL | RATIONAL),
    Form("abs(value)", REAL, when=lambda c: c["value"].low > MIN_INT),
    Form("abs(value)", REAL, when=_has_int_magnitude, assumes=Assumption.INT_SIZE),
)
MATH.static("Min", "a, b", _widest, *_ordering_forms("min(a, b)", 2))
MATH.static("Max", "a, b", _widest, *_ordering_forms("max(a, b)", 2))
MATH.static(
    "Clamp",
    "value, low, high",
    _widest,
    Form(
        "min(max(value, low), high)",
        *[INT] * 3,
        when=lambda c: c["low"].high <= c["high"].low,
    ),
)
MATH.static("Sign", "value", INT.between(-1, 1))
MATH.static("Floor Ceiling Truncate", "x", _float_result)
MATH.static("Round", "x, digits=0, mode='ToEven'", _float_result)
MATH.static(
    "DivRem",
    "a, b",
    _quotient_and_remainder,
    Form("divmod(a, b)", INT, INT, when=lambda c: min(c["a"].low, c["b"].low) >= 0),
)
for (
    _name
) in "Sqrt Cbrt Exp Log10 Log2 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh".split():
    _float_function(_name, "x", getattr(math, _name.lower()))
_float_function("Log", "x, base=None", math.log)
_float_function("Pow", "x, power", math.pow)
_float_function("Atan2", "y, x", math.atan2)

CONVERT.static("ToByte", "value, base=None", INT.between(0, 255))
CONVERT.static("ToInt16", "value, base=None", INT.between(-(2**15), 2**15 - 1))
CONVERT.static("ToInt32", "value, base=None", INT32, Form("value", INT, when=_is_int32))
CONVERT.static("ToInt64", "value, base=None", LONG)
CONVERT.static(
    "ToDouble",
    "value",
    _read_float,
    Form("value", ANY_FLOAT),
    Form("float(value)", INT | BOOL),
)
CONVERT.static("ToBoolean", "value", BOOL, Form("bool(value)", BOOL | _PLAIN))
CONVERT.static(
    "ToChar",
    "value",
    STRING,
    Form(
        "chr(value)", INT, when=lambda c: 0 <= c["value"].low <= c["value"].high < 2**16
    ),
)
CONVERT.static(
    "ToString",
    "value, base=None",
    _by_width(STRING),
    Form("str(value)", INT | BOOL | STRING, when=only("value")),
    Form(_digits, INTEGER),
)
CONVERT.static(
    "ToBase64String", "data", STRING, Form("base64.b64encode(data).decode()", BLOB)
)
CONVERT.static("ToHexString", "data", STRING, Form("data.hex().upper()", BLOB))
CONVERT.static("FromBase64String FromHexString", "text", BLOB)

BITS.static("GetBytes", "value", _by_width(BLOB))
BITS.static("ToInt32", "data, start=0", INT32)
BITS.static("ToInt64", "data, start=0", LONG)
BITS.static("ToDouble", "data, start=0", ANY_FLOAT)
BITS.static("ToString", "data", STRING, Form("data.hex('-').upper()", BLOB))

for _type, _parsed in (INT32_TYPE, INT32), (INT64, LONG), (BOOLEAN, BOOL):
    _type.static("Parse", "text", _parsed)
    _type.try_parse(_parsed)
INT32_TYPE.constant("MinValue", constant(INT, MIN_INT), "-(2**31)")
INT32_TYPE.constant("MaxValue", constant(INT, MAX_INT), "2**31 - 1")
INT64.constant("MinValue", constant(LONG, -(2**63)), "-(2**63)")
INT64.constant("MaxValue", constant(LONG, 2**63 - 1), "2**63 - 1")

DOUBLE.static("Parse", "text", _read_float)
DOUBLE.try_parse(FLOAT)
DOUBLE.static(
    "IsNaN",
    "value",
    BOOL,
    Form("math.isnan(value)", INT | ANY_FLOAT),
    fallback="dotnet.Double.is_nan",
)
DOUBLE.static("IsInfinity", "value", BOOL, Form("math.isinf(value)", INT | ANY_FLOAT))
DOUBLE.constant("NaN", ANY_FLOAT, "math.nan")
DOUBLE.constant("PositiveInfinity", constant(FLOAT, math.inf), "math.inf")
DOUBLE.constant("NegativeInfinity", constant(FLOAT, -math.inf), "-math.inf")
DOUBLE.constant("MaxValue", FLOAT, "sys.float_info.max")
DOUBLE.constant("MinValue", FLOAT, "-sys.float_info.max")
DOUBLE.constant("Epsilon", FLOAT, "math.ulp(0.0)")

POINTER.new("address=0")
POINTER.instances("Zero")
POINTER.method("ToInt32", "", INT32)
POINTER.method("ToInt64", "", LONG)
