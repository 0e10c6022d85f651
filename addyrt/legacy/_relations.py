"""The operators that compare or search. A string on either side makes both text."""

from __future__ import annotations

import addyrt
from addyrt import _relations as current
from addyrt._kinds import KINDS
from addyrt._positions import SEQUENCES
from addyrt.legacy._alphabet import alphabetical
from addyrt.legacy._operands import converted_or_texts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "contains",
    "ends_with",
    "equal",
    "greater",
    "greater_equal",
    "less",
    "less_equal",
    "matches",
    "not_equal",
    "starts_with",
]

_COLLECTIONS = ("tuple", "list", "set", "map", "queue", "stack")


def _are_unlike_sequences(a: Any, b: Any) -> bool:
    """A list equals no set, queue or stack, whatever their items."""
    left, right = KINDS[type(a)], KINDS[type(b)]
    return left != right and left in SEQUENCES and right in SEQUENCES


def equal(a: Any, b: Any) -> Any:
    """`a == b`: `7 == "7"` and `None == ""` are true, and `7 == "07"` is not."""
    return not _are_unlike_sequences(a, b) and current.equal(*converted_or_texts(a, b))


def not_equal(a: Any, b: Any) -> Any:
    """`a != b`: the opposite of `equal`, unless a class defines either operator."""
    return _are_unlike_sequences(a, b) or current.not_equal(*converted_or_texts(a, b))


def less(a: Any, b: Any) -> Any:
    """`a < b`. Text is in alphabetical order, so `"a" < "B"` and `10 < "9"`."""
    a, b = converted_or_texts(a, b)
    if isinstance(a, str):
        return alphabetical(a) < alphabetical(b)
    return current.less(a, b)


def less_equal(a: Any, b: Any) -> Any:
    """`a <= b`, with the conversions of `less`."""
    a, b = converted_or_texts(a, b)
    return not less(b, a) if isinstance(a, str) else current.less_equal(a, b)


def greater(a: Any, b: Any) -> Any:
    """`a > b`, with the conversions of `less`."""
    a, b = converted_or_texts(a, b)
    return less(b, a) if isinstance(a, str) else current.greater(a, b)


def greater_equal(a: Any, b: Any) -> Any:
    """`a >= b`, with the conversions of `less`."""
    a, b = converted_or_texts(a, b)
    return not less(a, b) if isinstance(a, str) else current.greater_equal(a, b)


def contains(container: Any, sought: Any) -> Any:
    """`sought in container`, for a collection or for the text of another value."""
    if KINDS[type(container)] not in _COLLECTIONS:
        container, sought = converted_or_texts(container, sought)
    return current.contains(container, sought)


def starts_with(text: Any, prefix: Any) -> Any:
    """Whether the text of one value starts with that of another."""
    return current.starts_with(*converted_or_texts(text, prefix))


def ends_with(text: Any, suffix: Any) -> Any:
    """Whether the text of one value ends with that of another."""
    return current.ends_with(*converted_or_texts(text, suffix))


def matches(text: Any, pattern: Any) -> Any:
    """Whether a .NET regular expression is found in the text of a value."""
    return addyrt.matches(*converted_or_texts(text, pattern))
