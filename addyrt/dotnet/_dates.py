"""`DateTime` and `TimeSpan`, whose results are plain dates and durations; `Stopwatch`."""

from __future__ import annotations

import calendar
import re
from datetime import UTC, datetime, timedelta
from time import perf_counter_ns
from typing import Any

import addyrt
from addyrt._date_parsing import _read
from addyrt._errors import ARGUMENT, FORMAT, OUT_OF_RANGE, OVERFLOW, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_double, as_integer, is_sequence
from addyrt.dotnet._culture_info import as_culture
from addyrt.dotnet._date_kinds import has_style, in_zone, of_kind, styled, with_zone
from addyrt.dotnet._exact_dates import read_exact
from addyrt.dotnet._number_parsing import try_parse, unreadable
from addyrt.dotnet._resource import Resource

__all__ = ["DateTime", "Stopwatch", "TimeSpan"]

_SPAN = re.compile(
    r"(?P<minus>-)?(?:(?P<alone>\d{1,8})|(?:(?P<days>\d{1,8})[.:])??(?P<hours>\d{1,8})"
    r":(?P<minutes>\d{1,8})(?::(?P<seconds>\d{1,8})(?:[.,](?P<fraction>\d{1,7}))?)?)",
    re.ASCII,
)
_TICKS_PER_MICROSECOND = 10
_MILLISECONDS_PER_DAY = 86_400_000
_LONGEST = timedelta(microseconds=2**63 // _TICKS_PER_MICROSECOND)


def from_ticks(ticks: int) -> timedelta:
    """The duration of so many tenths of a microsecond."""
    return timedelta(microseconds=ticks // _TICKS_PER_MICROSECOND)


def to_ticks(span: timedelta) -> int:
    """The inverse of `from_ticks`."""
    return span // timedelta(microseconds=1) * _TICKS_PER_MICROSECOND


def read_date(text: Any, formats: Any, provider: Any, styles: Any) -> datetime:
    """With a time zone if the text has one. With no formats, any usual one will do."""
    text, culture = to_text(text), as_culture(provider)
    text = text.lstrip() if has_style(styles, "AllowLeadingWhite") else text
    text = text.rstrip() if has_style(styles, "AllowTrailingWhite") else text
    text = re.sub(" +", " ", text) if has_style(styles, "AllowInnerWhite") else text
    today = (
        datetime.min
        if has_style(styles, "NoCurrentDateDefault")
        else addyrt.current_date()
    )
    for format in formats if is_sequence(formats) else [formats]:
        try:
            if format is None:
                return _read(text, culture, today)
            return read_exact(text, to_text(format), culture, today)
        except (ValueError, OverflowError):
            continue
    raise unreadable(
        text, "a date" if formats is None else f"a date as {to_text(formats)}"
    )


class DateTime:
    """Making and reading dates."""

    @staticmethod
    def of(*fields: Any) -> datetime:
        """`new DateTime`: from ticks, or from year, month, day and maybe a time.

        A `DateTimeKind` may come last.
        """
        if fields and isinstance(kind := fields[-1], str) and kind.isidentifier():
            return of_kind(DateTime.of(*fields[:-1]), kind)
        if len(fields) not in (0, 1, 3, 6, 7):
            message = f"a DateTime takes 1, 3, 6 or 7 numbers, not {len(fields)}"
            raise ScriptError(message, "MissingMethodException")
        numbers: list[Any] = [as_integer(field, "Int64") for field in fields]
        try:
            if len(numbers) < 3:
                return datetime.min + from_ticks(sum(numbers))
            return datetime(*numbers[:6], *(ms * 1000 for ms in numbers[6:]))
        except (ValueError, OverflowError):
            raise ScriptError(f"{numbers} is no date", OUT_OF_RANGE) from None

    @staticmethod
    def now() -> datetime:
        """The local time, as a date whose formats `o` and `K` show the offset."""
        return of_kind(addyrt.current_date(), "Local")

    @staticmethod
    def today() -> datetime:
        """The start of the current day."""
        return DateTime.now().replace(hour=0, minute=0, second=0, microsecond=0)

    @staticmethod
    def utc_now() -> datetime:
        """The time in UTC, as a date with no time zone."""
        return of_kind(in_zone(with_zone(addyrt.current_date()), UTC), "Utc")

    @staticmethod
    def specify_kind(date: Any, kind: Any) -> datetime:
        """The same day and time, taken as "Utc", "Local" or "Unspecified"."""
        return of_kind(addyrt.to_date(date), kind)

    @staticmethod
    def from_oa_date(days: Any) -> datetime:
        """The date of a serial number in Excel. Its fraction is always the time of day."""
        if not -657435 < (number := as_double(days)) < 2958466:
            raise ScriptError(f"{number} is no serial date", ARGUMENT)
        whole, part = divmod(
            int(abs(number) * _MILLISECONDS_PER_DAY + 0.5), _MILLISECONDS_PER_DAY
        )
        return datetime(1899, 12, 30) + timedelta(
            -whole if number < 0 else whole, milliseconds=part
        )

    @staticmethod
    def from_file_time_utc(ticks: Any) -> datetime:
        """The date of a Windows file time, in UTC."""
        if (count := as_integer(ticks, "Int64")) < 0:
            raise ScriptError("a file time cannot be negative", OUT_OF_RANGE)
        return DateTime.of(count + to_ticks(datetime(1601, 1, 1) - datetime.min), "Utc")

    @staticmethod
    def from_file_time(ticks: Any) -> datetime:
        """The date of a Windows file time, on the local clock."""
        return of_kind(
            in_zone(with_zone(DateTime.from_file_time_utc(ticks)), None), "Local"
        )

    @staticmethod
    def parse(text: Any, provider: Any = None, styles: Any = 0) -> datetime:
        """The date in a text, read the way of a culture, by default the current one."""
        return styled(read_date(text, None, provider, styles), to_text(text), styles)

    @staticmethod
    def try_parse(text: Any, *rest: Any) -> bool:
        """Like `parse`, but tells whether it could. The last argument gets the date."""
        return try_parse(
            lambda t: DateTime.parse(t, *rest[:-1]), text, rest[-1], datetime.min
        )

    @staticmethod
    def parse_exact(
        text: Any, format: Any, provider: Any = None, styles: Any = 0
    ) -> datetime:
        """The date in a text that follows a format such as "dd.MM.yyyy", or one of a list."""
        if format in ("r", "R", "u"):  # these end in a zone, which `DateTime` ignores
            return read_date(text, format, provider, styles).replace(tzinfo=None)
        return styled(
            read_date(text, format or "", provider, styles), to_text(text), styles
        )

    @staticmethod
    def try_parse_exact(
        text: Any, format: Any, provider: Any, styles: Any, result: Ref[Any]
    ) -> bool:
        """Like `parse_exact`, but tells whether it could. `result` gets the date."""
        parse = DateTime.parse_exact
        return try_parse(
            lambda t: parse(t, format, provider, styles), text, result, datetime.min
        )

    @staticmethod
    def equals(a: Any, b: Any) -> bool:
        """Whether two dates are the same."""
        return not DateTime.compare(a, b)

    @staticmethod
    def is_leap_year(year: Any) -> bool:
        """Whether February has 29 days that year."""
        return calendar.isleap(DateTime.of(year, 1, 1).year)

    @staticmethod
    def days_in_month(year: Any, month: Any) -> int:
        """How many days a month has."""
        first = DateTime.of(year, month, 1)
        return calendar.monthrange(first.year, first.month)[1]

    @staticmethod
    def compare(a: Any, b: Any) -> int:
        """-1, 0 or 1, as the first date is earlier, the same or later."""
        first, second = addyrt.to_date(a), addyrt.to_date(b)
        return (first > second) - (first < second)


def _span(error: str, **amounts: float) -> timedelta:
    try:
        if abs(span := timedelta(**amounts)) <= _LONGEST:
            return span
    except ValueError:
        raise ScriptError("a duration cannot be NaN", ARGUMENT) from None
    except OverflowError:
        pass
    raise ScriptError("the duration is too long", error)


class TimeSpan:
    """Making and reading durations."""

    @staticmethod
    def of(*fields: Any) -> timedelta:
        """`new TimeSpan`: ticks; (hours, minutes, seconds); or those after days."""
        if len(fields) < 2:
            return from_ticks(sum(as_integer(ticks, "Int64") for ticks in fields))
        if len(fields) not in (3, 4, 5):
            message = f"a TimeSpan takes 1, 3, 4 or 5 numbers, not {len(fields)}"
            raise ScriptError(message, "MissingMethodException")
        units = ["days", "hours", "minutes", "seconds", "milliseconds"]
        amounts = zip(units[len(fields) == 3 :], map(as_integer, fields), strict=False)
        return _span(OUT_OF_RANGE, **dict(amounts))

    @staticmethod
    def compare(a: Any, b: Any) -> int:
        """-1, 0 or 1, as the first duration is shorter, the same or longer."""
        first, second = addyrt.to_duration(a), addyrt.to_duration(b)
        return (first > second) - (first < second)

    @staticmethod
    def try_parse(text: Any, *rest: Any) -> bool:
        """Whether the text is a duration. The last argument gets it, or else zero."""
        return try_parse(TimeSpan.parse, text, rest[-1], timedelta())

    @staticmethod
    def parse(text: Any, provider: Any = None) -> timedelta:
        """The duration in a text such as "2.03:04:05"."""
        text = to_text(text)
        if not (found := _SPAN.fullmatch(text.strip())):
            raise ScriptError(f"{text!r} is not a duration", FORMAT)
        days = int(found["alone"] or found["days"] or 0)
        hours, minutes, seconds = (
            int(found[unit] or 0) for unit in ("hours", "minutes", "seconds")
        )
        if hours > 23 and found["seconds"] and not (found["days"] or found["fraction"]):
            days, hours, minutes, seconds = hours, minutes, seconds, 0
        if hours > 23 or minutes > 59 or seconds > 59:
            raise ScriptError(f"a part of {text!r} is too large", OVERFLOW)
        span = _span(OVERFLOW, days=days, hours=hours, minutes=minutes, seconds=seconds)
        span += from_ticks(int((found["fraction"] or "").ljust(7, "0")))
        return -span if found["minus"] else span

    @staticmethod
    def from_days(value: Any) -> timedelta:
        """So many days."""
        return _span(OVERFLOW, days=as_double(value))

    @staticmethod
    def from_hours(value: Any) -> timedelta:
        """So many hours."""
        return _span(OVERFLOW, hours=as_double(value))

    @staticmethod
    def from_minutes(value: Any) -> timedelta:
        """So many minutes."""
        return _span(OVERFLOW, minutes=as_double(value))

    @staticmethod
    def from_seconds(value: Any) -> timedelta:
        """So many seconds."""
        return _span(OVERFLOW, seconds=as_double(value))

    @staticmethod
    def from_milliseconds(value: Any) -> timedelta:
        """So many milliseconds."""
        return _span(OVERFLOW, milliseconds=as_double(value))


class Stopwatch(Resource, name="System.Diagnostics.Stopwatch"):
    """Measures elapsed time, over one run or several."""

    def __init__(self) -> None:
        self._banked = 0  # nanoseconds, from the runs that are over
        self._started: int | None = None

    @staticmethod
    def start_new() -> Stopwatch:
        """A new one, already running."""
        watch = Stopwatch()
        watch.start()
        return watch

    @staticmethod
    def get_timestamp() -> int:
        """The nanoseconds since some fixed moment."""
        return addyrt.Long(perf_counter_ns())

    def __str__(self) -> str:
        return to_text(self.elapsed)

    def _nanoseconds(self) -> int:
        if self._started is None:
            return self._banked
        return self._banked + perf_counter_ns() - self._started

    def start(self) -> None:
        """Start or resume."""
        if self._started is None:
            self._started = perf_counter_ns()

    def stop(self) -> None:
        """Pause, keeping the time so far."""
        self._banked, self._started = self._nanoseconds(), None

    def reset(self) -> None:
        """Stop and go back to zero."""
        self._banked, self._started = 0, None

    def restart(self) -> None:
        """Start again from zero."""
        self.reset()
        self.start()

    @property
    def is_running(self) -> bool:
        """Whether it is measuring now."""
        return self._started is not None

    @property
    def elapsed(self) -> timedelta:
        """The time measured so far."""
        return timedelta(microseconds=self._nanoseconds() // 1000)

    @property
    def elapsed_milliseconds(self) -> int:
        """The time measured so far, in whole milliseconds."""
        return addyrt.Long(self._nanoseconds() // 1_000_000)

    @property
    def elapsed_ticks(self) -> int:
        """The time measured so far, in nanoseconds."""
        return addyrt.Long(self._nanoseconds())
