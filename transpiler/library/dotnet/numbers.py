"""`Convert`, `BitConverter` and the number types."""

import math
from collections.abc import Callable

from addyrt.dotnet._arguments import RANGES
from addyrt.dotnet._number_parsing import STYLES
from transpiler.library.dotnet.building import INT32, DotnetType, enum, only
from transpiler.library.dotnet.maths import ROUND
from transpiler.library.rows import Call, Form
from transpiler.types.lattice import (
    ANY_FLOAT,
    BLOB,
    BOOL,
    DATE,
    DECIMAL,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    MAX_INT,
    MIN_INT,
    NAN,
    STRING,
    Type,
    constant,
    join,
)

CONVERT = DotnetType("Convert")
BITS = DotnetType("BitConverter")
INTEGER_TYPES = {name: DotnetType(name) for name in ("Byte", "Int16", "Int32", "Int64")}
SINGLE = DotnetType("Single")
DOUBLE = DotnetType("Double")
DECIMAL_TYPE = DotnetType("Decimal", python="Decimals")  # `Decimal` is the script's own
BOOLEAN = DotnetType("Boolean")
POINTER = DotnetType("IntPtr", has_text=True)
TYPES = [
    *(CONVERT, BITS, *INTEGER_TYPES.values()),
    *(SINGLE, DOUBLE, DECIMAL_TYPE, BOOLEAN, POINTER),
    enum("Globalization::NumberStyles", " ".join(STYLES)),
    enum("Base64FormattingOptions", "None InsertLineBreaks"),
]

_VALUE = "value: Object, provider: IFormatProvider = None"
_VALUE_OR_DIGITS = "value: Object, base: Int32 | IFormatProvider = None"
_PART = "data: Bytes; data: Bytes, start: Int32, count: Int32"
_PARSE = (
    "text: String, styles: NumberStyles = None, provider: IFormatProvider = None;"
    "text: String, provider: IFormatProvider"
)
_TRY_PARSE = (
    "text: String, result: Out; text: String, provider: IFormatProvider, result: Out;"
    "text: String, styles: NumberStyles, provider: IFormatProvider, result: Out"
)


def _integer(type_name: str) -> Type:
    low, high = RANGES[type_name]
    return (INT if high <= MAX_INT else LONG).between(low, high)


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


def _unchanged(template: str, kinds: Type) -> Form:
    return Form(template, kinds, when=only("value"))


CONVERT.static("ToInt32", _VALUE_OR_DIGITS, INT32, Form("value", INT, when=_is_int32))
for _name in [name for name in RANGES if name != "Int32"]:
    CONVERT.static(f"To{_name}", _VALUE_OR_DIGITS, _integer(_name))
CONVERT.static(
    "ToDouble",
    _VALUE,
    _read_float,
    _unchanged("value", ANY_FLOAT),
    _unchanged("float(value)", INT | BOOL),
)
CONVERT.static("ToSingle", _VALUE, _read_float)
CONVERT.static("ToDecimal", _VALUE, DECIMAL)
CONVERT.static("ToDateTime", _VALUE, DATE, _unchanged("value", DATE))
CONVERT.static(
    "ToBoolean", _VALUE, BOOL, _unchanged("bool(value)", BOOL | INTEGER | FLOAT)
)
CONVERT.static(
    "ToChar",
    "value: Object",
    STRING,
    Form(
        "chr(value)", INT, when=lambda c: 0 <= c["value"].low <= c["value"].high < 2**16
    ),
)
CONVERT.static(
    "ToString",
    _VALUE_OR_DIGITS,
    _by_width(STRING),
    _unchanged("str(value)", INT | BOOL | STRING),
    Form(_digits, INTEGER),
)
CONVERT.static(
    "ToBase64String",
    "data: Bytes; data: Bytes, options: Base64FormattingOptions;"
    "data: Bytes, start: Int32, count: Int32, options: Base64FormattingOptions = None",
    STRING,
    Form("base64.b64encode(data).decode()", BLOB),
)
CONVERT.static("ToHexString", _PART, STRING, Form("data.hex().upper()", BLOB))
CONVERT.static("FromBase64String FromHexString", "text: String", BLOB)
CONVERT.static("IsDBNull", "value: Object", BOOL)

