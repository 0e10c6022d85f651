"""`Hashtable`, whose keys are .NET's values and not the script's."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt._kinds import kind_of
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_count
from addyrt.dotnet._collections import Changing, Enumerable, KeyValuePair
from addyrt.dotnet._strings import StringComparer

__all__ = ["Hashtable"]

_BY_VALUE = """void bool int long float decimal rational complex string date duration
    resource""".split()


def object_key(value: Any) -> Hashable:
    """Equal for what .NET finds equal: 1 is not 1.0, and a list is only itself."""
    kind = kind_of(value)
    return kind, value if kind in _BY_VALUE else id(value)


def as_key(key: Any) -> Any:
    if key is None:
        raise ScriptError("a key cannot be null", "ArgumentNullException")
    return key


class Hashtable(Changing, name="System.Collections.Hashtable"):
    """A dictionary in which a missing key reads as None, in the order of insertion.

    It is made from a map, a capacity, a `StringComparer` for its keys, or two of those.
    """

    def __init__(self, source: Any = 0, comparer: Any = None) -> None:
        super().__init__()
        if isinstance(source, StringComparer):
            source, comparer = 0, source
        self._comparer = comparer if isinstance(comparer, StringComparer) else None
        self._entries: dict[Hashable, tuple[Any, Any]] = {}
        if isinstance(source, int):
            as_count(source, "a capacity")
        else:
            for key, value in addyrt.iterate_pairs(source):
                self.add(key, value)

    def _slot(self, key: Any) -> Hashable:
        if self._comparer and isinstance(key, str):
            key = self._comparer._folded(key)
        return object_key(as_key(key))

    def __getitem__(self, key: Any) -> Any:
        return self._entries.get(self._slot(key), (key, None))[1]

    def __setitem__(self, key: Any, value: Any) -> None:
        slot = self._slot(key)
        self._entries[slot] = self._entries.get(slot, (key,))[0], value
        self._changes += 1

    def __iter__(self) -> Iterator[KeyValuePair]:
        return (KeyValuePair(*entry) for entry in self.items())

    def items(self) -> Iterator[tuple[Any, Any]]:
        """Each key with its value."""
        return self._guarded(self._entries.values())

    @property
    def count(self) -> int:
        """How many entries it has."""
        return len(self._entries)

    @property
    def keys(self) -> Enumerable[Any]:
        """Its keys."""
        return Enumerable(lambda: (key for key, _ in self.items()))

    @property
    def values(self) -> Enumerable[Any]:
        """Its values."""
        return Enumerable(lambda: (value for _, value in self.items()))

    def add(self, key: Any, value: Any) -> None:
        """Add an entry, whose key must be new."""
        if self.contains_key(key):
            raise ScriptError(f"the key {to_text(key)!r} is already there", ARGUMENT)
        self[key] = value

    def remove(self, key: Any) -> None:
        """Take an entry out, if it is there."""
        if self._entries.pop(self._slot(key), None):
            self._changes += 1

    def clear(self) -> None:
        """Take everything out."""
        self._entries.clear()
        self._changes += 1

    def clone(self) -> Hashtable:
        """A new one with the same keys and values."""
        return Hashtable(self, self._comparer)

    def contains_key(self, key: Any) -> bool:
        """Whether it has the key."""
        return self._slot(key) in self._entries

    contains = contains_key

    def contains_value(self, value: Any) -> bool:
        """Whether some key has the value."""
        return object_key(value) in map(object_key, self.values)
