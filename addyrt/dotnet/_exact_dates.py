"""Reading a date that follows a given format."""

from __future__ import annotations

import re
from datetime import datetime

from addyrt._culture import Culture, current_culture
from addyrt._errors import FORMAT, ScriptError

_TOKEN = re.compile(r"""([yMdHhmsfFtzK])\1*|'[^']*'|"[^"]*"|\\.|.""", re.DOTALL)
_ZONE = r"Z|[-+]\d\d?(?::\d\d)?"
_LAST_SHORT_YEAR = 2049
_FIXED_FORMATS = {
    "o": "yyyy-MM-ddTHH:mm:ss.fffffffK",
    "r": "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
    "s": "yyyy-MM-ddTHH:mm:ss",
    "u": "yyyy-MM-dd HH:mm:ss'Z'",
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
        "MMM": culture.short_months,
        "MMMM": culture.months,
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
    if letter in "zK":
        return _ZONE if letter == "z" else f"{_ZONE}|"
    if letter == "F":
        return rf"\d{{0,{size}}}"
    return r"\d\d?" if size == 1 and letter != "f" else rf"\d{{{size}}}"


def _fields(text: str, format: str, culture: Culture) -> dict[str, str]:
    """The text of each field by its letter; "w" is the day of the week."""
    pattern, tokens = "", []
    for found in _TOKEN.finditer(format):
        token = found[0]
        if found[1]:
            tokens.append((token, words := _words(token, culture)))
            pattern += f"({_pattern(token, words)})"
        elif format.startswith(".F", found.start()):
            pattern += r"\.?"
        else:
            is_quoted = len(token) > 1 and token[0] != "\\"
            pattern += re.escape(token[1:-1] if is_quoted else token[-1])
    if not tokens or not (match := re.fullmatch(pattern, text, re.IGNORECASE)):
        raise ValueError
    fields = {}
    for (token, words), value in zip(tokens, match.groups(), strict=True):
        letter = "w" if token.startswith("ddd") else token[0]
        fields[letter] = str(words.index(value.lower()) + 1) if words else value
    return fields


def _assembled(fields: dict[str, str]) -> datetime:
    today = datetime.now()
    year = int(fields.get("y", today.year))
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
    if zone := fields.get("z") or fields.get("K"):
        zone = zone[0].upper() + zone[1:].zfill(2 if zone[1:] else 0)
        zoned = datetime.fromisoformat(date.isoformat() + zone)
        return zoned.astimezone().replace(tzinfo=None)
    return date


def parse_exact(text: str, format: str) -> datetime:
    culture = current_culture()
    try:
        return _assembled(_fields(text, _expanded(format, culture), culture))
    except (ValueError, OverflowError):
        message = f"{text!r} is not a date in the format {format!r}"
        raise ScriptError(message, FORMAT) from None
