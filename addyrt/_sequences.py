"""The members of lists and tuples, and the members that several types share."""

from __future__ import annotations

from addyrt._compare import first_place, item_equals
from addyrt._copying import clone_items
from addyrt._dispatch import builtin_property, method
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, ScriptError
from addyrt._kinds import KINDS
from addyrt._map_type import make_map
from addyrt._positions import (
    SEQUENCES_AND_TEXT,
    as_int,
    cannot_convert,
    items_of,
    outside,
    wrap,
)
from addyrt._sets import Set

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = [
    "add_to",
    "back_of",
    "clear",
    "frequency_of",
    "front_of",
    "has_no_items",
    "index_of",
    "insert",
    "insert_all",
    "inverse",
    "last_index_of",
    "map_to",
    "remove",
    "remove_at",
    "remove_first",
    "shuffled",
    "size_of",
    "sublist",
    "to_list",
    "to_tuple",
    "unique_items",
]

_RESIZABLE = ("list", "set", "map", "queue", "stack")


def to_list(value: Any) -> list[Any]:
    """A list as it is, not copied; a new list from a sequence, a string or a blob."""
    if isinstance(value, list):
        return value
    if KINDS[type(value)] not in SEQUENCES_AND_TEXT:
        raise cannot_convert(value, "list")
    return list(value)


def to_tuple(value: Any) -> tuple[Any, ...]:
    """The items of a sequence, a string or a blob, as a tuple."""
    if KINDS[type(value)] not in SEQUENCES_AND_TEXT:
        raise cannot_convert(value, "tuple")
    return tuple(value)


@builtin_property("size", "tuple", *_RESIZABLE)
def size_of(collection: Any) -> Any:
    """The number of items in a collection, or an object's own `size`."""
    return len(collection)


@builtin_property("empty", *_RESIZABLE)
def has_no_items(collection: Any) -> Any:
    """Whether a collection, string or blob is empty, or an object's own `empty`."""
    return not collection


@builtin_property("front", "tuple", "list")
def front_of(items: Any) -> Any:
    """The first item. An empty list or tuple gives None, an empty queue an error."""
    return items[0] if items else None


@builtin_property("back", "tuple", "list")
def back_of(items: Any) -> Any:
    """The last item of a list or tuple, or None if it is empty."""
    return items[-1] if items else None


def _window(items: Any, start: Any, count: Any) -> range:
    """The `count` positions from `start`, or all that follow if it is not positive."""
    size = len(items)
    first, length = wrap(start, size), as_int(count)
    stop = first + length if length > 0 else size
    if not 0 <= first <= stop <= size:
        raise outside(stop - 1 if length > 0 else first, size)
    return range(first, stop)


def _matches(items: Any, value: Any, places: range) -> Iterator[int]:
    return (place for place in places if item_equals(items[place], value))


@method("indexOf", "tuple", "list")
def _index_of(items: Any, value: Any, start: Any = 0, count: Any = 0) -> int:
    if type(start) is type(count) is int and not (start or count):
        return first_place(items, value)
    return next(_matches(items, value, _window(items, start, count)), -1)


@method("lastIndexOf", "tuple", "list")
def _last_index_of(items: Any, value: Any, start: Any = -1, count: Any = 0) -> int:
    size = len(items)
    last, length = wrap(start, size), as_int(count)
    if not size:
        return -1
    stop = last - length if length > 0 else -1
    if last >= size or stop < -1:
        raise outside(last if last >= size else stop + 1, size)
    return next(_matches(items, value, range(last, stop, -1)), -1)


@method("frequencyOf", "list")
def frequency_of(items: Any, value: Any, start: Any = 0, count: Any = 0) -> int:
    """How many items of a list, or values of a map, equal this one."""
    if as_int(count) <= 0 and as_int(start) > len(items):
        return 0
    return sum(1 for _ in _matches(items, value, _window(items, start, count)))


@method("add", "list")
def _add(items: Any, value: Any) -> None:
    items.append(value)


def _gap(items: Any, index: Any) -> int:
    place = wrap(index, len(items))
    if not 0 <= place <= len(items):
        raise outside(place, len(items))
    return place


@method("insert", "list")
def insert(items: Any, index: Any, value: Any) -> Any:
    """Insert a value into a list; for a string, give a new one with it inserted."""
    items.insert(_gap(items, index), value)


@method("insertAll", "list")
def insert_all(items: Any, index: Any, other: Any) -> Any:
    """Insert the items of a sequence or string into a list."""
    added = items_of(other)
    place = _gap(items, index)
    items[place:place] = added


@method("remove", "list")
def _remove(items: Any, value: Any) -> bool:
    place = first_place(items, value)
    if place >= 0:
        del items[place]
    return place >= 0


def remove_first(items: list[Any], value: object) -> bool:
    """Like `list.remove`, but it tells whether the value was there instead of failing."""
    if found := value in items:
        items.remove(value)
    return found


def _run(items: Any, index: Any, count: Any) -> slice:
    first, length = wrap(index, len(items)), as_int(count)
    if first < 0 or length < 0:
        raise ScriptError(f"cannot take {length} items from {first}", OUT_OF_RANGE)
    if first + length > len(items):
        raise outside(first + length - 1, len(items), ARGUMENT)
    return slice(first, first + length)


@method("removeAt", "list")
def remove_at(items: Any, index: Any, count: Any = 1) -> Any:
    """Remove `count` items of a list, and at least one, starting at a position."""
    if as_int(count) > 1:
        del items[_run(items, index, count)]
    elif 0 <= (place := wrap(index, len(items))) < len(items):
        del items[place]
    else:
        raise outside(place, len(items))


@method("clear", *_RESIZABLE)
def clear(collection: Any) -> Any:
    """Remove every item of a collection."""
    collection.clear()


@method("sublist", "list")
def sublist(items: Any, index: Any, count: Any) -> Any:
    """A new list of `count` items starting at a position. They must all exist."""
    return items[_run(items, index, count)]


@method("inverse", "list")
def inverse(items: Any) -> Any:
    """Clones of a list's items in reverse; a map from values to keys; 1 / a rational."""
    return clone_items(items)[::-1]


@method("unique", "list")
def unique_items(items: Any) -> list[Any]:
    """A new list with the first occurrence of each item."""
    return list(Set(items))


@method("shuffle", "list")
def shuffled(items: Any) -> list[Any]:
    """A new list of the same items in a random order."""
    from random import sample

    return sample(items, len(items))


@method("mapTo", "list")
def map_to(items: Any, other: Any) -> dict[Any, Any]:
    """A map from each item of a list to the item at the same place in `other`."""
    if len(items) != len(items_of(other)):
        message = f"cannot pair {len(items)} keys with {len(other)} values"
        raise ScriptError(message, ARGUMENT)
    return make_map(*zip(items, other, strict=True))


# The parameters of the next four depend on the receiver, so they only dispatch.


@method("add")
def add_to(receiver: Any, /, *args: Any, **named: Any) -> Any:
    """Add to a list, set or map, or give a date moved by some units."""


@method("remove")
def remove(receiver: Any, /, *args: Any, **named: Any) -> Any:
    """Remove from a list, set or map and tell whether it changed; shorten a string."""


@method("indexOf")
def index_of(receiver: Any, /, *args: Any, **named: Any) -> Any:
    """The first position of a value in a list, tuple, string or blob, or -1."""


@method("lastIndexOf")
def last_index_of(receiver: Any, /, *args: Any, **named: Any) -> Any:
    """The last position of a value in a list, tuple, string or blob, or -1."""
