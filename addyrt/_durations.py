"""Durations, which are `timedelta`s."""

from __future__ import annotations

from datetime import timedelta

import addyrt
from addyrt._dispatch import builtin_property
from addyrt._errors import ARGUMENT, FORMAT, OUT_OF_RANGE, OVERFLOW, ScriptError
from addyrt._kinds import native
from addyrt._long import Long
from addyrt._positions import as_int, cannot_convert
from addyrt._ticks import LENGTHS, PER_UNIT, duration_ticks, whole_units

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "days_of",
    "from_days",
    "from_hours",
    "from_milliseconds",
    "from_minutes",
    "from_seconds",
    "hours_of",
    "make_duration",
    "milliseconds_of",
    "minutes_of",
    "seconds_of",
    "to_duration",
    "total_days_of",
    "total_hours_of",
    "total_milliseconds_of",
    "total_minutes_of",
    "total_seconds_of",
]

MAX_TICKS = 2**63
_SURELY_FITS = MAX_TICKS // PER_UNIT["day"]
_TEXT = r"(-?)(?:(\d{1,8})|(?:(\d{1,8})(?:\.|:(?=.*:.*:)))?(\d\d?):(\d\d?)"
_TEXT += r"(?::(\d\d?)(?:\.(\d{1,7}))?)?)"


def to_duration(value: Any) -> timedelta:
    """The value itself: nothing else can be cast to a duration."""
    if not isinstance(duration := native(value), timedelta):
        raise cannot_convert(value, "duration")
    return duration


def parse_duration(text: str) -> timedelta:
    """The duration in `[-]d`, `[-][d.]h:m[:s[.f]]` or `[-]d:h:m:s[.f]`."""
    import re

    if found := re.fullmatch(_TEXT, str(text).strip(), re.ASCII):
        sign, alone, *fields, fraction = found.groups("")
        days, hours, minutes, seconds = (int(field or 0) for field in fields)
        if hours < 24 and minutes < 60 and seconds < 60:
            seconds += 60 * (minutes + 60 * hours)
            micro = int(fraction.ljust(6, "0")[:6])
            duration = timedelta(int(alone or days), seconds, micro)
            return -duration if sign else duration
    raise ScriptError(f"cannot read {text!r} as a duration", FORMAT)


def _duration(value: object, unit: str) -> timedelta:
    if type(value) is int and -_SURELY_FITS < value < _SURELY_FITS:
        return LENGTHS[unit] * value
    amount = addyrt.to_float(value)
    if amount != amount:
        raise ScriptError("a duration cannot be NaN", ARGUMENT)
    if abs(amount) * PER_UNIT[unit] > MAX_TICKS:
        raise ScriptError("the duration is too long", OVERFLOW)
    return timedelta(**{f"{unit}s": amount})


def from_days(value: Any) -> timedelta:
    """A duration of this many days, converted to float."""
    return _duration(value, "day")


def from_hours(value: Any) -> timedelta:
    """A duration of this many hours, converted to float."""
    return _duration(value, "hour")


def from_minutes(value: Any) -> timedelta:
    """A duration of this many minutes, converted to float."""
    return _duration(value, "minute")


def from_seconds(value: Any) -> timedelta:
    """A duration of this many seconds, converted to float."""
    return _duration(value, "second")


def from_milliseconds(value: Any) -> timedelta:
    """A duration of this many milliseconds, converted to float."""
    return _duration(value, "millisecond")


def make_duration(
    days: Any, hours: Any, minutes: Any, secconds: Any, milliseconds: Any
) -> timedelta:
    """The sum of parts converted to int. `secconds` is how scripts spell it."""
    parts = map(as_int, (days, hours, minutes, secconds, milliseconds))
    ticks = sum(n * size for n, size in zip(parts, PER_UNIT.values(), strict=False))
    if abs(ticks) > MAX_TICKS:
        raise ScriptError("the duration is too long", OUT_OF_RANGE)
    return timedelta(milliseconds=ticks // PER_UNIT["millisecond"])


def _component(duration: timedelta, unit: str, limit: int) -> int:
    count = whole_units(duration_ticks(duration), unit)
    return count % limit if count >= 0 else -(-count % limit)


@builtin_property("days", "duration")
def days_of(duration: Any) -> Any:
    """The whole days of a duration, toward zero, or an object's own `days`."""
    return duration.days if duration.days >= 0 else -(-duration).days


@builtin_property("hours", "duration")
def hours_of(duration: Any) -> Any:
    """The hours beyond a duration's whole days, or an object's own `hours`."""
    return _component(duration, "hour", 24)


@builtin_property("minutes", "duration")
def minutes_of(duration: Any) -> Any:
    """The minutes beyond a duration's whole hours, or an object's own `minutes`."""
    return _component(duration, "minute", 60)


@builtin_property("seconds", "duration")
def seconds_of(duration: Any) -> Any:
    """The seconds beyond a duration's whole minutes, or an object's own `seconds`."""
    return _component(duration, "second", 60)


@builtin_property("milliseconds", "duration")
def milliseconds_of(duration: Any) -> Any:
    """The milliseconds beyond whole seconds, or an object's own `milliseconds`."""
    return _component(duration, "millisecond", 1000)


@builtin_property("totalDays", "duration")
def total_days_of(duration: Any) -> Any:
    """A duration in days, as a float, or an object's own `totalDays`."""
    return duration / LENGTHS["day"]


@builtin_property("totalHours", "duration")
def total_hours_of(duration: Any) -> Any:
    """A duration in hours, as a float, or an object's own `totalHours`."""
    return duration / LENGTHS["hour"]


@builtin_property("totalMinutes", "duration")
def total_minutes_of(duration: Any) -> Any:
    """A duration in minutes, as a float, or an object's own `totalMinutes`."""
    return duration / LENGTHS["minute"]


@builtin_property("totalSeconds", "duration")
def total_seconds_of(duration: Any) -> Any:
    """A duration in seconds, as a float, or an object's own `totalSeconds`."""
    return duration.total_seconds()


@builtin_property("totalMilliseconds", "duration")
def total_milliseconds_of(duration: Any) -> Any:
    """A duration in milliseconds, as a float, or an object's own `totalMilliseconds`."""
    return duration / LENGTHS["millisecond"]


@builtin_property("ticks", "duration")
def _ticks(duration: timedelta) -> int:
    return Long(duration_ticks(duration))
