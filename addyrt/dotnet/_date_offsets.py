"""`DateTimeOffset`, over a `datetime` with a time zone."""

from __future__ import annotations

from collections.abc import Callable
from datetime import UTC, datetime, timedelta, timezone
from typing import Any, ClassVar

import addyrt
from addyrt._date_formats import date_text
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt._ticks import date_ticks
from addyrt.dotnet._arguments import as_double, as_instance, as_integer
from addyrt.dotnet._culture_info import is_provider, provided
from addyrt.dotnet._date_kinds import (
    assumed_zone,
    has_style,
    in_zone,
    kind_name,
    of_kind,
    with_zone,
)
from addyrt.dotnet._dates import DateTime, read_date
from addyrt.dotnet._number_parsing import try_parse
from addyrt.dotnet._resource import Value, reading

__all__ = ["DateTimeOffset"]

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def _zone(offset: Any) -> timezone:
    span = addyrt.to_duration(offset)
    if span % timedelta(minutes=1):
        raise ScriptError("an offset must be whole minutes", ARGUMENT)
    if abs(span) > timedelta(hours=14):
        raise ScriptError("an offset must be within 14 hours", OUT_OF_RANGE)
    return timezone(span)


def _adding(unit: str) -> Callable[[DateTimeOffset, Any], DateTimeOffset]:
    def add(self: DateTimeOffset, amount: Any) -> DateTimeOffset:
        return self._moved(lambda date: date + timedelta(**{unit: as_double(amount)}))

    add.__doc__ = f"The moment so many {unit} later."
    return add


def _field(name: str) -> int:
    return reading(lambda self: int(getattr(self._moment, name)), f"Its {name}.")


