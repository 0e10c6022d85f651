"""Ticks, .NET's unit of time: there are ten to a microsecond."""

from __future__ import annotations

from datetime import datetime, timedelta

PER_MICROSECOND = 10
PER_SECOND = 10_000_000
PER_UNIT = {
    "day": 86_400 * PER_SECOND,
    "hour": 3_600 * PER_SECOND,
    "minute": 60 * PER_SECOND,
    "second": PER_SECOND,
    "millisecond": PER_SECOND // 1000,
    "ticks": 1,
}
LENGTHS = {
    unit: timedelta(microseconds=ticks // PER_MICROSECOND)
    for unit, ticks in PER_UNIT.items()
    if unit != "ticks"
}


def duration_ticks(duration: timedelta) -> int:
    """The length of a duration."""
    seconds = duration.days * 86_400 + duration.seconds
    return seconds * PER_SECOND + duration.microseconds * PER_MICROSECOND


def date_ticks(date: datetime) -> int:
    """The time since the first date. The last date stands for the very last tick."""
    naive = date.replace(tzinfo=None) if date.tzinfo else date
    ticks = duration_ticks(naive - datetime.min)
    return ticks + PER_MICROSECOND - 1 if date == datetime.max else ticks


def whole_units(ticks: int, unit: str) -> int:
    """How many of a unit fit, toward zero."""
    return ticks // PER_UNIT[unit] if ticks >= 0 else -(-ticks // PER_UNIT[unit])
