"""Pairs, the sorted collections, and what all the generic collections share."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, TypeVar

import addyrt
from addyrt._compare import item_equals
from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    as_bool,
    as_count,
    as_items,
    as_position,
    wrong_type,
)
from addyrt.dotnet._resource import Resource

__all__ = [
    "Enumerable",
    "KeyValuePair",
    "SortedDictionary",
    "SortedSet",
]

_T = TypeVar("_T")
GENERIC = "System.Collections.Generic"
_NATIVELY_ORDERED = (int, str)


def initial_items(source: Any = 0) -> list[Any]:
    """The items that a new collection starts with: a sequence's, or none for a capacity."""
    if isinstance(source, int):
        as_count(source, "a capacity")
        return []
    if isinstance(source, dict):
        return [KeyValuePair(*entry) for entry in addyrt.iterate_pairs(source)]
    return list(as_items(source))


def initial_entries(source: Any = 0) -> list[tuple[Any, Any]]:
    """Like `initial_items`, for a dictionary: each key with its value."""
    pairs = initial_items(source)
    if not all(isinstance(pair, KeyValuePair) for pair in pairs):
        raise wrong_type(source, "a dictionary")
    return [(pair.key, pair.value) for pair in pairs]


def are_equal(item: Any, sought: Any) -> bool:
    """Whether a search stops at this item."""
    return bool(item_equals(item, sought))


def nothing_in(collection: str) -> ScriptError:
    return ScriptError(f"the {collection} is empty", INVALID_OPERATION)


class Ordered:
    """A value that sorts as by `compareTo`."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __lt__(self, other: Ordered) -> bool:
        a, b = self.value, other.value
        if type(a) is type(b) and type(a) in _NATIVELY_ORDERED:
            return bool(a < b)
        return bool(addyrt.compare_to(a, b) < 0)


class Changing(Resource):
    """A collection that must not gain or lose items during a loop over it."""

    def __init__(self) -> None:
        self._changes = 0

    def _guarded(self, items: Iterable[Any]) -> Iterator[Any]:
        before = self._changes
        for item in items:
            yield item
            if self._changes != before:
                message = "the collection changed during a loop over it"
                raise ScriptError(message, INVALID_OPERATION)


class KeyValuePair(Resource, name=f"{GENERIC}.KeyValuePair`2"):
    """A key with its value. Its text is "[key, value]"."""

    def __init__(self, key: Any, value: Any) -> None:
        self._key, self._value = key, value

    def __str__(self) -> str:
        return f"[{to_text(self._key)}, {to_text(self._value)}]"

    @property
    def key(self) -> Any:
        """The key."""
        return self._key

    @property
    def value(self) -> Any:
        """The value."""
        return self._value


class Enumerable(Resource, Generic[_T], name=f"{GENERIC}.IEnumerable`1"):
    """A live view of a collection's keys, values or parts, to loop over or spread."""

    def __init__(self, items: Callable[[], Iterable[_T]]) -> None:
        self._items = items

    def __iter__(self) -> Iterator[_T]:
        return iter(self._items())

    def __getitem__(self, index: Any) -> _T:
        items = self._listed()
        return items[as_position(index, len(items))]

    def _listed(self) -> list[_T]:
        items = self._items()
        return items if isinstance(items, list) else list(items)

    @property
    def count(self) -> int:
        """How many items it has."""
        return len(self._listed())


class _Sorted(Changing):
    """Distinct keys in order, each with a value."""

    _ordered = Ordered

    def __init__(self) -> None:
        super().__init__()
        self._keys: list[Ordered] = []
        self._values: list[Any] = []

    def _find(self, key: Any) -> tuple[int, bool]:
        """Where the key is or would go, and whether it is there."""
        place = bisect_left(self._keys, sought := self._ordered(key))
        return place, place < len(self._keys) and not sought < self._keys[place]

    def _add(self, key: Any, value: Any) -> bool:
        place, is_there = self._find(key)
        if not is_there:
            self._keys.insert(place, self._ordered(key))
            self._values.insert(place, value)
            self._changes += 1
        return not is_there

    @property
    def count(self) -> int:
        """How many items it has."""
        return len(self._keys)

    def remove(self, key: Any) -> bool:
        """Take an item out, and tell whether it was there."""
        place, is_there = self._find(key)
        if is_there:
            del self._keys[place], self._values[place]
            self._changes += 1
        return is_there

    def clear(self) -> None:
        """Take everything out."""
        self._keys, self._values = [], []
        self._changes += 1


