"""Reading a date from text. The translator reads date literals with this too."""

from __future__ import annotations

import re
from datetime import datetime, timedelta, timezone
from functools import cache

from addyrt._culture import INVARIANT, Culture, current_culture
from addyrt._errors import FORMAT, ScriptError
from addyrt._local_time import to_local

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
# Most dates in files: the year first or last, and perhaps a time of the 24-hour clock.
_NUMERIC = re.compile(
    r" *(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?: (\d\d?):(\d\d)(?::(\d\d))?)? *",
    re.ASCII,
)
_UNIVERSAL = re.compile(r"(?:(?<![^\W\d])|(?<=\d[ap]m))(?:z|gmt)$")
_DOTTED_TIME = re.compile(r"(?<=\d{4} )\d\d?\.\d\d(?:\.\d\d)?(?= ?[ap]m$|$)")
_UNIT_MARKS = dict.fromkeys("年月日년월일", " ") | dict.fromkeys("\u200e\u200f", "")
_SEPARATORS = frozenset("-/.,")
_LAST_YEAR_OF_THIS_CENTURY = 49  # for a year of two digits


def parse_invariant(text: str) -> datetime:
    """The date that a text spells in the invariant culture."""
    return _parse_in(text, INVARIANT)


def parse_date(text: str) -> datetime:
    """The date that a text spells in the invariant culture, or else the current one."""
    if found := _NUMERIC.fullmatch(text):
        first, _, second, third, *time = found.groups("0")
        if len(first) + len(third) > 4 and len(first) != len(third):
            day = (first, second, third) if len(first) == 4 else (third, first, second)
            try:
                return datetime(*map(int, (*day, *time)))  # type: ignore[arg-type]
            except ValueError:
                pass  # the current culture may have the day first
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
            return to_local(date) if date.tzinfo else date
        except (ValueError, OverflowError, OSError):
            continue
    raise ScriptError(f"cannot read {text!r} as a date", FORMAT)


def _read(text: str, culture: Culture, today: datetime) -> datetime:
    text = " ".join(text.lower().split())
    for own, usual in zip(culture.day_halves, ("am", "pm"), strict=True):
        if (own := " ".join(own.lower().split())) and own != usual:
            text = re.sub(rf"(?<![^\W\d]){re.escape(own)}(?![^\W\d])", usual, text)
    text = _in_western_form(text, culture)
    text, is_universal = _UNIVERSAL.subn("", text)
    if time := _TIME.search(text):
        rest = f"{text[: time.start()]} {text[time.end() :]}"
        day = _read_day(rest, culture, today) if rest.strip() else today
        date = _at_time(day, time)
    else:
        date = _read_day(text, culture, today)
    return date.replace(tzinfo=timezone(timedelta())) if is_universal else date


def _in_western_form(text: str, culture: Culture) -> str:
    """With `:` in the time, its half of the day after it, and no marks of direction."""
    if not text.isascii():
        for mark, separator in _UNIT_MARKS.items():
            text = text.replace(mark, separator)
    if culture.time_separator == ".":  # the time is last, and after a space
        text = _DOTTED_TIME.sub(lambda time: time[0].replace(".", ":"), text)
    if "'h'" in culture.date_formats["t"]:
        text = re.sub(r"(?<=\d) (?:h|min) (?=\d)", ":", text).removesuffix(" s")
    if culture.date_formats["t"].startswith("tt"):
        text = re.sub(r"([ap]m) ?(\d+:[\d:.]+)", r" \2 \1", text)
    return text.strip()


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
        months = "months", "short_months", "genitive_months", "short_genitive_months"
        self.months = self._places(culture, *months)
        self.days = self._places(culture, "days", "short_days")
        quoted = re.findall("'([^']*)'", "".join(culture.date_formats.values()))
        words = {word.strip(" .,").lower() for word in " ".join(quoted).split()}
        self.order = culture.date_order
        self.fillers = words | _SEPARATORS | {culture.date_separator}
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
    year = int(years[0]) - culture.year_offset if years else today.year
    order = _vocabulary(culture).order
    if not years and len(fields) == (2 if month else 3):
        year = fields.pop(0 if order[0] == "y" else -1)
        year += 2000 if year <= _LAST_YEAR_OF_THIS_CENTURY else 1900
    if month:
        fields.insert(0, month)
    elif order == "dMy" and numbers[:1] != years:
        fields.reverse()
    if years and len(fields) == 1:
        fields.append(1)
    month, day = fields
    return datetime(year, month, day)
