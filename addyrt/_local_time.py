"""The local time zone, also for the years about which the system will not be asked.

Windows refuses a time before 1970, where `datetime.astimezone` raises `OSError`.
"""

from __future__ import annotations

from datetime import UTC, datetime, timedelta

_KNOWN_YEARS = range(1972, 2000)  # every calendar that a year can have is among them


def _in_a_known_year(date: datetime) -> datetime:
    def calendar(year: int) -> tuple[int, int]:
        return datetime(year, 1, 1).weekday(), datetime(year, 12, 31).weekday()

    twin = next(year for year in _KNOWN_YEARS if calendar(year) == calendar(date.year))
    return date.replace(year=twin)


def local_offset(date: datetime) -> timedelta:
    """How far local time is ahead of UTC at a local time, or at an aware one."""
    try:
        local = date.astimezone()
    except (OverflowError, OSError, ValueError):
        local = _in_a_known_year(date).astimezone()
    return local.utcoffset() or timedelta()


def to_local(moment: datetime) -> datetime:
    """An aware time as the local time, with no zone."""
    shift = local_offset(moment) - (moment.utcoffset() or timedelta())
    return moment.replace(tzinfo=None) + shift


def to_utc(local: datetime) -> datetime:
    """A local time as an aware one in UTC."""
    return (local - local_offset(local)).replace(tzinfo=UTC)