class DateTimeOffset(Value, name="System.DateTimeOffset"):
    """A moment, and the offset of the clock that shows it. Equal moments are equal.

    It is made from a date, or from a date's fields, and then an offset.
    """

    UNIX_EPOCH: ClassVar[DateTimeOffset]
    MIN_VALUE: ClassVar[DateTimeOffset]
    MAX_VALUE: ClassVar[DateTimeOffset]

    def __init__(self, first: Any, *rest: Any) -> None:
        is_date = isinstance(first, datetime | str)
        date = addyrt.to_date(first) if is_date else DateTime.of(first, *rest[:-1])
        self._moment = with_zone(date)
        if rest:
            zone = _zone(rest[-1])
            if kind_name(date) != "Unspecified" and zone.utcoffset(None) != self.offset:
                raise ScriptError("the offset is not that of the date's kind", ARGUMENT)
            self._moment = self._moment.replace(tzinfo=zone)

    @staticmethod
    def now() -> DateTimeOffset:
        """This moment, on the local clock."""
        return DateTimeOffset(addyrt.current_date())

    @staticmethod
    def utc_now() -> DateTimeOffset:
        """This moment, in UTC."""
        return DateTimeOffset(DateTime.utc_now())

    @staticmethod
    def from_unix_time_seconds(seconds: Any) -> DateTimeOffset:
        """The moment so many seconds after 1970 began, in UTC."""
        return DateTimeOffset.from_unix_time_milliseconds(
            as_integer(seconds, "Int64") * 1000
        )

    @staticmethod
    def from_unix_time_milliseconds(count: Any) -> DateTimeOffset:
        """The moment so many milliseconds after 1970 began, in UTC."""
        whole = addyrt.to_long(count)
        return DateTimeOffset(_EPOCH)._moved(
            lambda date: date + timedelta(milliseconds=whole)
        )

    @staticmethod
    def parse(text: Any, provider: Any = None, styles: Any = 0) -> DateTimeOffset:
        """The moment in a text. One with no offset is in local time."""
        return DateTimeOffset.parse_exact(text, None, provider, styles)

    @staticmethod
    def parse_exact(
        text: Any, format: Any, provider: Any = None, styles: Any = 0
    ) -> DateTimeOffset:
        """The moment in a text that follows a format, or one of several, exactly."""
        read = DateTimeOffset(
            assumed_zone(read_date(text, format, provider, styles), styles)
        )
        return (
            read.to_universal_time() if has_style(styles, "AdjustToUniversal") else read
        )

    @staticmethod
    def try_parse(text: Any, *rest: Any) -> bool:
        """Like `parse`, but tells whether it could. The last argument gets the moment."""
        zero = DateTimeOffset.MIN_VALUE
        return try_parse(
            lambda t: DateTimeOffset.parse(t, *rest[:-1]), text, rest[-1], zero
        )

    @staticmethod
    def try_parse_exact(
        text: Any, format: Any, provider: Any, styles: Any, result: Ref[Any]
    ) -> bool:
        """Like `parse_exact`, but tells whether it could. `result` gets the moment."""
        parse, zero = DateTimeOffset.parse_exact, DateTimeOffset.MIN_VALUE
        return try_parse(
            lambda t: parse(t, format, provider, styles), text, result, zero
        )

    def _key(self) -> datetime:
        return self._moment

    def _for_bridge(self) -> tuple[str, tuple[Any, ...]]:
        return self._full_name, (self.date_time, self.offset)

    def _moved(self, move: Callable[[datetime], datetime]) -> DateTimeOffset:
        try:
            return DateTimeOffset(move(self._moment))
        except (OverflowError, ValueError):
            raise ScriptError(
                "the date is outside the years 1 to 9999", OUT_OF_RANGE
            ) from None

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, format: Any = "", provider: Any = None) -> str:
        """Its text, in any format of a date. `zzz` and `K` are its own offset."""
        if is_provider(format):
            format, provider = "", format
        if provider is not None:
            with provided(provider):
                return self.to_string(format)
        if not (format := to_text(format)):
            return f"{date_text(self._moment, '')} {date_text(self._moment, 'zzz')}"
        return date_text(
            self.utc_date_time if format in ("r", "R", "u") else self._moment, format
        )

    year, month, day = _field("year"), _field("month"), _field("day")
    hour, minute, second = _field("hour"), _field("minute"), _field("second")
    millisecond: int = reading(
        lambda self: self._moment.microsecond // 1000, "Its millisecond."
    )
    day_of_week: str = reading(
        lambda self: addyrt.weekday_of(self._moment), 'Such as "Monday".'
    )
    day_of_year: int = reading(lambda self: addyrt.yearday_of(self._moment), "From 1.")
    offset: timedelta = reading(
        lambda self: self._moment.utcoffset(), "Its clock, less UTC."
    )
    date_time: datetime = reading(
        lambda self: self._moment.replace(tzinfo=None), "On its clock."
    )
    date: datetime = reading(
        lambda self: addyrt.midnight_of(self._moment), "Its day's start."
    )
    time_of_day: timedelta = reading(
        lambda self: self.date_time - self.date, "Since midnight."
    )
    ticks: int = reading(
        lambda self: addyrt.Long(date_ticks(self._moment)), "On its clock."
    )
    utc_ticks: int = reading(lambda self: self.to_universal_time().ticks, "In UTC.")

    @property
    def utc_date_time(self) -> datetime:
        """The date in UTC."""
        return of_kind(in_zone(self._moment, UTC), "Utc")

    @property
    def local_date_time(self) -> datetime:
        """The date on the local clock."""
        return of_kind(in_zone(self._moment, None), "Local")

    add_days, add_hours = _adding("days"), _adding("hours")
    add_minutes, add_seconds = _adding("minutes"), _adding("seconds")
    add_milliseconds = _adding("milliseconds")

    def add_months(self, months: Any) -> DateTimeOffset:
        """The moment some months later, on the month's last day if it has too few."""
        return self._moved(lambda date: addyrt.add_months(date, months))

    def add_years(self, years: Any) -> DateTimeOffset:
        """The moment some years later."""
        return self.add_months(12 * as_integer(years))

    def add(self, duration: Any) -> DateTimeOffset:
        """The moment a duration later."""
        return self._moved(lambda date: date + addyrt.to_duration(duration))

    def subtract(self, other: Any) -> Any:
        """The duration since another moment, or the moment a duration earlier."""
        if isinstance(other, timedelta):
            return self.add(-other)
        return self._moment - as_instance(other, DateTimeOffset)._moment

    def to_offset(self, offset: Any) -> DateTimeOffset:
        """The same moment on another clock."""
        return DateTimeOffset(in_zone(self._moment, _zone(offset)))

    def to_universal_time(self) -> DateTimeOffset:
        """The same moment in UTC."""
        return self.to_offset(timedelta())

    def to_local_time(self) -> DateTimeOffset:
        """The same moment on the local clock."""
        return DateTimeOffset(in_zone(self._moment, None))

    def to_unix_time_seconds(self) -> int:
        """The whole seconds since 1970 began."""
        return addyrt.Long((self._moment - _EPOCH) // timedelta(seconds=1))

    def to_unix_time_milliseconds(self) -> int:
        """The whole milliseconds since 1970 began."""
        return addyrt.Long((self._moment - _EPOCH) // timedelta(milliseconds=1))

    def compare_to(self, other: Any) -> int:
        """-1, 0 or 1, as it is earlier, the same moment or later."""
        return self._compared(other)

    def equals_exact(self, other: Any) -> bool:
        """Whether the offsets are equal too."""
        return bool(self == other and self.offset == other.offset)


DateTimeOffset.UNIX_EPOCH = DateTimeOffset(_EPOCH)
DateTimeOffset.MIN_VALUE = DateTimeOffset(datetime.min, timedelta())
DateTimeOffset.MAX_VALUE = DateTimeOffset(datetime.max, timedelta())
