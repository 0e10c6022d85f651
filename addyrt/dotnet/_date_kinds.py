"""Dates that know whether they are in UTC or in local time, as `DateTime.Kind` does.

They have no time zone, so they mix with every other date. The formats `o` and `K` show
the difference.
"""

from __future__ import annotations

from datetime import UTC, datetime, timedelta, timezone
from typing import Any

from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._local_time import local_offset
from addyrt.dotnet._arguments import as_flags, as_member, flags, numbered

_STYLES = flags(
    "AllowLeadingWhite AllowTrailingWhite AllowInnerWhite NoCurrentDateDefault "
    "AdjustToUniversal AssumeLocal AssumeUniversal RoundtripKind"
) | {"AllowWhiteSpaces": 7}


class UtcDate(datetime):
    kind = "Utc"


class LocalDate(datetime):
    kind = "Local"


_CLASSES = {"Unspecified": datetime, "Utc": UtcDate, "Local": LocalDate}


def kind_name(date: datetime) -> str:
    return getattr(date, "kind", "Unspecified")


def of_kind(date: datetime, kind: Any) -> datetime:
    """The same day and time of day, with a `DateTimeKind` and no time zone."""
    cls = _CLASSES[as_member(kind, numbered(" ".join(_CLASSES)))]
    return cls.combine(date.date(), date.time())


def with_zone(date: datetime) -> datetime:
    """The moment that a date stands for. One that does not say is in local time."""
    if date.tzinfo:
        return date
    offset = timedelta() if kind_name(date) == "Utc" else local_offset(date)
    return datetime.combine(date.date(), date.time(), timezone(offset))


def in_zone(moment: datetime, zone: timezone | None) -> datetime:
    """The same moment on another clock. None is the local one."""
    try:
        return moment.astimezone(zone or timezone(local_offset(moment)))
    except OverflowError:
        raise ScriptError(
            "the date is outside the years 1 to 9999", OUT_OF_RANGE
        ) from None


def has_style(styles: Any, name: str) -> bool:
    return bool(as_flags(styles, _STYLES) & _STYLES[name])


def assumed_zone(date: datetime, styles: Any) -> datetime:
    """A date that was read, in the zone that `DateTimeStyles` assumes, if in any."""
    if not date.tzinfo and has_style(styles, "AssumeUniversal"):
        return date.replace(tzinfo=UTC)
    return with_zone(date) if has_style(styles, "AssumeLocal") else date


def styled(date: datetime, text: str, styles: Any) -> datetime:
    """What `DateTime` makes of a date that was read from a text."""
    says_utc = text.rstrip().upper().endswith(("Z", "GMT"))
    stays_utc = date.tzinfo and says_utc and has_style(styles, "RoundtripKind")
    if not (date := assumed_zone(date, styles)).tzinfo:
        return date
    if stays_utc or has_style(styles, "AdjustToUniversal"):
        return of_kind(in_zone(date, UTC), "Utc")
    return of_kind(in_zone(date, None), "Local")
