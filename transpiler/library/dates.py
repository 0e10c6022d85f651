"""Rows for dates and durations."""

from datetime import datetime
from typing import Final

from addyrt._durations import MAX_TICKS
from addyrt._spelling import snake_case
from addyrt._ticks import PER_UNIT
from transpiler.library.numeric import shown_numbers
from transpiler.library.rows import Assumption, Call, Effect, Form, Role, Row
from transpiler.types.lattice import (
    DATE,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    LONG,
    MAX_INT,
    MIN_INT,
    NEVER,
    STRING,
    Type,
    constant,
)

_TIME_UNITS: Final = ("day", "hour", "minute", "second", "millisecond")
_DATE_FIELDS: Final = ("year", "month", "day", "hour", "minute", "seccond")
_DURATION_FIELDS: Final = ("days", "hours", "minutes", "secconds", "milliseconds")
_ANY_INT: Final = INT.between(MIN_INT, MAX_INT)


def _may_fit(amount: Type, unit: str) -> bool:
    """Whether no constant shows that a duration would be too long."""
    return all(abs(n) * PER_UNIT[unit] <= MAX_TICKS for n in shown_numbers(amount))


def _new_date(call: Call) -> Type:
    """A constant if it can be, which shows `strftime` an early year."""
    if not all(call.args.values()):
        return NEVER
    fields = [call[name].constant for name in (*_DATE_FIELDS, "millisecond")]
    if "second" in call.given or {*map(type, fields)} != {int}:
        return DATE
    fields[-1] *= 1000
    try:
        return constant(DATE, datetime(*fields))
    except (ValueError, OverflowError):
        return DATE


def _datetime(call: Call) -> str | None:
    if "second" in call.given or any(
        abs(number) > 999 for number in shown_numbers(call["millisecond"])
    ):
        return None
    names = [*_DATE_FIELDS, "millisecond"]
    while names[-1] not in call.given and len(names) > 3:
        names.pop()
    arguments = ", ".join(names).replace("millisecond", "millisecond * 1000")
    return f"datetime({arguments})"


def _timedelta(call: Call) -> str | None:
    parts = list(zip(_TIME_UNITS, _DURATION_FIELDS, strict=True))
    if not all(_may_fit(call[name], unit) for unit, name in parts):
        return None
    arguments = [
        f"{unit}s={name}" for unit, name in parts if call.literals.get(name) != 0
    ]
    return f"timedelta({', '.join(arguments)})"


def _moved(call: Call) -> str | None:
    unit, amount = call.literals.get("unit"), call["value"]
    if unit in ("year", "month"):
        return f"add_{unit}s(self, value)"
    if (
        unit in _TIME_UNITS
        and amount.within(INTEGER | FLOAT)
        and _may_fit(amount, unit)
    ):
        if (literal := call.literals.get("value", 0)) < 0:
            return f"self - timedelta({unit}s={-literal!r})"
        return f"self + timedelta({unit}s=value)"
    return None


def _difference(call: Call) -> Type:
    unit = call["unit"]
    if not unit:
        return NEVER
    if not unit.is_constant:
        return _ANY_INT | LONG
    return _ANY_INT if unit.constant in ("year", "month", "day") else LONG


def _property(
    receiver: Type, name: str, result: Type, template: str = "", fallback: str = ""
) -> Row:
    forms = [Form(template, receiver)] if template else []
    fallback = fallback or f"{snake_case(name)}_of"
    return Row(Role.PROPERTY, name, "", result, fallback, forms, receiver)


def _factory(unit: str) -> Row:
    form = Form(
        f"timedelta({unit}s=value)",
        INTEGER | FLOAT,
        when=lambda call: _may_fit(call["value"], unit),
        assumes=Assumption.INT_SIZE,
    )
    return Row(Role.FUNCTION, f"{unit}s", "value", DURATION, f"from_{unit}s", [form])


_DATE_ROWS: Final = [
    Row(Role.CAST, "date", "value", DATE, "to_date", [Form("value", DATE)]),
    Row(
        Role.FUNCTION,
        "now",
        "",
        DATE,
        "current_date",
        [Form("datetime.now()")],
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.STATIC,
        "date::of",
        # The interpreter spells it `seccond`; the right spelling works too.
        "year, month, day, hour=0, minute=0, seccond=0, millisecond=0, second=0",
        _new_date,
        "make_date",
        [Form(_datetime, *[INT] * 7)],
    ),
    Row(Role.METHOD, "add", "value, unit", DATE, "add_to", [Form(_moved, DATE)], DATE),
    Row(Role.METHOD, "addTicks", "value", DATE, "add_ticks", receiver=DATE),
    Row(
        Role.METHOD,
        "subtract",
        "other, unit",
        _difference,
        "date_difference",
        [
            Form(
                "days_of(self - other)",
                DATE,
                DATE,
                when=lambda c: c.literals.get("unit") == "day",
            )
        ],
        DATE,
    ),
    _property(DATE, "year", INT.between(1, 9999), "self.year"),
    _property(DATE, "month", INT.between(1, 12), "self.month"),
    _property(DATE, "day", INT.between(1, 31), "self.day"),
    _property(DATE, "hour", INT.between(0, 23), "self.hour"),
    _property(DATE, "minute", INT.between(0, 59), "self.minute"),
    _property(DATE, "second", INT.between(0, 59), "self.second"),
    _property(DATE, "millisecond", INT.between(0, 999), "self.microsecond // 1000"),
    _property(DATE, "yearday", INT.between(1, 366), "self.timetuple().tm_yday"),
    _property(DATE, "weekday", STRING),  # `%A` is slow, and follows the locale
    _property(
        DATE, "date", DATE, "datetime(self.year, self.month, self.day)", "midnight_of"
    ),
    _property(DATE, "time", DURATION),
    _property(DATE, "ticks", LONG.between(0, MAX_TICKS)),
]

_DURATION_ROWS: Final = [
    Row(
        Role.CAST,
        "duration",
        "value",
        DURATION,
        "to_duration",
        [Form("value", DURATION)],
    ),
    *map(_factory, _TIME_UNITS),
    Row(
        Role.STATIC,
        "duration::of",
        ", ".join(_DURATION_FIELDS),
        DURATION,
        "make_duration",
        [Form(_timedelta, *[INT] * 5, assumes=Assumption.INT_SIZE)],
    ),
    # These have the sign of the whole, so `timedelta.days` and `.seconds` will not do.
    _property(DURATION, "days", _ANY_INT),
    _property(DURATION, "hours", INT.between(-23, 23)),
    _property(DURATION, "minutes", INT.between(-59, 59)),
    _property(DURATION, "seconds", INT.between(-59, 59)),
    _property(DURATION, "milliseconds", INT.between(-999, 999)),
    _property(DURATION, "totalDays", FLOAT, "self / timedelta(days=1)"),
    _property(DURATION, "totalHours", FLOAT, "self / timedelta(hours=1)"),
    _property(DURATION, "totalMinutes", FLOAT, "self / timedelta(minutes=1)"),
    _property(DURATION, "totalSeconds", FLOAT, "self.total_seconds()"),
    _property(DURATION, "totalMilliseconds", FLOAT, "self / timedelta(milliseconds=1)"),
    _property(DURATION, "ticks", LONG),
]

ROWS: list[Row] = [*_DATE_ROWS, *_DURATION_ROWS]
