"""The static members of `String` and `Char`."""

from __future__ import annotations

from typing import Any
from unicodedata import category, combining, normalize

from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    as_bool,
    as_char,
    as_count,
    as_items,
    as_member,
    numbered,
    spread,
)
from addyrt.dotnet._formatting import composite_text, object_text

__all__ = ["Char", "String"]

_COMPARISONS = numbered(
    "CurrentCulture CurrentCultureIgnoreCase InvariantCulture "
    "InvariantCultureIgnoreCase Ordinal OrdinalIgnoreCase"
)
# In Unicode's alphabetical order these come first, then digits, then letters.
_MARKS = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$"


def _is_space(char: str) -> bool:
    return char.isspace() and not "\x1c" <= char <= "\x1f"


def _upper(char: str) -> str:
    return upper if len(upper := char.upper()) == 1 else char


def _alphabetical(text: str, ignore_case: bool) -> tuple[list[Any], ...]:
    """A sort key in which letters count first, then accents, then case."""
    letters, accents, cases = [], [], []
    for char in normalize("NFD", text):
        accents.append(ord(char) if combining(char) else 0)
        if not combining(char):
            rank = _MARKS.find(char)
            letters.append((rank < 0, char.isalnum(), rank, char.lower()))
            cases.append(char.isupper() and not ignore_case)
    return letters, accents, cases


class String:
    """Joining, formatting and comparing text."""

    @staticmethod
    def of(value: Any, count: Any = None) -> str:
        """`new String(char, count)`, or `new String(characters)`."""
        if count is None:
            return "".join(map(as_char, as_items(value)))
        return as_char(value) * as_count(count)

    @staticmethod
    def is_null_or_empty(value: Any) -> bool:
        """Whether its text is empty."""
        return not to_text(value)

    @staticmethod
    def is_null_or_white_space(value: Any) -> bool:
        """Whether its text has nothing but white space."""
        return all(map(_is_space, to_text(value)))

    @staticmethod
    def join(separator: Any, *values: Any) -> str:
        """The text of each item of a sequence, with a separator between them."""
        return to_text(separator).join(map(to_text, spread(values)))

    @staticmethod
    def concat(*values: Any) -> str:
        """The text of each value, one after the other."""
        items = spread(values)
        return "".join(map(object_text if items is values else to_text, items))

    @staticmethod
    def format(pattern: Any, *items: Any) -> str:
        """Fill the items of a pattern such as "{0,8:F2}"."""
        return composite_text(pattern, items)

    @staticmethod
    def compare(a: Any, b: Any, how: Any = False) -> int:
        """-1, 0 or 1, alphabetically. `how` is "ignore case" or a `StringComparison`."""
        a, b = to_text(a), to_text(b)
        if isinstance(how, str):
            ignore_case = as_member(how, _COMPARISONS).endswith("IgnoreCase")
            if how.startswith("Ordinal"):
                if ignore_case:
                    a, b = "".join(map(_upper, a)), "".join(map(_upper, b))
                return String.compare_ordinal(a, b)
        else:
            ignore_case = as_bool(how)
        first, second = _alphabetical(a, ignore_case), _alphabetical(b, ignore_case)
        return (first > second) - (first < second)

    @staticmethod
    def compare_ordinal(a: Any, b: Any) -> int:
        """The difference of the first unequal character codes, or else of the lengths."""
        a, b = to_text(a), to_text(b)
        gaps = (ord(x) - ord(y) for x, y in zip(a, b, strict=False) if x != y)
        return next(gaps, len(a) - len(b))

    @staticmethod
    def equals(a: Any, b: Any, comparison: Any = "Ordinal") -> bool:
        """Whether two texts are equal under a `StringComparison`."""
        return not String.compare(a, b, as_member(comparison, _COMPARISONS))


class Char:
    """Tests by Unicode category. Each looks only at the first character of a text."""

    @staticmethod
    def is_letter(char: Any) -> bool:
        """Whether it is a letter of any script."""
        return as_char(char).isalpha()

    @staticmethod
    def is_digit(char: Any) -> bool:
        """Whether it is a decimal digit, which "²" is not."""
        return as_char(char).isdecimal()

    @staticmethod
    def is_letter_or_digit(char: Any) -> bool:
        """Whether it is a letter or a decimal digit."""
        return Char.is_letter(char) or Char.is_digit(char)

    @staticmethod
    def is_upper(char: Any) -> bool:
        """Whether it is an upper-case letter."""
        return category(as_char(char)) == "Lu"

    @staticmethod
    def is_lower(char: Any) -> bool:
        """Whether it is a lower-case letter."""
        return category(as_char(char)) == "Ll"

    @staticmethod
    def is_white_space(char: Any) -> bool:
        """Whether it is a space, a tab or a line break."""
        return _is_space(as_char(char))

    @staticmethod
    def is_punctuation(char: Any) -> bool:
        """Whether it is punctuation, as "_" and "{" are but "+" is not."""
        return category(as_char(char)).startswith("P")

    @staticmethod
    def to_upper(char: Any) -> str:
        """Its upper case, if that is one character."""
        return _upper(as_char(char))

    @staticmethod
    def to_lower(char: Any) -> str:
        """Its lower case."""
        return as_char(char).lower()[0]
