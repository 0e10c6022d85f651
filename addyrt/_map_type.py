"""The dict that takes any key, and reaching into dicts of either sort."""

from __future__ import annotations

from collections.abc import ItemsView, KeysView, MutableMapping

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._keys import PLAIN_KEYS, Boxed, box, unbox
from addyrt._showing import ShownAsInScripts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, TypeVar

    _K = TypeVar("_K")
    _V = TypeVar("_V")

__all__ = ["Map", "make_map"]


class Map(ShownAsInScripts, dict["_K", "_V"]):
    """A dict whose keys may be any values: lists go by their items, maps by identity."""

    __slots__ = ()

    def __init__(self, entries: dict[_K, _V] | Iterable[tuple[_K, _V]] = ()) -> None:
        for key, value in entries.items() if isinstance(entries, dict) else entries:
            self[key] = value

    def __repr__(self) -> str:
        return f"Map({list(self.items())!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (list(self.items()),)

    def copy(self) -> Map[_K, _V]:
        """A new map with the same entries."""
        return Map(self)

    # To a type checker, these are just what a dict has.
    if not TYPE_CHECKING:

        def __getitem__(self, key):
            return dict.__getitem__(self, box(key))

        def __setitem__(self, key, value):
            dict.__setitem__(self, box(key), value)

        def __delitem__(self, key):
            dict.__delitem__(self, box(key))

        def __contains__(self, key):
            return dict.__contains__(self, box(key))

        def __iter__(self):
            return map(unbox, dict.__iter__(self))

        def __reversed__(self):
            return map(unbox, dict.__reversed__(self))

        def __or__(self, other):
            return Map([*self.items(), *other.items()])

        def __ior__(self, other):
            self.update(other)
            return self

        def get(self, key, default=None):
            return dict.get(self, box(key), default)

        def setdefault(self, key, default=None):
            return dict.setdefault(self, box(key), default)

        def pop(self, key, *default):
            return dict.pop(self, box(key), *default)

        def popitem(self):
            key, value = dict.popitem(self)
            return unbox(key), value

        def keys(self):
            return KeysView(self)

        def items(self):
            return _Entries(self)

        update = MutableMapping.update


class _Entries(ItemsView["Any", "Any"]):
    __slots__ = ()
    _mapping: dict[Any, Any]

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return entries_in(self._mapping)


def entries_in(mapping: dict[Any, Any]) -> Iterator[tuple[Any, Any]]:
    """The keys and values of any dict, with no key left in its box."""
    return zip(map(unbox, dict.keys(mapping)), dict.values(mapping), strict=True)


def usable_key(mapping: dict[Any, Any], key: Any) -> Any:
    """The key in a form that this dict accepts."""
    if type(key) in PLAIN_KEYS or type(mapping) is Map:
        return key
    try:
        hash(key)
    except TypeError:
        return box(key)
    return key


def simplest(mapping: Map[_K, _V]) -> dict[_K, _V]:
    """A plain dict with these entries, unless a key needs the `Map`."""
    needs_map = Boxed in map(type, dict.keys(mapping))
    return mapping if needs_map else dict(dict.items(mapping))


def repeated_key(key: object) -> ScriptError:
    """The error of adding a key that a map already has."""
    return ScriptError(f"the map already has the key {key!r}", ARGUMENT)


def make_map(*pairs: tuple[_K, _V]) -> dict[_K, _V]:
    """A map from (key, value) pairs. Unlike `dict`, it refuses a repeated key."""
    result: Map[_K, _V] = Map()
    for size, (key, value) in enumerate(pairs):
        result[key] = value
        if len(result) == size:
            raise repeated_key(key)
    return simplest(result)
