"""`ArrayList` and the two sorted lists."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cmp_to_key
from typing import Any

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._kinds import kind_of
from addyrt.dotnet._arguments import as_items, as_position, as_span
from addyrt.dotnet._collections import (
    GENERIC,
    Changing,
    Ordered,
    SortedDictionary,
    are_equal,
    initial_items,
)
from addyrt.dotnet._hashtable import as_key, object_key
from addyrt.dotnet._strings import String, StringComparer

__all__ = ["ArrayList", "ObjectSortedList", "SortedList"]

_ORDERED = "bool int long float decimal rational date duration".split()


def _default_order(a: Any, b: Any) -> int:
    """.NET's own: null first, text alphabetically, and no two types together."""
    if a is None or b is None:
        return (b is None) - (a is None)
    if type(a) is type(b) and hasattr(a, "_compared") and hasattr(a, "compare_to"):
        return int(a.compare_to(b))
    if (kind := kind_of(a)) == kind_of(b) == "string":
        return String.compare(a, b)
    if kind != kind_of(b) or kind not in _ORDERED:
        message = f"a value of type {kind} has no order with one of type {kind_of(b)}"
        raise ScriptError(message, INVALID_OPERATION)
    return int(a > b) - int(a < b)


def _order_key(comparer: Any) -> Any:
    is_given = isinstance(comparer, StringComparer)
    return cmp_to_key(comparer.compare if is_given else _default_order)


class ArrayList(Changing, name="System.Collections.ArrayList"):
    """A list whose searches and sorting follow .NET: 1 is not 1.0, and "a" < "B"."""

    def __init__(self, items: Any = 0) -> None:
        super().__init__()
        self._items = initial_items(items)

    def __iter__(self) -> Iterator[Any]:
        return self._guarded(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[as_position(index, self.count)]

    def __setitem__(self, index: Any, item: Any) -> None:
        self._splice(as_position(index, self.count), 1, [item])

    def _splice(self, start: Any, count: Any, items: list[Any]) -> None:
        self._items[as_span(start, count, self.count, ARGUMENT)] = items
        self._changes += 1

    @property
    def count(self) -> int:
        """How many items it has."""
        return len(self._items)

    def add(self, item: Any) -> int:
        """Add an item at the end, and give its position."""
        self._items.append(item)
        self._changes += 1
        return self.count - 1

    def add_range(self, items: Any) -> None:
        """Add each item of a sequence."""
        self.insert_range(self.count, items)

    def insert(self, index: Any, item: Any) -> None:
        """Put an item at a position."""
        self.insert_range(index, [item])

    def insert_range(self, index: Any, items: Any) -> None:
        """Put the items of a sequence at a position."""
        self._splice(as_position(index, self.count + 1), 0, list(as_items(items)))

    def remove(self, item: Any) -> None:
        """Take out the first item that is equal, if there is one."""
        if (place := self.index_of(item)) >= 0:
            self.remove_at(place)

    def remove_at(self, index: Any) -> None:
        """Take out the item at a position."""
        self._splice(as_position(index, self.count), 1, [])

    def remove_range(self, start: Any, count: Any) -> None:
        """Take out `count` items from `start`."""
        self._splice(start, count, [])

    def clear(self) -> None:
        """Take everything out."""
        self.remove_range(0, self.count)

    def index_of(self, item: Any, start: Any = 0) -> int:
        """The position of the first equal item from `start` on, or -1."""
        sought = object_key(item)
        places = range(as_position(start, self.count + 1), self.count)
        return next((at for at in places if object_key(self._items[at]) == sought), -1)

    def last_index_of(self, item: Any) -> int:
        """The position of the last equal item, or -1."""
        places = {object_key(each): at for at, each in enumerate(self._items)}
        return places.get(object_key(item), -1)

    def contains(self, item: Any) -> bool:
        """Whether it has an equal item."""
        return self.index_of(item) >= 0

    def sort(self, comparer: Any = None) -> None:
        """Put the items in order, which a `StringComparer` can decide."""
        self._splice(0, self.count, sorted(self._items, key=_order_key(comparer)))

    def reverse(self) -> None:
        """Put the items in the opposite order."""
        self._splice(0, self.count, self._items[::-1])

    def to_array(self) -> list[Any]:
        """Its items, as the script's own list."""
        return list(self._items)

    def clone(self) -> ArrayList:
        """A new one with the same items."""
        return ArrayList(self._items)


class SortedList(SortedDictionary, name=f"{GENERIC}.SortedList`2"):
    """A `SortedDictionary` whose entries also have positions."""

    def index_of_key(self, key: Any) -> int:
        """The position of a key, or -1."""
        place, is_there = self._find(key)
        return place if is_there else -1

    def index_of_value(self, value: Any) -> int:
        """The position of the first entry with a value, or -1."""
        places = (at for at, each in enumerate(self._values) if are_equal(each, value))
        return next(places, -1)

    def get_key_at_index(self, index: Any) -> Any:
        """The key at a position."""
        return self._keys[as_position(index, self.count)].value

    def get_value_at_index(self, index: Any) -> Any:
        """The value at a position."""
        return self._values[as_position(index, self.count)]

    def remove_at(self, index: Any) -> None:
        """Take out the entry at a position."""
        self.remove(self.get_key_at_index(index))


class _OrderedByDefault(Ordered):
    __slots__ = ()

    def __lt__(self, other: Ordered) -> bool:
        return _default_order(as_key(self.value), as_key(other.value)) < 0


class ObjectSortedList(SortedList, name="System.Collections.SortedList"):
    """The older `SortedList`: keys sort as in `ArrayList`, and a missing one is None."""

    _ordered = _OrderedByDefault

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(key) if self.contains_key(key) else None

    def remove(self, key: Any) -> Any:
        """Take an entry out, if it is there."""
        super().remove(key)

    contains = SortedList.contains_key
    get_key = SortedList.get_key_at_index
    get_by_index = SortedList.get_value_at_index
