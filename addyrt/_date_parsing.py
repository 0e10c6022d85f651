"""Reading a date from text. The translator reads date literals with this too."""

from __future__ import annotations

import re
from datetime import datetime, timedelta, timezone
from functools import cache

from addyrt._culture import INVARIANT, Culture, current_culture
from addyrt._errors import FORMAT, ScriptError

_TIME = re.compile(
    r"""
    (?: (?<=\d)t(?=\d\d?:) | (?<![\d:]) )
    (?P<hour>\d\d?) (?= : | \s*[ap]m(?![a-z]) )
    (?: :(?P<minute>\d\d?) (?: :(?P<second>\d\d?) (?:\.(?P<fraction>\d+))? )? )? (?!\d)
    (?: \s*(?P<half>[ap])m )?
    (?: \s*(?:gmt)?(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>[0-5]\d))?$ )?
    """,
    re.VERBOSE | re.ASCII,
)
_UNIVERSAL = re.compile(r"(?:(?<![^\W\d])|(?<=\d[ap]m))(?:z|gmt)$")
_SEPARATORS = frozenset("-/.,")
_LAST_YEAR_OF_THIS_CENTURY = 49  # for a year of two digits


def parse_invariant(text: str) -> datetime:
    """The date that a text spells in the invariant culture."""
    return _parse_in(text, INVARIANT)


def parse_date(text: str) -> datetime:
    """The date that a text spells in the invariant culture, or else the current one."""
    return _parse_in(text, INVARIANT, current_culture())


def depends_on_today(text: str) -> bool:
    """Whether a date's value depends on when, or in which time zone, it is read."""
    try:
        # Both are leap years, so that "February 29" can be read.
        one, other = (_read(text, INVARIANT, datetime(y, 1, 1)) for y in (2000, 2004))
    except ValueError:
        return False
    return one != other or one.tzinfo is not None


def _parse_in(text: str, *cultures: Culture) -> datetime:
    for culture in cultures:
        try:
            date = _read(text, culture, datetime.now())
            return date.astimezone().replace(tzinfo=None) if date.tzinfo else date
        except (ValueError, OverflowError, OSError):
            continue
    raise ScriptError(f"cannot read {text!r} as a date", FORMAT)


def _read(text: str, culture: Culture, today: datetime) -> datetime:
    text = " ".join(text.lower().split())
    for own, usual in zip(culture.day_halves, ("am", "pm"), strict=True):
        text = text.replace(" ".join(own.lower().split()), usual)
    text, is_universal = _UNIVERSAL.subn("", text)
    if time := _TIME.search(text):
        rest = f"{text[: time.start()]} {text[time.end() :]}"
        day = _read_day(rest, culture, today) if rest.strip() else today
        date = _at_time(day, time)
    else:
        date = _read_day(text, culture, today)
    return date.replace(tzinfo=timezone(timedelta())) if is_universal else date


def _at_time(day: datetime, time: re.Match[str]) -> datetime:
    hour, minute, second, hours, minutes = (
        int(part or 0)
        for part in time.group("hour", "minute", "second", "hours", "minutes")
    )
    if time["half"] == "a":
        if hour > 12:
            raise ValueError
        hour %= 12
    elif time["half"] == "p" and hour < 12:
        hour += 12
    zone = None
    if time["sign"]:
        if hours > 14:
            raise ValueError
        offset = timedelta(hours=hours, minutes=minutes)
        zone = timezone(-offset if time["sign"] == "-" else offset)
    microsecond = int((time["fraction"] or "").ljust(6, "0")[:6])
    return datetime(
        day.year, day.month, day.day, hour, minute, second, microsecond, zone
    )


class _Vocabulary:
    """The words that a date may hold in one culture. English ones are always known."""

    def __init__(self, culture: Culture) -> None:
        self.months = self._places(culture, "months", "short_months")
        self.days = self._places(culture, "days", "short_days")
        quoted = re.findall("'([^']*)'", "".join(culture.date_formats.values()))
        self.fillers = {word.strip(" .").lower() for word in quoted} | _SEPARATORS
        # Longest first, and ahead of plain words, since a name may hold a hyphen.
        names = sorted({*self.months, *self.days}, key=len, reverse=True)
        known = "|".join(map(re.escape, names))
        self.token = re.compile(rf"(?:{known})(?![^\W\d])|[0-9]+|[^\W\d]+|\S")

    @staticmethod
    def _places(culture: Culture, *lists: str) -> dict[str, int]:
        return {
            name.lower().rstrip("."): place
            for source in (INVARIANT, culture)
            for names in lists
            for place, name in enumerate(getattr(source, names))
        }


_vocabulary = cache(_Vocabulary)


def _read_day(text: str, culture: Culture, today: datetime) -> datetime:
    known = _vocabulary(culture)
    tokens = [t for t in known.token.findall(text) if t not in known.fillers]
    numbers = [token for token in tokens if token.isdecimal()]
    words = [token for token in tokens if not token.isdecimal()]
    if any(len(number) > 4 or not number.isascii() for number in numbers):
        raise ValueError
    # "mar" is a month, or a Tuesday when the month is given some other way.
    month = None
    if words and words[-1] in known.months and len(numbers) < 3:
        month = known.months[words.pop()] + 1
    elif len(words) == 2 and words[0] in known.months:
        month = known.months[words.pop(0)] + 1
    date = _from_numbers(numbers, month, culture, today)
    if [known.days.get(word) for word in words] not in ([], [date.weekday()]):
        raise ValueError
    return date


def _from_numbers(
    numbers: list[str], month: int | None, culture: Culture, today: datetime
) -> datetime:
    years = [number for number in numbers if len(number) > 2]
    fields = [int(number) for number in numbers if len(number) <= 2]
    if not numbers or len(years) > 1:
        raise ValueError
    year = int(years[0]) if years else today.year
    if not years and len(fields) == (2 if month else 3):
        year = fields.pop()
        year += 2000 if year <= _LAST_YEAR_OF_THIS_CENTURY else 1900
    if month:
        fields.insert(0, month)
    elif culture.day_first and numbers[:1] != years:
        fields.reverse()
    if years and len(fields) == 1:
        fields.append(1)
    month, day = fields
    return datetime(year, month, day)
