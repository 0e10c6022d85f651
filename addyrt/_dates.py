"""Dates, which are naive `datetime`s."""

from __future__ import annotations

from datetime import MAXYEAR, MINYEAR, datetime, timedelta

import addyrt
from addyrt._culture import INVARIANT
from addyrt._dispatch import builtin_property, method
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, ScriptError
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, native, require_string
from addyrt._long import Long
from addyrt._positions import as_int, cannot_convert
from addyrt._ticks import (
    LENGTHS,
    PER_MICROSECOND,
    PER_UNIT,
    date_ticks,
    duration_ticks,
    whole_units,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "add_months",
    "add_ticks",
    "add_years",
    "current_date",
    "date_difference",
    "day_of",
    "hour_of",
    "make_date",
    "midnight_of",
    "millisecond_of",
    "minute_of",
    "month_of",
    "second_of",
    "ticks_of",
    "time_of",
    "to_date",
    "weekday_of",
    "year_of",
    "yearday_of",
]

_UNITS = ("year", "month", *PER_UNIT)
# Every third character of 2031-07-09, and of that with 08:05 or 08:05:03 after it.
_ISO_SEPARATORS = frozenset({"--", "-- :", "--T:", "-- ::", "--T::"})
_SHORTEST_MONTH = 28


def to_date(value: Any) -> datetime:
    """A date itself, or the one in a string: invariant if it can be, else local."""
    if isinstance(value, datetime):
        return value
    if type(value) is str and len(value) % 3 == 1 and value[4::3] in _ISO_SEPARATORS:
        try:
            if value[11:13] != "24":  # which a newer Python takes for midnight
                return datetime.fromisoformat(value)
        except ValueError:
            pass
    if KINDS[type(value)] == "date":
        return to_date(native(value))
    if not isinstance(value, str):
        raise cannot_convert(value, "date")
    import addyrt._date_parsing  # it needs `re`

    return addyrt._date_parsing.parse_date(str(value))


def current_date() -> datetime:
    """The local date and time."""
    return datetime.now()


def make_date(
    year: Any,
    month: Any,
    day: Any,
    hour: Any = 0,
    minute: Any = 0,
    seccond: Any = 0,
    millisecond: Any = 0,
    *,
    second: Any = None,
) -> datetime:
    """A date from fields converted to int. `seccond` is how scripts spell `second`."""
    given = (year, month, day, hour, minute, seccond if second is None else second)
    fields: list[Any] = [*map(as_int, given), as_int(millisecond) * 1000]
    try:
        return datetime(*fields)
    except (ValueError, OverflowError) as error:
        raise ScriptError(f"there is no such date: {error}", OUT_OF_RANGE) from None


def _out_of_range() -> ScriptError:
    return ScriptError(f"a date must be in the years 1 to {MAXYEAR}", OUT_OF_RANGE)


def add_months(date: datetime, months: Any) -> datetime:
    """The date some months later, on the month's last day if it has too few."""
    date = to_date(date)
    year, month = divmod(date.year * 12 + date.month - 1 + as_int(months), 12)
    if not MINYEAR <= year <= MAXYEAR:
        raise _out_of_range()
    month += 1
    if date.day <= _SHORTEST_MONTH:
        return date.replace(year, month)
    last = 31 if month == 12 else (datetime(year, month + 1, 1) - timedelta(1)).day
    return date.replace(year, month, min(date.day, last))


def add_years(date: datetime, years: Any) -> datetime:
    """The date some years later. 29 February becomes the 28th in a common year."""
    return add_months(date, 12 * as_int(years))


def _unit(unit: object) -> str:
    name = require_string(unit, "a unit")
    if name not in _UNITS:
        raise ScriptError(f"{name!r} is not one of {', '.join(_UNITS)}", ARGUMENT)
    return name


@method("add", "date")
def _add(date: datetime, value: Any, unit: Any) -> datetime:
    if type(value) is int and type(unit) is str and (length := LENGTHS.get(unit)):
        if MIN_INT <= value <= MAX_INT:
            try:
                return date + length * value
            except OverflowError:
                raise _out_of_range() from None
    if _unit(unit) in ("year", "month"):
        return add_years(date, value) if unit == "year" else add_months(date, value)
    if unit == "ticks":
        amount: dict[str, float] = {
            "microseconds": addyrt.to_long(value) // PER_MICROSECOND
        }
    else:
        amount = {f"{unit}s": addyrt.to_float(value)}
    try:
        return date + timedelta(**amount)
    except (OverflowError, ValueError):
        raise _out_of_range() from None


@method("addTicks", "date")
def add_ticks(date: Any, value: Any) -> Any:
    """The date some ticks later, to the microsecond. A tick is 100 nanoseconds."""
    return _add(date, value, "ticks")


@method("subtract", "date")
def date_difference(date: Any, other: Any, unit: Any) -> Any:
    """The whole years, months, days, hours and so on from `other` to `date`.

    Years and months go by the calendar and ignore the time. The rest go toward zero.
    """
    if not (type(unit) is str and unit in _UNITS and type(other) is datetime):
        unit, other = _unit(unit), to_date(other)
    if unit in PER_UNIT:
        if date.tzinfo or other.tzinfo or datetime.max in (date, other):
            count = whole_units(date_ticks(date) - date_ticks(other), unit)
        else:
            count = whole_units(duration_ticks(date - other), unit)
        return count if unit == "day" else Long(count)
    months = 12 * (date.year - other.year) + date.month - other.month
    months -= date.day < other.day
    return months // 12 if unit == "year" else months


@builtin_property("year", "date")
def year_of(date: Any) -> Any:
    """The year of a date, or an object's own `year`."""
    return date.year


@builtin_property("month", "date")
def month_of(date: Any) -> Any:
    """The month of a date, from 1, or an object's own `month`."""
    return date.month


@builtin_property("day", "date")
def day_of(date: Any) -> Any:
    """The day of the month of a date, or an object's own `day`."""
    return date.day


@builtin_property("hour", "date")
def hour_of(date: Any) -> Any:
    """The hour of a date, or an object's own `hour`."""
    return date.hour


@builtin_property("minute", "date")
def minute_of(date: Any) -> Any:
    """The minute of a date, or an object's own `minute`."""
    return date.minute


@builtin_property("second", "date")
def second_of(date: Any) -> Any:
    """The second of a date, or an object's own `second`."""
    return date.second


@builtin_property("millisecond", "date")
def millisecond_of(date: Any) -> Any:
    """The millisecond of a date, or an object's own `millisecond`."""
    return date.microsecond // 1000


@builtin_property("weekday", "date")
def weekday_of(date: Any) -> Any:
    """The English name of a date's day of the week, or an object's own `weekday`."""
    return INVARIANT.days[date.weekday()]


@builtin_property("yearday", "date")
def yearday_of(date: Any) -> Any:
    """The day of the year of a date, from 1, or an object's own `yearday`."""
    return date.timetuple().tm_yday


@builtin_property("date", "date")
def midnight_of(date: Any) -> Any:
    """The start of a date's day, or an object's own `date`."""
    return datetime(date.year, date.month, date.day)


@builtin_property("time", "date")
def time_of(date: Any) -> Any:
    """The time since a date's midnight, or an object's own `time`."""
    return date - date.replace(hour=0, minute=0, second=0, microsecond=0)


@builtin_property("ticks", "date")
def ticks_of(date: Any) -> Any:
    """A duration, or the time from the year 1 to a date, in units of 100 nanoseconds."""
    return Long(date_ticks(date))
