"""A culture's conventions, derived from Babel's CLDR data by the rules of .NET 8.

Babel's edition of the CLDR is newer than .NET's. `_culture_corrections.json` has the
values in which they differ, and `tests/cultures/record.py` writes it.
"""

from __future__ import annotations

import json
import pkgutil
import re
from functools import cache
from typing import Any

from addyrt._culture import INVARIANT

_ELEMENT = re.compile(r"'[^']*'|([A-Za-z])\1*|.", re.DOTALL)
_PERSIAN = "fa ps mzn lrc ckb_IR uz_Arab".split()
_CALENDARS = {"th": "Buddhist", "ar_SA": "Umm al-Qura"}
_CALENDARS |= dict.fromkeys(_PERSIAN, "Persian")
_RENAMED = {"no-NO": "nb-NO", "yi-001": "yi"}
_UNGROUPED = 1000  # Babel's group size for a pattern without separators


def find_locale(name: str) -> Any:
    """Babel's `Locale` for a culture; `ValueError` if there is none."""
    try:
        from babel import Locale, UnknownLocaleError
    except ImportError:
        raise ValueError(f"the culture {name!r} needs: pip install babel") from None
    try:
        return Locale.parse(_RENAMED.get(name, name), sep="-")
    except (UnknownLocaleError, ValueError):
        raise ValueError(f"there is no culture named {name!r}") from None


def main_country(name: str) -> str:
    """Where a language is spoken most, such as "DE" for "de"."""
    language = find_locale(name).language
    from babel.core import get_global

    return str(get_global("likely_subtags")[language]).rpartition("_")[2]


def derived_conventions(name: str) -> dict[str, Any]:
    """What Babel says. Each date format is under its letter."""
    locale = find_locale(name)
    return _numbers(locale) | _calendar(locale)


@cache
def _corrections() -> list[tuple[str, Any, str]]:
    """A convention, its value, and the names of the cultures that have it."""
    data = pkgutil.get_data("addyrt", "_culture_corrections.json") or b""
    return [*map(tuple, json.loads(data))]


def conventions_of(name: str) -> dict[str, Any]:
    """The arguments for a `Culture`."""
    found = derived_conventions(name)
    found |= {
        key: value for key, value, names in _corrections() if name in names.split()
    }
    formats = {letter: found.pop(letter) for letter in INVARIANT.date_formats}
    return found | {"date_formats": formats}


def _numbers(locale: Any) -> dict[str, Any]:
    from babel import numbers

    # The digits are always Latin, even where the separators are another script's.
    symbols = locale.number_symbols
    symbols = {**symbols["latn"], **symbols.get(locale.default_numbering_system, {})}
    money = locale.currency_formats["standard"]
    code = next(iter(numbers.get_territory_currencies(locale.territory or "")), "")
    return {
        "point": symbols["decimal"],
        "group": symbols["group"],
        "currency_point": symbols.get("currencyDecimal", symbols["decimal"]),
        "currency_group": symbols.get("currencyGroup", symbols["group"]),
        "group_sizes": (sizes := _sizes(locale.decimal_formats[None])),
        "percent_group_sizes": sizes,
        "currency_group_sizes": sizes,
        "minus": symbols["minusSign"],
        "plus": symbols["plusSign"],
        "nan": symbols["nan"],
        "list_separator": "," if symbols["decimal"] == "." else ";",
        "currency_symbol": numbers.get_currency_symbol(code, locale) if code else "¤",
        "currency_decimals": numbers.get_currency_precision(code),
        "currency_layouts": _layouts(money),
        "percent_symbol": symbols["percentSign"],
        "percent_layouts": _layouts(locale.percent_formats[None]),
    }


def _sizes(pattern: Any) -> tuple[int, ...]:
    return tuple(size % _UNGROUPED for size in dict.fromkeys(pattern.grouping))


def _layouts(pattern: Any) -> tuple[str, ...]:
    """Only the symbols count, and the first space."""
    found = []
    for prefix, suffix in zip(pattern.prefix, pattern.suffix, strict=True):
        layout = re.sub(r"[^-n¤%()\s]", "", f"{prefix}n{suffix}")
        before, *after = layout.split()
        found.append(f"{before} {''.join(after)}".strip())
    return tuple(found)


def _date_element(element: re.Match[str]) -> str:
    letter, size = element[1], len(element[0])
    if letter in ("E", "e", "c"):
        return "dddd" if size == 4 else "ddd"
    if letter in ("L", "M"):
        return "M" * (3 if size > 4 else size)
    return {"y": "yyyy", "G": "g"}.get(letter, element[0])


def _time_element(element: re.Match[str]) -> str:
    text = element[0]
    if text[0] == "a":
        return "tt"
    return text.replace("\xa0", " ") if text[0] in "Hhms:.' \xa0\u202f" else ""


def _separator(format: str, letters: str) -> str:
    """What stands between the first two fields."""
    between = re.search(rf"([{letters}])\1*+([^{letters}]*)[{letters}]", format)
    return between[2].replace("'", "") if between else ""


def _calendar(locale: Any) -> dict[str, Any]:
    def names(table: Any, width: str, context: str = "stand-alone") -> list[str]:
        return [name for _, name in sorted(table[context][width].items())]

    skeletons = locale.datetime_skeletons
    dates = {
        "d": locale.date_formats["short"],
        "D": locale.date_formats["full"],
        "M": skeletons.get("MMMMd", "MMMM d"),
        "Y": skeletons.get("yMMMM", "y MMMM"),
    }
    times = {"t": locale.time_formats["short"], "T": locale.time_formats["medium"]}
    formats = {
        letter: _ELEMENT.sub(respell, getattr(pattern, "pattern", pattern))
        for patterns, respell in ((dates, _date_element), (times, _time_element))
        for letter, pattern in patterns.items()
    }
    halves = locale.day_periods["format"]["abbreviated"]
    regions = (
        f"{locale.language}_{part}" for part in (locale.territory, locale.script)
    )
    calendars = filter(None, map(_CALENDARS.get, (locale.language, *regions)))
    return {
        "months": names(locale.months, "wide"),
        "short_months": names(locale.months, "abbreviated"),
        "genitive_months": names(locale.months, "wide", "format"),
        "short_genitive_months": names(locale.months, "abbreviated", "format"),
        "days": names(locale.days, "wide"),
        "short_days": names(locale.days, "abbreviated"),
        "day_halves": (halves.get("am", "AM"), halves.get("pm", "PM")),
        "era": locale.eras["abbreviated"][1],
        "first_day": INVARIANT.days[locale.first_week_day],
        "week_rule": "FirstFourDayWeek" if locale.min_week_days == 4 else "FirstDay",
        "calendar": next(calendars, "Gregorian"),
        "date_separator": _separator(formats["d"], "dMy"),
        "time_separator": _separator(formats["T"], "Hhms"),
        **formats,
    }