BITS.static("GetBytes", "value: Double", _by_width(BLOB))
for _name, _result in (
    *((name, _integer(name)) for name in RANGES if "Int" in name),
    *(("Single", ANY_FLOAT), ("Double", ANY_FLOAT), ("Boolean", BOOL)),
):
    BITS.static(f"To{_name}", "data: Bytes, start: Int32 = 0", _result)
BITS.static(
    "ToString",
    "data: Bytes; data: Bytes, start: Int32, count: Int32 = None",
    STRING,
    Form("data.hex('-').upper()", BLOB),
)
BITS.constant("IsLittleEndian", constant(BOOL, True), "True")

for _name, _type in INTEGER_TYPES.items():
    _parsed, (_low, _high) = _integer(_name), RANGES[_name]
    _type.static("Parse", _PARSE, _parsed)
    _type.try_parse(_parsed, _TRY_PARSE)
    _power = f"2**{_high.bit_length()}"
    _type.constant("MinValue", constant(_parsed, _low), f"-({_power})" if _low else "0")
    _type.constant("MaxValue", constant(_parsed, _high), f"{_power} - 1")
BOOLEAN.static("Parse", "text: String", BOOL)
BOOLEAN.try_parse(BOOL)
BOOLEAN.constant("TrueString", constant(STRING, "True"), "'True'")
BOOLEAN.constant("FalseString", constant(STRING, "False"), "'False'")

for _type in SINGLE, DOUBLE:
    _type.static("Parse", _PARSE, _read_float)
    _type.try_parse(FLOAT, _TRY_PARSE)
DOUBLE.static(
    "IsNaN",
    "value: Double",
    BOOL,
    Form("math.isnan(value)", INT | ANY_FLOAT),
    fallback="dotnet.Double.is_nan",
)
for _name, _template in (
    ("IsInfinity", "math.isinf(value)"),
    ("IsFinite", "math.isfinite(value)"),
    ("IsPositiveInfinity", "value == math.inf"),
    ("IsNegativeInfinity", "value == -math.inf"),
):
    DOUBLE.static(_name, "value: Double", BOOL, Form(_template, INT | ANY_FLOAT))
DOUBLE.constant("NaN", ANY_FLOAT, "math.nan")
DOUBLE.constant("PositiveInfinity", constant(FLOAT, math.inf), "math.inf")
DOUBLE.constant("NegativeInfinity", constant(FLOAT, -math.inf), "-math.inf")
DOUBLE.constant("MaxValue", FLOAT, "sys.float_info.max")
DOUBLE.constant("MinValue", FLOAT, "-sys.float_info.max")
DOUBLE.constant("Epsilon", FLOAT, "math.ulp(0.0)")

DECIMAL_TYPE.new("value: Decimal = 0", result=DECIMAL, fallback="dotnet.Decimals.of")
for _name, _text in (
    *(("Zero", "0"), ("One", "1"), ("MinusOne", "-1")),
    *(("MaxValue", "2**96 - 1"), ("MinValue", "1 - 2**96")),
):
    DECIMAL_TYPE.constant(_name, DECIMAL, f"Decimal({_text})")
DECIMAL_TYPE.static("Parse", _PARSE, DECIMAL)
DECIMAL_TYPE.try_parse(DECIMAL, _TRY_PARSE)
DECIMAL_TYPE.static("Round", ROUND.replace("Double", "Decimal"), DECIMAL)
DECIMAL_TYPE.static("Floor Ceiling Truncate Negate", "value: Decimal", DECIMAL)
_PAIR = "a: Decimal, b: Decimal"
DECIMAL_TYPE.static("Add Subtract Multiply Divide Remainder", _PAIR, DECIMAL)
DECIMAL_TYPE.static("Compare", _PAIR, INT.between(-1, 1))
DECIMAL_TYPE.static("Equals", _PAIR, BOOL)
DECIMAL_TYPE.static("Abs", "value: Decimal", DECIMAL)
DECIMAL_TYPE.static("Min Max", _PAIR, DECIMAL)
DECIMAL_TYPE.static("ToInt32", "value: Decimal", INT32)
DECIMAL_TYPE.static("ToInt64", "value: Decimal", LONG)
DECIMAL_TYPE.static("ToDouble", "value: Decimal", FLOAT, fallback="to_float")

POINTER.new("address: Int32 = 0")
POINTER.instances("Zero")
POINTER.method("ToInt32", "", INT32)
POINTER.method("ToInt64", "", LONG)
