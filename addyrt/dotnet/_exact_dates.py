"""Reading a date that follows a given format."""

from __future__ import annotations

import re
from datetime import UTC, datetime, timedelta, timezone

from addyrt._culture import INVARIANT, Culture

_TOKEN = re.compile(r"""([yMdHhmsfFtzKZ])\1*|'[^']*'|"[^"]*"|\\.|.""", re.DOTALL)
_ZONES = {"z": r"[-+]\d\d?", "zz": r"[-+]\d\d", "zzz": r"[-+]\d\d?:?\d\d"}
_ZONES |= {"K": rf"Z|{_ZONES['zzz']}|", "Z": "Z|GMT"}
_ESCAPED_SPACE = re.compile("\\\\ |[\xa0\u202f]")
_LAST_SHORT_YEAR = 2049
_FIXED_FORMATS = {
    "o": "yyyy-MM-ddTHH:mm:ss.fffffffK",
    "r": "ddd, dd MMM yyyy HH:mm:ss Z",
    "s": "yyyy-MM-ddTHH:mm:ss",
    "u": "yyyy-MM-dd HH:mm:ssZ",
}
# The standard formats that are made of a culture's others.
_PARTS = {"f": "Dt", "F": "DT", "g": "dt", "G": "dT", "m": "M", "y": "Y"}


def _expanded(format: str, culture: Culture) -> str:
    if len(format) != 1:
        return format.removeprefix("%")
    parts = [culture.date_formats.get(part, "") for part in _PARTS.get(format, format)]
    return _FIXED_FORMATS.get(format.lower()) or " ".join(parts)


def _words(token: str, culture: Culture) -> list[str]:
    """The names among which a token such as MMM chooses; none if it is a number."""
    named = {
        "MMM": [*culture.short_months, *culture.short_genitive_months],
        "MMMM": [*culture.months, *culture.genitive_months],
        "ddd": culture.short_days,
        "dddd": culture.days,
        "t": [half[:1] for half in culture.day_halves],
        "tt": list(culture.day_halves),
    }
    return [word.lower() for word in named.get(token[:4], ())]


def _pattern(token: str, words: list[str]) -> str:
    letter, size = token[0], len(token)
    if words:
        return "|".join(map(re.escape, words))
    if letter in "zKZ":
        return _ZONES.get(token[:3], _ZONES["K"])
    if letter == "F":
        return rf"\d{{0,{size}}}"
    return r"\d\d?" if size == 1 and letter != "f" else rf"\d{{{size}}}"


def _fields(text: str, format: str, culture: Culture) -> dict[str, str]:
    """The text of each field by its letter; "w" is the day of the week."""
    pattern, tokens = "", []
    separators = {"/": culture.date_separator, ":": culture.time_separator}
    for found in _TOKEN.finditer(format):
        token = found[0]
        if found[1]:
            tokens.append((token, words := _words(token, culture)))
            pattern += f"({_pattern(token, words)})"
        elif format.startswith(".F", found.start()):
            pattern += r"\.?"
        elif token in separators:
            pattern += re.escape(separators[token])
        else:
            is_quoted = len(token) > 1 and token[0] != "\\"
            pattern += re.escape(token[1:-1] if is_quoted else token[-1])
    pattern = _ESCAPED_SPACE.sub("[ \xa0\u202f]", pattern)
    if not tokens or not (match := re.fullmatch(pattern, text, re.IGNORECASE)):
        raise ValueError
    fields = {}
    for (token, words), value in zip(tokens, match.groups(), strict=True):
        letter = "w" if token.startswith("ddd") else token[0]
        fields[letter] = str(words.index(value.lower()) % 12 + 1) if words else value
    return fields


def _assembled(fields: dict[str, str], culture: Culture, today: datetime) -> datetime:
    year = int(fields["y"]) - culture.year_offset if "y" in fields else today.year
    if len(fields.get("y", "yyyy")) <= 2:
        year = _LAST_SHORT_YEAR - (_LAST_SHORT_YEAR - year) % 100
    month, day = (1, 1) if fields.keys() & {*"yMd"} else (today.month, today.day)
    hour = int(fields.get("H", 0))
    if "h" in fields:
        if int(fields["h"]) > 12:
            raise ValueError
        hour = int(fields["h"]) % 12 + (12 if fields.get("t") == "2" else 0)
    fraction = fields.get("f") or fields.get("F", "")
    date = datetime(
        year,
        int(fields.get("M", month)),
        int(fields.get("d", day)),
        hour,
        int(fields.get("m", 0)),
        int(fields.get("s", 0)),
        int(fraction.ljust(6, "0")[:6]),
    )
    if int(fields.get("w", date.isoweekday())) != date.isoweekday():
        raise ValueError
    zone = fields.get("z") or fields.get("K") or fields.get("Z")
    return date.replace(tzinfo=_time_zone(zone)) if zone else date


def _time_zone(text: str) -> timezone:
    if text.isalpha():
        return UTC
    digits = text[1:].replace(":", "")
    hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
    if hours > 14 or minutes > 59:
        raise ValueError
    return timezone(timedelta(hours=hours, minutes=minutes) * int(f"{text[0]}1"))


def read_exact(text: str, format: str, culture: Culture, today: datetime) -> datetime:
    """The date, with a time zone if the text has one; `ValueError` if it does not fit."""
    culture = INVARIANT if format.lower() in _FIXED_FORMATS else culture
    return _assembled(
        _fields(text, _expanded(format, culture), culture), culture, today
    )
