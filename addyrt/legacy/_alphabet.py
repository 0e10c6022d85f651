"""Alphabetical order, the same on every machine."""

from __future__ import annotations

from unicodedata import combining, normalize

__all__ = ["alphabetical"]

_Key = tuple[tuple[int, ...], tuple[int, ...], tuple[bool, ...], str]

_SIGNS = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$"
# Acute, grave, breve, circumflex, caron, ring, diaeresis, double acute, tilde, dot.
_ACCENTS = "\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307"
# Letters that Unicode does not take apart, with a stroke to tell them from the plain.
_COMPOUNDS = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ł": "l"}
_STROKE = 0x338
_CODES = 0x110000
_CACHE_LIMIT = 4096


def _rank(char: str) -> int:
    """Known signs, other signs, then digits and letters."""
    if char in _SIGNS:
        return _SIGNS.index(char)
    return ord(char) + _CODES * (2 if char.isalnum() else 1)


class _Keys(dict[str, _Key]):
    def __missing__(self, text: str) -> _Key:
        ranks: list[int] = []
        accents: list[int] = []
        cases: list[bool] = []
        for char in normalize("NFD", text):
            if combining(char):
                accents.append(_ACCENTS.find(char) + 1 or ord(char))
                continue
            lower = char.lower()
            for letter in _COMPOUNDS.get(lower, lower):
                ranks.append(_rank(letter))
                accents.append(0)
                cases.append(char != lower)
            if lower in _COMPOUNDS:
                accents.append(_STROKE)
        if len(self) >= _CACHE_LIMIT:
            self.clear()
        self[text] = key = tuple(ranks), tuple(accents), tuple(cases), text
        return key


_KEYS = _Keys()


def alphabetical(text: str) -> _Key:
    """A key that orders strings by letters, then by accents, then lower case first.

    Punctuation comes before digits, and digits before letters.
    """
    return _KEYS[text]