class SortedDictionary(_Sorted, name=f"{GENERIC}.SortedDictionary`2"):
    """A dictionary in the order of its keys. Reading a missing key raises."""

    def __init__(self, entries: Any = 0) -> None:
        super().__init__()
        for key, value in initial_entries(entries):
            self.add(key, value)

    def __getitem__(self, key: Any) -> Any:
        place, is_there = self._find(key)
        if not is_there:
            message = f"there is no key {to_text(key)!r}"
            raise ScriptError(message, "KeyNotFoundException")
        return self._values[place]

    def __setitem__(self, key: Any, value: Any) -> None:
        if not self._add(key, value):
            self._values[self._find(key)[0]] = value
            self._changes += 1

    def __iter__(self) -> Iterator[KeyValuePair]:
        return (KeyValuePair(*entry) for entry in self.items())

    def items(self) -> Iterator[tuple[Any, Any]]:
        """Each key with its value."""
        keys = (key.value for key in self._keys)
        return self._guarded(zip(keys, self._values, strict=True))

    @property
    def keys(self) -> Enumerable[Any]:
        """Its keys, in order."""
        return Enumerable(lambda: (key for key, _ in self.items()))

    @property
    def values(self) -> Enumerable[Any]:
        """Its values, in the order of their keys."""
        return Enumerable(lambda: self._guarded(self._values))

    def add(self, key: Any, value: Any) -> None:
        """Add an entry, whose key must be new."""
        if not self._add(key, value):
            raise ScriptError(f"the key {to_text(key)!r} is already there", ARGUMENT)

    def contains_key(self, key: Any) -> bool:
        """Whether it has the key."""
        return self._find(key)[1]

    def contains_value(self, value: Any) -> bool:
        """Whether some key has the value."""
        return any(are_equal(each, value) for each in self._values)

    def try_get_value(self, key: Any, result: Ref[Any]) -> bool:
        """Whether it has the key. `result` gets its value, or else None."""
        place, is_there = self._find(key)
        result.value = self._values[place] if is_there else None
        return is_there


class SortedSet(_Sorted, name=f"{GENERIC}.SortedSet`1"):
    """Distinct items in order."""

    def __init__(self, items: Any = 0) -> None:
        super().__init__()
        self.union_with(initial_items(items))

    def __iter__(self) -> Iterator[Any]:
        return self._guarded(self._values)

    @property
    def min(self) -> Any:
        """The least item; None if it is empty."""
        return self._values[0] if self._values else None

    @property
    def max(self) -> Any:
        """The greatest item; None if it is empty."""
        return self._values[-1] if self._values else None

    def add(self, item: Any) -> bool:
        """Add an item, and tell whether it is new."""
        return self._add(item, item)

    def union_with(self, items: Any) -> None:
        """Add each item of a sequence."""
        for item in list(as_items(items)):
            self.add(item)

    def except_with(self, items: Any) -> None:
        """Take out each item of a sequence."""
        for item in list(as_items(items)):
            self.remove(item)

    def intersect_with(self, items: Any) -> None:
        """Keep only the items that a sequence has too."""
        others = SortedSet(list(as_items(items)))
        self.remove_where(lambda item: not others.contains(item))

    def contains(self, item: Any) -> bool:
        """Whether it has the item."""
        return self._find(item)[1]

    def remove_where(self, predicate: Any) -> int:
        """Take out the items that pass a test, and tell how many."""
        doomed = [item for item in self if as_bool(predicate(item))]
        return sum(map(self.remove, doomed))

    def reverse(self) -> Enumerable[Any]:
        """Its items from the greatest down."""
        return Enumerable(lambda: self._guarded(reversed(self._values)))
