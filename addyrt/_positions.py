"""Positions in lists, tuples, strings and blobs, and what may stand for a sequence."""

from __future__ import annotations

import addyrt
from addyrt._errors import INVALID_CAST, OUT_OF_RANGE, PLAIN, ScriptError, error_like
from addyrt._kinds import KINDS, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SEQUENCES = frozenset({"tuple", "list", "set", "queue", "stack"})
SEQUENCES_AND_TEXT = SEQUENCES | {"string", "blob"}


def as_int(value: Any) -> int:
    """A position or count, converted as by a cast."""
    if type(value) is int and -0x80000000 <= value <= 0x7FFFFFFF:
        return value
    return addyrt.to_int(value)


def wrap(position: Any, size: int) -> int:
    """A position that counts from the end, as often as needed, if it is negative."""
    place = as_int(position)
    return place % size if place < 0 < size else place


def bounds(lower: Any, upper: Any, size: int) -> slice:
    """The bounds of a slice, wrapped and clamped. None stands for an omitted one."""
    start = 0 if lower is None else max(wrap(lower, size), 0)
    stop = size if upper is None else min(max(wrap(upper, size), 0), size)
    if start > stop:
        raise ScriptError(f"a slice cannot run from {start} to {stop}", OUT_OF_RANGE)
    return slice(start, stop)


def outside(position: int, size: int, name: str = OUT_OF_RANGE) -> ScriptError:
    """The error of a position that a sequence does not have."""
    message = f"there is no position {as_int(position)} among {size} items"
    if name == OUT_OF_RANGE:
        return ScriptError(message, name)
    return error_like(IndexError, message, name)


def cannot_convert(value: object, target: str) -> ScriptError:
    """The error of a cast to a collection or an object."""
    kind = kind_of(value)
    name = PLAIN if kind == "instance" else INVALID_CAST
    return ScriptError(f"a value of type {kind} does not convert to {target}", name)


def items_of(value: Any, target: str = "list") -> Any:
    """The value itself, if it is a sequence, a string or a blob."""
    if KINDS[type(value)] not in SEQUENCES_AND_TEXT:
        message = f"a value of type {kind_of(value)} cannot serve as a {target}"
        raise ScriptError(message, INVALID_CAST)
    return value
