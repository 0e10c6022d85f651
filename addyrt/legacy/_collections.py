"""The members, slices and loops of collections."""

from __future__ import annotations

import addyrt
from addyrt._compare import item_equals
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, ScriptError
from addyrt._kinds import require_string
from addyrt._positions import as_int, outside, wrap
from addyrt.legacy._dispatch import builtin_property, method
from addyrt.legacy._text import to_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = [
    "add_to",
    "contains_key",
    "count_of",
    "each",
    "get_slice",
    "iterate",
    "iterate_pairs",
    "join_items",
    "peek_at",
    "unique_items",
]


@builtin_property("count", "list", "set", "map", "queue", "stack")
def count_of(collection: Any) -> Any:
    """The number of items in a collection, or an object's own `count`."""
    return len(collection)


@method("join", "list")
def join_items(items: Any, separator: Any = "") -> Any:
    """The texts of a list's items, with the separator between them."""
    return require_string(separator, "a separator").join(map(to_string, items))


@method("containsKey", "map")
def contains_key(mapping: Any, key: Any) -> Any:
    """Whether a map has a key."""
    return addyrt.contains(mapping, key)


@method("peek", "queue", "stack")
def peek_at(items: Any) -> Any:
    """The front of a queue or the top of a stack, which must not be empty."""
    return items.top if isinstance(items, addyrt.Stack) else addyrt.front_of(items)


@method("add", "set")
def add_to(receiver: Any, *args: Any, **named: Any) -> Any:
    """Add to a list or set, or give a date moved by some units."""
    addyrt.add_to(receiver, *args, **named)


@method("unique", "list")
def unique_items(items: Any) -> list[Any]:
    """A new list of the items that equal no earlier one: 1, 1.0 and "1" are equal."""
    if set(map(type, items)) in ({int}, {str}):
        return list(dict.fromkeys(items))
    kept: list[Any] = []
    for item in items:
        if not any(item_equals(earlier, item) for earlier in kept):
            kept.append(item)
    return kept


def get_slice(owner: Any, lower: Any = None, upper: Any = None) -> Any:
    """`owner[lower:upper]`, which must not pass the end.

    Negative bounds wrap around, and an upper bound that comes to 0 means the end.
    """
    if not isinstance(owner, str | list):
        return addyrt.get_slice(owner, lower, upper)
    size = len(owner)
    start, stop = wrap(lower, size), wrap(as_int(upper), size) or size
    if not 0 <= start <= stop:
        raise ScriptError(f"a slice cannot run from {start} to {stop}", OUT_OF_RANGE)
    if stop > size:
        name = ARGUMENT if isinstance(owner, list) else OUT_OF_RANGE
        raise outside(stop - 1, size, name)
    return owner[start:stop]


def iterate(source: Any) -> Iterator[Any]:
    """The values that `foreach` gives. A list may change meanwhile, as in Python."""
    return iter(source) if isinstance(source, list) else addyrt.iterate(source)


def iterate_pairs(source: Any) -> Iterator[tuple[Any, Any]]:
    """Like `iterate`, with each value's key: its position, or its key in a map."""
    if isinstance(source, list):
        return enumerate(source)
    return addyrt.iterate_pairs(source)


@method("each", "list")
def each(source: Any, action: Any) -> Any:
    """Call `action(item)` for each item, and give the source. A list may change.

    For a map the call is `action(key, value)`.
    """
    for item in source:
        action(item)
    return source
