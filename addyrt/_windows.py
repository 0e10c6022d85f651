"""The part of a string or blob that a start and a length pick. Nothing is clamped."""

from __future__ import annotations

from addyrt._errors import OUT_OF_RANGE, ScriptError
from addyrt._positions import as_int, wrap


def position(index: object, size: int) -> int:
    """A wrapped position, which in an empty sequence is 0 for any negative index."""
    return max(wrap(index, size), 0)


def forward_window(start: object, length: object, size: int) -> tuple[int, int]:
    """The bounds of `length` items from `start`; below 1 means all the rest."""
    first, count = position(start, size), as_int(length)
    stop = first + count if count > 0 else size
    if not first <= stop <= size:
        raise _outside(first, count, size)
    return first, stop


def backward_window(start: object, length: object, size: int) -> tuple[int, int]:
    """The bounds of `length` items that end at `start`; below 1 means all before it."""
    last, count = position(start, size), as_int(length)
    if last > size or count > last + 1:
        raise _outside(last, count, size)
    return (last + 1 - count if count > 0 else 0), last + 1


def _outside(start: int, count: int, size: int) -> ScriptError:
    part = f"{count} items from position {start}" if count > 0 else f"position {start}"
    return ScriptError(f"cannot reach {part} when the length is {size}", OUT_OF_RANGE)
