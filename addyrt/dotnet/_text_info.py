"""A culture's `TextInfo` and its `Calendar`."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, timedelta
from typing import Any

import addyrt
from addyrt._culture import Culture
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_member
from addyrt.dotnet._format_info import WEEK_RULES, WEEKDAYS
from addyrt.dotnet._resource import Resource

__all__ = ["GregorianCalendar", "TextInfo"]

# Over a text's categories: a letter, and all up to a space, a symbol or punctuation.
_WORD = re.compile("L[LMN]*")
# How many days of its first week must be in a year.
_FIRST_WEEK_DAYS = {"FirstDay": 1, "FirstFourDayWeek": 4, "FirstFullWeek": 7}


class TextInfo(Resource, name="System.Globalization.TextInfo"):
    """A culture's rules for upper and lower case."""

    def __init__(self, conventions: Culture) -> None:
        self._conventions = conventions
        self._language = conventions.name.partition("-")[0]
        self._has_dotless_i = self._language in ("tr", "az")

    def __str__(self) -> str:
        return f"TextInfo - {self._conventions.name}"

    @property
    def list_separator(self) -> str:
        """What goes between the items of a list, as in a CSV file."""
        return self._conventions.list_separator

    def to_upper(self, text: Any) -> str:
        """The text in upper case."""
        pairs = str.maketrans("i", "İ") if self._has_dotless_i else {}
        return str(addyrt.to_upper(to_text(text).translate(pairs)))

    def to_lower(self, text: Any) -> str:
        """The text in lower case."""
        pairs = str.maketrans("Iİ", "ıi") if self._has_dotless_i else {}
        return str(addyrt.to_lower(to_text(text).translate(pairs)))

    def to_title_case(self, text: Any) -> str:
        """The text with each word capitalised. One that is all capitals stays so."""
        whole = to_text(text)
        kinds = "".join("M" if c == "'" else unicodedata.category(c)[0] for c in whole)
        pieces: list[str] = []
        end = 0
        for word in _WORD.finditer(kinds):
            pieces += whole[end : word.start()], self._titled(
                whole[slice(*word.span())]
            )
            end = word.end()
        return "".join(pieces) + whole[end:]

    def _titled(self, word: str) -> str:
        size = 2 if self._language == "nl" and word[:2].lower() == "ij" else 1
        rest = (
            self.to_lower(word[size:]) if any(map(str.islower, word)) else word[size:]
        )
        return self.to_upper(word[:size]) + rest


class GregorianCalendar(Resource, name="System.Globalization.GregorianCalendar"):
    """The usual calendar."""

    def get_week_of_year(self, when: Any, rule: Any, first_day: Any) -> int:
        """The week's number. Unlike in ISO 8601, a year's last days are never in week 1."""
        day = addyrt.to_date(when).date()
        least = _FIRST_WEEK_DAYS[as_member(rule, WEEK_RULES)]
        first = WEEKDAYS[as_member(first_day, WEEKDAYS)]
        new_year = date(day.year, 1, 1)
        before = (new_year.isoweekday() - first) % 7
        week = ((day - new_year).days + before) // 7 + (7 - before >= least)
        return week or self.get_week_of_year(
            addyrt.make_date(day.year, 1, 1) - timedelta(1), rule, first_day
        )
