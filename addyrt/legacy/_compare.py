"""`equals`, `compareTo` and `hashCode`, and the lowest and highest of some values."""

from __future__ import annotations

from addyrt import _compare as current
from addyrt._dispatch import own_member
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._magnitudes import extreme
from addyrt._operands import as_kind
from addyrt.legacy._alphabet import alphabetical
from addyrt.legacy._spreading import spread_last
from addyrt.legacy._text import plain_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["compare_to", "equals", "hash_code", "max_of", "min_of"]

_READ_FROM_TEXT = ("bool", "int", "long", "float", "decimal", "rational", "date")


def _override(receiver: object, name: str) -> Callable[..., Any] | None:
    is_instance = KINDS[type(receiver)] == "instance"
    return own_member(receiver, name) if is_instance else None


def equals(receiver: Any, other: Any) -> Any:
    """`receiver.equals(other)`: `other` is converted to the receiver's type first."""
    if isinstance(receiver, str) and not isinstance(other, str):
        return receiver == plain_text(other)
    own = _override(receiver, "equals")
    return own(other) if own else current.equals(receiver, other)


def hash_code(receiver: Any) -> Any:
    """`receiver.hashCode()`. Sets and maps do not use a class's own."""
    own = _override(receiver, "hashCode")
    return own() if own else current.hash_code(receiver)


def compare_to(receiver: Any, other: Any) -> Any:
    """`receiver.compareTo(other)`. For strings it is -1, 0 or 1, alphabetically."""
    own = _override(receiver, "compareTo")
    return own(other) if own else _order(receiver, other)


def _sign(a: Any, b: Any) -> int:
    return 1 if a > b else -1 if a < b else 0


def _is_readable(kind: str, text: str) -> bool:
    try:
        as_kind(kind, text)
    except ScriptError:
        return False
    return True


def _order(a: Any, b: Any) -> int:
    """The engine's own order, in which all objects are tied."""
    kind = kind_of(a)
    if kind == "instance":
        return 0
    if kind == "list" and isinstance(b, list):
        return next(filter(None, map(_order, a, b)), 0) or _sign(len(a), len(b))
    if kind == "string" or (
        isinstance(b, str) and kind in _READ_FROM_TEXT and not _is_readable(kind, b)
    ):
        return _sign(alphabetical(plain_text(a)), alphabetical(plain_text(b)))
    return current.order(a, b)


def _extreme(values: list[Any], pick: Callable[[Any], Any]) -> Any:
    return extreme(values, pick, _order) if values else None


def min_of(*values: Any) -> Any:
    """The first of the lowest values, or items of a lone list; None if there are none."""
    return _extreme(spread_last(values), min)


def max_of(*values: Any) -> Any:
    """The first of the highest values, or items of a lone list; None if there are none."""
    return _extreme(spread_last(values), max)
