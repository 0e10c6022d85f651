"""`DateTime`, `TimeSpan` and `Stopwatch`."""

from transpiler.library.dotnet.building import SIZE, DotnetType, enum
from transpiler.library.rows import Assumption, Call, Effect, Form
from transpiler.types.lattice import BOOL, DATE, DURATION, FLOAT, INT, INTEGER, NULL

DATE_TIME = DotnetType("DateTime")
TIME_SPAN = DotnetType("TimeSpan")
STOPWATCH = DotnetType("Diagnostics::Stopwatch", Effect.OUTSIDE)
DAYS = enum("DayOfWeek", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday")
TYPES = [DATE_TIME, TIME_SPAN, STOPWATCH, DAYS]

_UNITS = ("days", "hours", "minutes", "seconds", "milliseconds")
_SHORT = 10**7  # so many days still fit in a TimeSpan


def _is_date(c: Call) -> bool:
    return c.rest is not None and len(c.rest) in (3, 6)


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
    "*fields",
    Form("datetime(*fields)", INT, when=_is_date),
    result=DATE,
    fallback="dotnet.DateTime.of",
)
DATE_TIME.constant("Now", DATE, "datetime.now()", Effect.OUTSIDE)
DATE_TIME.constant("UtcNow", DATE, "dotnet.DateTime.utc_now()", Effect.OUTSIDE)
DATE_TIME.constant("Today", DATE, "dotnet.DateTime.today()", Effect.OUTSIDE)
DATE_TIME.constant("MinValue", DATE, "datetime.min")
DATE_TIME.constant("MaxValue", DATE, "datetime.max")
DATE_TIME.constant("UnixEpoch", DATE, "datetime(1970, 1, 1)")
DATE_TIME.static("Parse", "text", DATE)
DATE_TIME.try_parse(DATE)
DATE_TIME.static("ParseExact", "text, format, provider=None", DATE)
DATE_TIME.static(
    "IsLeapYear", "year", BOOL, Form("calendar.isleap(year)", INT, when=_is_year)
)
DATE_TIME.static("DaysInMonth", "year, month", INT.between(28, 31))
DATE_TIME.static("Compare", "a, b", INT.between(-1, 1))

TIME_SPAN.new(
    "a=0, b=0, c=0, d=0, e=0",
    Form(_span),
    result=DURATION,
    fallback="dotnet.TimeSpan.of",
)
TIME_SPAN.constant("Zero", DURATION, "timedelta()")
TIME_SPAN.static("Parse", "text", DURATION)
for _unit in _UNITS:
    _form = Form(
        f"timedelta({_unit}=value)",
        INTEGER | FLOAT,
        when=_is_short,
        assumes=Assumption.FLOAT_RANGE,
    )
    TIME_SPAN.static(f"From{_unit.title()}", "value", DURATION, _form)

STOPWATCH.new("")
STOPWATCH.static("StartNew", "", STOPWATCH.type)
STOPWATCH.method("Start Stop Restart Reset", "", NULL)
STOPWATCH.property("IsRunning", BOOL)
STOPWATCH.property("Elapsed", DURATION)
STOPWATCH.property("ElapsedMilliseconds ElapsedTicks", SIZE)
