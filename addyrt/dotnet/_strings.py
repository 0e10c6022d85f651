"""The static members of `String` and `Char`."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, ClassVar
from unicodedata import category, combining, normalize, numeric

from addyrt._spelling import snake_case
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    as_bool,
    as_char,
    as_count,
    as_items,
    as_member,
    as_position,
    as_span,
    is_sequence,
    numbered,
    spread,
)
from addyrt.dotnet._formatting import formatted_text, object_text
from addyrt.dotnet._resource import Resource

__all__ = ["Char", "String", "StringComparer"]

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


@lru_cache(maxsize=4096)  # a sort compares each text many times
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


def _part(value: Any, start: Any, length: Any) -> str:
    text = to_text(value)
    return text[as_position(start, len(text) + 1) :][: as_count(length)]


def _char_at(value: Any, index: Any) -> str:
    if index is None:
        return as_char(value)
    return (text := to_text(value))[as_position(index, len(text))]


def _in_categories(*starts: str) -> Callable[[str], bool]:
    return lambda char: category(char).startswith(starts)


def _test(passes: Callable[[str], bool], what: str) -> Callable[..., bool]:
    def test(char: Any, index: Any = None) -> bool:
        return passes(_char_at(char, index))

    test.__doc__ = f"Whether it is {what}."
    return staticmethod(test)


class StringComparer(Resource, name="System.StringComparer"):
    """A `StringComparison`, in the form that collections take."""

    ORDINAL: ClassVar[StringComparer]
    ORDINAL_IGNORE_CASE: ClassVar[StringComparer]
    CURRENT_CULTURE: ClassVar[StringComparer]
    CURRENT_CULTURE_IGNORE_CASE: ClassVar[StringComparer]
    INVARIANT_CULTURE: ClassVar[StringComparer]
    INVARIANT_CULTURE_IGNORE_CASE: ClassVar[StringComparer]

    def __init__(self, comparison: str) -> None:
        self._comparison = comparison

    def _folded(self, text: str) -> str:
        return "".join(map(_upper, text)) if self._comparison.endswith("Case") else text

    def compare(self, a: Any, b: Any) -> int:
        """Negative, zero or positive."""
        return String.compare(a, b, self._comparison)

    def equals(self, a: Any, *b: Any) -> bool:
        """Whether two texts are the same to it."""
        return not self.compare(a, *b) if b else self is a


for _name in _COMPARISONS:
    setattr(StringComparer, snake_case(_name).upper(), StringComparer(_name))


class String:
    """Joining, formatting and comparing text."""

    @staticmethod
    def of(value: Any, count: Any = None, length: Any = None) -> str:
        """`new String(char, count)`, or from characters, or `length` of them from `count`."""
        if count is not None and length is None:
            return as_char(value) * as_count(count)
        text = "".join(map(as_char, as_items(value)))
        return text if count is None else text[as_span(count, length, len(text))]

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
        if len(values) == 3 and is_sequence(values[0]):  # with a start and a count
            items = list(values[0])
            values = (items[as_span(*values[1:], len(items))],)
        return to_text(separator).join(map(to_text, spread(values)))

    @staticmethod
    def concat(*values: Any) -> str:
        """The text of each value, one after the other."""
        items = spread(values)
        return "".join(map(object_text if items is values else to_text, items))

    @staticmethod
    def format(pattern: Any, *items: Any) -> str:
        """Fill the items of a pattern such as "{0,8:F2}". A culture may come first."""
        return formatted_text(pattern, items)

    @staticmethod
    def compare(a: Any, b: Any, how: Any = False, *rest: Any) -> int:
        """-1, 0 or 1, alphabetically. `how` is "ignore case" or a `StringComparison`.

        Parts are compared by `(a, start, b, start, length)`, which `how` may follow.
        """
        if len(rest) > 1:
            parts = _part(a, b, rest[1]), _part(how, rest[0], rest[1])
            return String.compare(*parts, *rest[2:3])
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
    """Tests by Unicode category, of a text's first character or of that at `index`."""

    is_letter = _test(str.isalpha, "a letter of any script")
    is_digit = _test(str.isdecimal, 'a decimal digit, which "²" is not')
    is_number = _test(_in_categories("N"), 'a digit, or such as "²" or "½"')
    is_letter_or_digit = _test(_in_categories("L", "Nd"), "a letter or a decimal digit")
    is_upper = _test(_in_categories("Lu"), "an upper-case letter")
    is_lower = _test(_in_categories("Ll"), "a lower-case letter")
    is_white_space = _test(_is_space, "a space, a tab or a line break")
    is_separator = _test(_in_categories("Z"), "a space of any width")
    is_punctuation = _test(_in_categories("P"), 'punctuation, as "_" is but "+" is not')
    is_symbol = _test(_in_categories("S"), 'a symbol such as "+" or "$"')
    is_control = _test(_in_categories("Cc"), "a control character")
    is_ascii = _test(str.isascii, "in ASCII")
    is_ascii_digit = _test("0123456789".__contains__, "from 0 to 9")
    is_ascii_letter = _test(
        lambda char: char.isascii() and char.isalpha(), "from A to z"
    )

    @staticmethod
    def get_numeric_value(char: Any, index: Any = None) -> float:
        """The number that it stands for, or -1."""
        found = _char_at(char, index)
        return numeric(found) if Char.is_number(found) else -1.0

    @staticmethod
    def convert_from_utf32(code: Any) -> str:
        """The character with a code."""
        return chr(as_position(code, 0x110000))

    @staticmethod
    def convert_to_utf32(text: Any, index: Any) -> int:
        """The code of a text's character."""
        return ord(_char_at(text, index))

    @staticmethod
    def to_upper(char: Any) -> str:
        """Its upper case, if that is one character."""
        return _upper(as_char(char))

    @staticmethod
    def to_lower(char: Any) -> str:
        """Its lower case."""
        return as_char(char).lower()[0]
