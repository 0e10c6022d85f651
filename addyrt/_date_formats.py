"""The text of dates and durations, in .NET's standard and custom formats."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from functools import lru_cache
from operator import attrgetter

from addyrt._culture import INVARIANT, Culture, current_culture
from addyrt._errors import FORMAT, ScriptError
from addyrt._local_time import local_offset
from addyrt._ticks import PER_SECOND, date_ticks, duration_ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    # A letter and the length of its run, or literal text and 0.
    Element = tuple[str, int]
    _Reader = Callable[[datetime], object]
    # A template for `%`, what reads its values, and the length of a run of F after it.
    _Stretch = tuple[str, list[_Reader], int]

_TOKEN = re.compile(
    r"""(?P<run>([dMyhHmsfFtzg])\2*|K) | %(?P<alone>[^%\\'"]) | \\(?P<escaped>.)
    | (?P<quote>['"])(?P<quoted>(?:\\.|[^\\])*?)(?P=quote) | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_FRACTION_DIGITS = 7
# These are the same in every culture.
_FIXED_FORMATS = {
    "s": "yyyy-MM-ddTHH:mm:ss",
    "u": "yyyy-MM-dd HH:mm:ssZ",
    **dict.fromkeys("rR", "ddd, dd MMM yyyy HH:mm:ss 'GMT'"),
    **dict.fromkeys("oO", "yyyy-MM-ddTHH:mm:ss.fffffffK"),
}
# These are one or two of the culture's own.
_COMBINED_FORMATS = {"": "dT", "G": "dT", "g": "dt", "f": "Dt", "F": "DT", "U": "DT"}
_COMBINED_FORMATS |= {"m": "M", "y": "Y"} | {letter: letter for letter in "dDtTMY"}
_LONGEST_DURATION_RUNS = {"d": 8, "h": 2, "m": 2, "s": 2, "f": 7, "F": 7}


def _bad_format(format: str, kind: str) -> ScriptError:
    return ScriptError(f"{format!r} is not a format for a {kind}", FORMAT)


@lru_cache(maxsize=256)
def _elements(
    format: str, kind: str, separators: tuple[str, str] = ("/", ":")
) -> list[Element]:
    elements = []
    for token in _TOKEN.finditer(format):
        if run := token["run"] or token["alone"]:
            is_element = run[0] in _DATE_ELEMENTS
            is_bad = run[0] in "fF" and len(run) > _FRACTION_DIGITS
            if kind == "duration":
                is_bad = len(run) > _LONGEST_DURATION_RUNS.get(run[0], 0)
            elements.append((run[0], len(run) if is_element else 0))
        elif other := token["other"]:
            is_bad = kind == "duration" or other in "%\\'\""
            elements.append((separators[other == ":"] if other in "/:" else other, 0))
        else:
            is_bad = False
            text = token["escaped"] or re.sub(r"(?s)\\(.)", r"\1", token["quoted"])
            elements.append((text, 0))
        if is_bad:
            raise _bad_format(format, kind)
    return elements


def date_elements(format: str, culture: Culture) -> list[Element]:
    """The elements of a standard or custom date format."""
    if format in _COMBINED_FORMATS:
        format = " ".join(culture.date_formats[c] for c in _COMBINED_FORMATS[format])
    elif len(format) == 1 and format not in _FIXED_FORMATS:
        raise _bad_format(format, "date")
    if format in _FIXED_FORMATS:
        return _elements(_FIXED_FORMATS[format], "date")
    return _elements(format, "date", (culture.date_separator, culture.time_separator))


def _is_beside_a_day(elements: list[Element], place: int) -> bool:
    """Whether the nearest `d` on either side is a day's number, and not its name.

    For .NET a `d` in quoted text counts too.
    """
    sides = reversed(elements[:place]), elements[place:]
    runs = ([run for text, run in side if "d" in text] for side in sides)
    return any(side[0] <= 2 for side in runs if side)


def date_text(date: datetime, format: str) -> str:
    """The text of a date."""
    if format == "U":
        date += -_utc_offset(date)
    text = ""
    for template, readers, fraction_run in _layout(format, current_culture()):
        text += template % tuple([read(date) for read in readers])
        if fraction_run:  # a fraction with nothing to show takes its point with it
            digits = _fraction(date_ticks(date), fraction_run).rstrip("0")
            text = text + digits if digits else text.removesuffix(".")
    return text


@lru_cache(maxsize=256)
def _layout(format: str, culture: Culture) -> list[_Stretch]:
    culture = INVARIANT if format in _FIXED_FORMATS else culture
    elements = date_elements(format, culture)
    stretches: list[_Stretch] = []
    readers: list[_Reader] = []
    template = ""
    for place, (element, run) in enumerate(elements):
        if not run:
            template += element.replace("%", "%%")
        elif element == "F":
            stretches.append((template, readers, run))
            template, readers = "", []
        elif element in _FIELDS and (run < 3 or element in "Hms"):
            template += "%d" if run == 1 else "%02d"
            readers.append(attrgetter(_FIELDS[element]))
        else:
            template += "%s"
            is_genitive = element == "M" and _is_beside_a_day(elements, place)
            readers.append(_reader(element, run, culture, is_genitive))
    return [*stretches, (template, readers, 0)]


def _reader(element: str, run: int, culture: Culture, is_genitive: bool) -> _Reader:
    if element == "d":
        days = culture.short_days if run == 3 else culture.days
        return lambda date: days[date.weekday()]
    if element == "M":
        months = culture.short_months if run == 3 else culture.months
        forms = culture.short_genitive_months if run == 3 else culture.genitive_months
        names = forms if is_genitive and forms else months
        return lambda date: names[date.month - 1]
    if element == "y":
        offset, limit = culture.year_offset, 100 if run < 3 else 100_000
        return lambda date: str((date.year + offset) % limit).zfill(run)
    write = _OTHER_ELEMENTS[element]
    return lambda date: write(date, run, culture)


def _two(number: int, run: int) -> str:
    return str(number).zfill(min(run, 2))


def _fraction(ticks: int, run: int) -> str:
    return str(ticks % PER_SECOND).zfill(_FRACTION_DIGITS)[:run]


def _utc_offset(date: datetime) -> timedelta:
    if date.tzinfo or getattr(date, "kind", "") == "Utc":
        return date.utcoffset() or timedelta()
    return local_offset(date)


def _kind(date: datetime, run: int, culture: Culture) -> str:
    kind = "Local" if date.tzinfo else getattr(date, "kind", "")
    return _offset(date, 3, culture) if kind == "Local" else "Z" * (kind == "Utc")


def _offset(date: datetime, run: int, culture: Culture) -> str:
    offset = _utc_offset(date) // timedelta(minutes=1)
    hours, minutes = divmod(abs(offset), 60)
    text = f"{'-' if offset < 0 else '+'}{_two(hours, run)}"
    return f"{text}:{minutes:02}" if run > 2 else text


_FIELDS = {"d": "day", "M": "month", "H": "hour", "m": "minute", "s": "second"}
_OTHER_ELEMENTS: dict[str, Callable[[datetime, int, Culture], str]] = {
    "h": lambda date, run, c: _two(date.hour % 12 or 12, run),
    "f": lambda date, run, c: _fraction(date_ticks(date), run),
    "t": lambda date, run, c: c.day_halves[date.hour // 12][: 1 if run == 1 else None],
    "z": _offset,
    "g": lambda date, run, c: c.era,
    "K": _kind,
}
_DATE_ELEMENTS = {"y", "F", *_FIELDS, *_OTHER_ELEMENTS}


def duration_text(duration: timedelta, format: str) -> str:
    """The text of a duration."""
    ticks = abs(duration_ticks(duration))
    minutes, seconds = divmod(ticks // PER_SECOND, 60)
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    if len(format) > 1:
        parts = {"d": days, "h": hours, "m": minutes, "s": seconds}
        elements = _elements(format, "duration")
        return "".join(_duration_part(*element, parts, ticks) for element in elements)

    sign = "-" if duration.days < 0 else ""
    clock = f"{minutes:02}:{seconds:02}"
    fraction = _fraction(ticks, _FRACTION_DIGITS)
    point = current_culture().point
    if format == "G":
        return f"{sign}{days}:{hours:02}:{clock}{point}{fraction}"
    if format == "g":
        rest = f"{point}{fraction}".rstrip("0").removesuffix(point)
        return f"{sign}{f'{days}:' if days else ''}{hours}:{clock}{rest}"
    if format not in ("", "c", "t", "T"):
        raise _bad_format(format, "duration")
    rest = f".{fraction}" if int(fraction) else ""
    return f"{sign}{f'{days}.' if days else ''}{hours:02}:{clock}{rest}"


def _duration_part(element: str, run: int, parts: dict[str, int], ticks: int) -> str:
    if not run:
        return element
    if element in parts:
        return str(parts[element]).zfill(run)
    return _fraction(ticks, run).rstrip("0" if element == "F" else "")
