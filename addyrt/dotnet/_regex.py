"""`Regex`, over the patterns that the script's own `matches` uses."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._regex import _captured, _replacer, compile_pattern
from addyrt._regex_syntax import bad_pattern
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_flags, as_integer, as_position, flags
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._regex_matches import NAMESPACE, Match
from addyrt.dotnet._resource import Resource

__all__ = [
    "Regex",
    "regex_is_match",
    "regex_match",
    "regex_matches",
    "regex_replace",
    "regex_split",
]

OPTIONS = flags(
    "IgnoreCase Multiline ExplicitCapture Compiled Singleline IgnorePatternWhitespace "
    "RightToLeft"
) | {"CultureInvariant": 512, "NonBacktracking": 1024}
_LETTERS = {1: "i", 2: "m", 16: "s", 32: "x", 64: "r"}
_CONTROLS = dict(zip("abefnrtv", "\a\b\x1b\f\n\r\t\v", strict=True))
_ESCAPES = str.maketrans(
    {char: f"\\{char}" for char in "\\*+?|{[()^$.# "}
    | {_CONTROLS[letter]: f"\\{letter}" for letter in "fnrt"}
)
_ESCAPE = re.compile(
    r"\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|([0-7]{1,3})|(.?))", re.S
)


def slashed(pattern: str, options: Any) -> str:
    """A pattern with its `RegexOptions`, as a script would write it: `/body/flags`."""
    bits = as_flags(options, OPTIONS)
    start = "(?n)" if bits & OPTIONS["ExplicitCapture"] else ""
    letters = "".join(letter for bit, letter in _LETTERS.items() if bits & bit)
    return f"/{start}{pattern}/{letters}"


def _unescaped(escape: re.Match[str]) -> str:
    if (char := escape[4]) is None:
        return chr(int(escape[3], 8) & 255 if escape[3] else int(escape[0][2:], 16))
    if char not in _CONTROLS and (not char or char.isalnum()):
        raise bad_pattern(escape.string, f"\\{char} is not an escape")
    return _CONTROLS.get(char, char)


class Regex(Resource, name=f"{NAMESPACE}.Regex"):
    """A regular expression in .NET's syntax. A timeout is accepted and has no effect."""

    def __init__(self, pattern: Any, options: Any = 0, timeout: Any = None) -> None:
        self._pattern, self._bits = to_text(pattern), as_flags(options, OPTIONS)
        self._expression = compile_pattern(slashed(self._pattern, self._bits))
        self._expression.engine(
            ""
        )  # a bad pattern fails here, and not at its first use

    def __str__(self) -> str:
        return self._pattern

    def _for_bridge(self) -> tuple[str, tuple[Any, ...]]:
        return self._full_name, (self._pattern, self.options)

    @staticmethod
    def escape(text: Any) -> str:
        """A pattern that matches just this text."""
        return to_text(text).translate(_ESCAPES)

    @staticmethod
    def unescape(text: Any) -> str:
        """The text with each escape replaced by its character."""
        return _ESCAPE.sub(_unescaped, to_text(text))

    @property
    def options(self) -> str:
        """Its options, such as "IgnoreCase, Multiline"."""
        return ", ".join(n for n, bit in OPTIONS.items() if self._bits & bit) or "None"

    @property
    def right_to_left(self) -> bool:
        """Whether it searches from the end."""
        return "r" in self._expression.flags

    def _search(self, text: str, start: int) -> re.Match[str] | None:
        if not 0 <= start <= len(text):
            return None
        engine = self._expression.engine(text)
        if self.right_to_left:
            return engine.search(text, 0, start)
        return engine.search(text, start)

    def _after(self, found: re.Match[str]) -> re.Match[str] | None:
        """After an empty match .NET moves on, where Python tries the same place."""
        start, end = found.span()
        step = start == end
        return self._search(
            found.string, start - step if self.right_to_left else end + step
        )

    def _all(self, text: str, start: Any) -> Iterator[re.Match[str]]:
        if start is None:
            start = len(text) if self.right_to_left else 0
        found = self._search(text, as_position(start, len(text) + 1))
        while found:
            yield found
            found = self._after(found)

    def _first(self, text: str, count: int | None, start: Any) -> list[re.Match[str]]:
        """So many matches, as they lie from left to right."""
        found = list(islice(self._all(text, start), count))
        return found[::-1] if self.right_to_left else found

    def is_match(self, text: Any, start: Any = None) -> bool:
        """Whether it is found in a text."""
        return any(self._all(to_text(text), start))

    def match(self, text: Any, start: Any = None, length: Any = None) -> Match:
        """The first match, whose `success` is false if there is none."""
        text = to_text(text)
        if length is None:
            return Match(self, next(self._all(text, start), None))
        first = as_position(start, len(text) + 1)
        part = text[first : first + as_position(length, len(text) - first + 1)]
        return Match(self, next(self._all(part, None), None), first)

    def matches(self, text: Any, start: Any = None) -> Enumerable[Match]:
        """Every match."""
        found = [Match(self, each) for each in self._all(to_text(text), start)]
        return Enumerable(lambda: found)

    def count(self, text: Any) -> int:
        """How many matches there are."""
        return sum(1 for _ in self._all(to_text(text), None))

    def _expander(self, replacement: Any) -> Callable[[re.Match[str]], str]:
        if callable(replacement):
            return lambda found: to_text(replacement(Match(self, found)))
        how = _replacer(self._expression.pattern, to_text(replacement))
        return (lambda found: found.expand(how)) if isinstance(how, str) else how

    def replace(
        self, text: Any, replacement: Any, count: Any = -1, start: Any = None
    ) -> str:
        """Replace the matches by a text, where `$1` is a group, or by a function's result."""
        if (most := as_integer(count)) < -1:
            raise ScriptError("a count cannot be below -1", OUT_OF_RANGE)
        whole, expand = to_text(text), self._expander(replacement)
        pieces: list[str] = []
        place = 0
        for found in self._first(whole, None if most < 0 else most, start):
            pieces += whole[place : found.start()], expand(found)
            place = found.end()
        return "".join(pieces) + whole[place:]

    def split(self, text: Any, count: Any = 0, start: Any = None) -> list[str]:
        """The pieces between the matches, at most `count`, and what groups captured."""
        if (most := as_integer(count)) < 0:
            raise ScriptError("a count cannot be negative", OUT_OF_RANGE)
        text, groups = to_text(text), self._expression.numbered
        pieces, place = [], 0
        for found in self._first(text, most - 1 if most else None, start):
            pieces.append(text[place : found.start()])
            captured = (_captured(found, group) for group in groups)
            kept = [each for each in captured if each is not None]
            pieces += kept[::-1] if self.right_to_left else kept
            place = found.end()
        return [*pieces, text[place:]]

    def _names(self) -> dict[int, str]:
        """The name of each group by its number, in order."""
        groups = self._expression.groups
        named = {id(group): key for key, group in groups.items() if not key.isdecimal()}
        numbers = sorted(int(key) for key in groups if key.isdecimal())
        return {n: named.get(id(groups[str(n)]), str(n)) for n in numbers}

    def get_group_names(self) -> list[str]:
        """The names of the groups. One that has none goes by its number."""
        return list(self._names().values())

    def group_name_from_number(self, number: Any) -> str:
        """The name of a group, or "" if there is no such group."""
        return self._names().get(as_integer(number), "")

    def group_number_from_name(self, name: Any) -> int:
        """The number of a group, or -1 if there is no such group."""
        return {own: n for n, own in self._names().items()}.get(to_text(name), -1)


def regex_is_match(text: Any, pattern: Any, *options: Any) -> bool:
    """`Regex::IsMatch`."""
    return Regex(pattern, *options).is_match(text)


def regex_match(text: Any, pattern: Any, *options: Any) -> Match:
    """`Regex::Match`."""
    return Regex(pattern, *options).match(text)


def regex_matches(text: Any, pattern: Any, *options: Any) -> Enumerable[Match]:
    """`Regex::Matches`."""
    return Regex(pattern, *options).matches(text)


def regex_replace(text: Any, pattern: Any, replacement: Any, *options: Any) -> str:
    """`Regex::Replace`."""
    return Regex(pattern, *options).replace(text, replacement)


def regex_split(text: Any, pattern: Any, *options: Any) -> list[str]:
    """`Regex::Split`."""
    return Regex(pattern, *options).split(text)
