"""`DateTime`, `DateTimeOffset`, `TimeSpan` and `Stopwatch`."""

from dataclasses import replace

from addyrt._ticks import PER_UNIT
from transpiler.library.dotnet.building import SIZE, DotnetType, enum
from transpiler.library.rows import Assumption, Call, Effect, Form
from transpiler.types.lattice import (
    BOOL,
    COUNT,
    DATE,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    NEVER,
    NULL,
    RESOURCE,
    STRING,
    Type,
    constant,
)

DATE_TIME = DotnetType("DateTime")
OFFSET = DotnetType("DateTimeOffset", has_text=True)
TIME_SPAN = DotnetType("TimeSpan")
STOPWATCH = DotnetType("Diagnostics::Stopwatch", Effect.OUTSIDE, has_text=True)
TYPES = [
    *(DATE_TIME, OFFSET, TIME_SPAN, STOPWATCH),
    enum("DayOfWeek", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"),
    enum("DateTimeKind", "Unspecified Utc Local"),
    enum(
        "Globalization::DateTimeStyles",
        "None AllowLeadingWhite AllowTrailingWhite AllowInnerWhite AllowWhiteSpaces "
        "NoCurrentDateDefault AdjustToUniversal AssumeLocal AssumeUniversal RoundtripKind",
    ),
]

_SIGN = INT.between(-1, 1)
_DAY = "year: Int32, month: Int32, day: Int32"
_TIME = f"{_DAY}, hour: Int32, minute: Int32, second: Int32"
_HOW = "provider: IFormatProvider = None, styles: DateTimeStyles = 0"
_HOW_AND_RESULT = "provider: IFormatProvider, styles: DateTimeStyles, result: Out"
_TRY_PARSE = (
    "text: String, result: Out; text: String, provider: IFormatProvider, result: Out"
)
_UNITS = ("days", "hours", "minutes", "seconds", "milliseconds")
_SHORT = 10**7  # so many days still fit in a TimeSpan


def _date(c: Call) -> str | None:
    given = [name for name in c.args if name in c.given]
    is_plain = len(given) in (3, 6) and all(c[name].within(INT) for name in given)
    return f"datetime({', '.join(given)})" if is_plain else None


def _difference(c: Call) -> Type:
    moment = OFFSET.type if c["other"].may_be(DURATION) else NEVER
    return moment | (DURATION if c["other"].may_be(RESOURCE) else NEVER)


def _span(c: Call) -> str | None:
    given = [name for name in "abcde" if name in c.given]
    if len(given) < 3 or not all(c[name].within(INT) for name in given):
        return None
    pairs = zip(_UNITS[len(given) == 3 :], given, strict=False)
    return f"timedelta({', '.join(f'{unit}={name}' for unit, name in pairs)})"


def _is_year(c: Call) -> bool:
    return c["year"].low >= 1 and c["year"].high <= 9999


def _is_short(c: Call) -> bool:
    """Python's durations are longer, which only constants are taken to show."""
    amount = c["value"].constant
    return not isinstance(amount, int | float) or abs(amount) < _SHORT


DATE_TIME.new(
    f"{_TIME}, millisecond: Int32 = 0, kind: DateTimeKind = None;"
    f"{_DAY}; {_TIME}, kind: DateTimeKind;"
    "ticks: Int32 = 0, kind: DateTimeKind = None",
    Form(_date),
    result=DATE,
    fallback="dotnet.DateTime.of",
)
DATE_TIME.constant("Now", DATE, "dotnet.DateTime.now()", Effect.OUTSIDE)
# For a program that cannot tell a local date from one that does not say what it is.
PLAIN_NOW = replace(DATE_TIME.rows[-1], fallback="datetime.now()")
DATE_TIME.constant("UtcNow", DATE, "dotnet.DateTime.utc_now()", Effect.OUTSIDE)
DATE_TIME.constant("Today", DATE, "dotnet.DateTime.today()", Effect.OUTSIDE)
DATE_TIME.constant("MinValue", DATE, "datetime.min")
DATE_TIME.constant("MaxValue", DATE, "datetime.max")
DATE_TIME.constant("UnixEpoch", DATE, "datetime(1970, 1, 1)")
for _type, _made in (DATE_TIME, DATE), (OFFSET, OFFSET.type):
    _type.static("Parse", f"text: String, {_HOW}", _made)
    _type.static("ParseExact", f"text: String, format: String | Array, {_HOW}", _made)
    _type.try_parse(_made, f"{_TRY_PARSE}; text: String, {_HOW_AND_RESULT}")
    _type.static(
        "TryParseExact",
        f"text: String, format: String | Array, {_HOW_AND_RESULT}",
        BOOL,
        effect=Effect.MUTATES,
        out_type=_made,
    )
DATE_TIME.static("SpecifyKind", "date: DateTime, kind: DateTimeKind", DATE)
DATE_TIME.static("FromOADate", "days: Double", DATE)
DATE_TIME.static("FromFileTime FromFileTimeUtc", "ticks: Int32", DATE)
DATE_TIME.static(
    "IsLeapYear", "year: Int32", BOOL, Form("calendar.isleap(year)", INT, when=_is_year)
)
DATE_TIME.static("DaysInMonth", "year: Int32, month: Int32", INT.between(28, 31))
DATE_TIME.static("Compare", "a: DateTime, b: DateTime", _SIGN)
DATE_TIME.static("Equals", "a: DateTime, b: DateTime", BOOL, Form("a == b", DATE, DATE))

OFFSET.new(
    "date: DateTime, offset: TimeSpan = None; ticks: Int32, offset: TimeSpan;"
    f"{_TIME}, offset: TimeSpan; {_TIME}, millisecond: Int32, offset: TimeSpan"
)
OFFSET.constant("Now", OFFSET.type, "dotnet.DateTimeOffset.now()", Effect.OUTSIDE)
OFFSET.constant(
    "UtcNow", OFFSET.type, "dotnet.DateTimeOffset.utc_now()", Effect.OUTSIDE
)
OFFSET.instances("UnixEpoch MinValue MaxValue")
OFFSET.static(
    "FromUnixTimeSeconds FromUnixTimeMilliseconds", "count: Int32", OFFSET.type
)
_MOMENTS = "a: DateTimeOffset, b: DateTimeOffset"
OFFSET.static("Compare", _MOMENTS, _SIGN, fallback=f"{OFFSET.python}.compare_to")
OFFSET.property("Year Month Day Hour Minute Second Millisecond DayOfYear", COUNT)
OFFSET.property("DayOfWeek", STRING)
OFFSET.property("DateTime UtcDateTime LocalDateTime Date", DATE)
OFFSET.property("Offset TimeOfDay", DURATION)
OFFSET.property("Ticks UtcTicks", SIZE)
OFFSET.method(
    "AddYears AddMonths AddDays AddHours AddMinutes AddSeconds AddMilliseconds",
    "amount: Double",
    OFFSET.type,
)
OFFSET.method("Add ToOffset", "duration: TimeSpan", OFFSET.type)
OFFSET.method("Subtract", "other: DateTimeOffset | TimeSpan", _difference)
OFFSET.method("ToUniversalTime ToLocalTime", "", OFFSET.type)
OFFSET.method("ToUnixTimeSeconds ToUnixTimeMilliseconds", "", LONG)
OFFSET.method("CompareTo", "other: DateTimeOffset", _SIGN)
OFFSET.method("EqualsExact", "other: DateTimeOffset", BOOL)
OFFSET.method(
    "ToString",
    "format: String = '', provider: IFormatProvider = None; provider: IFormatProvider",
    STRING,
)

TIME_SPAN.new(
    "a: Int32, b: Int32, c: Int32, d: Int32 = 0, e: Int32 = 0; ticks: Int32 = 0",
    Form(_span),
    result=DURATION,
    fallback="dotnet.TimeSpan.of",
)
TIME_SPAN.constant("Zero", DURATION, "timedelta()")
TIME_SPAN.constant("MaxValue", DURATION, "timedelta(microseconds=2**63 // 10)")
TIME_SPAN.constant("MinValue", DURATION, "-timedelta(microseconds=2**63 // 10)")
for _unit in "day", "hour", "minute", "second", "millisecond":
    _ticks = PER_UNIT[_unit]
    TIME_SPAN.constant(f"TicksPer{_unit.title()}", constant(LONG, _ticks), str(_ticks))
TIME_SPAN.static("Parse", "text: String, provider: IFormatProvider = None", DURATION)
TIME_SPAN.try_parse(DURATION, _TRY_PARSE)
TIME_SPAN.static("Compare", "a: TimeSpan, b: TimeSpan", _SIGN)
TIME_SPAN.static("FromTicks", "ticks: Int32", DURATION, fallback="dotnet.TimeSpan.of")
for _unit in _UNITS:
    _form = Form(
        f"timedelta({_unit}=value)",
        INTEGER | FLOAT,
        when=_is_short,
        assumes=Assumption.FLOAT_RANGE,
    )
    TIME_SPAN.static(f"From{_unit.title()}", "value: Double", DURATION, _form)

STOPWATCH.new("")
STOPWATCH.static("StartNew", "", STOPWATCH.type)
STOPWATCH.static("GetTimestamp", "", SIZE)
STOPWATCH.constant("Frequency", constant(LONG, 10**9), "10**9", Effect.NONE)
STOPWATCH.method("Start Stop Restart Reset", "", NULL)
STOPWATCH.property("IsRunning", BOOL)
STOPWATCH.property("Elapsed", DURATION)
STOPWATCH.property("ElapsedMilliseconds ElapsedTicks", SIZE)
