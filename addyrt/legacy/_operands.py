"""The conversions that come before a binary operator."""

from __future__ import annotations

import addyrt
from addyrt._convert import to_float
from addyrt._kinds import KINDS
from addyrt.legacy._convert import to_decimal
from addyrt.legacy._text import plain_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_OUTRANK_RATIONAL = {"float": to_float, "decimal": to_decimal}


def converted(a: Any, b: Any) -> tuple[Any, Any]:
    """Operands for which the current operator does what that of 0.9.9 did."""
    left, right = KINDS[type(a)], KINDS[type(b)]
    if left == right or left == "instance":
        return a, b
    if right == "string":
        return plain_text(a), b
    if left == "rational" and right in _OUTRANK_RATIONAL:
        return _OUTRANK_RATIONAL[right](a), b
    if right == "rational" and left in _OUTRANK_RATIONAL:
        return a, _OUTRANK_RATIONAL[left](b)
    if left == "list" and right == "set":
        return addyrt.Set(a), b
    return a, b


def converted_or_texts(a: Any, b: Any) -> tuple[Any, Any]:
    """Like `converted`, for an operator by which a string takes the other's text."""
    if isinstance(a, str) and not isinstance(b, str):
        return a, plain_text(b)
    return converted(a, b)
