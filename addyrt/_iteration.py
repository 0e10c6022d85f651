"""The methods that call a function for each item."""

from __future__ import annotations

from addyrt._convert import truth
from addyrt._dispatch import method
from addyrt._keys import PLAIN_KEYS
from addyrt._looping import iterate, iterate_pairs
from addyrt._map_type import Map, entries_in, simplest
from addyrt._sets import Set
from addyrt._signatures import positional_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

__all__ = [
    "aggregate",
    "all_match",
    "any_match",
    "each",
    "each_index",
    "each_key",
    "each_value",
    "find_index",
    "find_last_index",
    "first_where",
    "group_by",
    "items_where",
    "last_where",
    "repeat_times",
    "select_items",
]

_SEARCHABLE = ("tuple", "list", "set")


def _offering_key(callback: Any) -> Callable[[Any, Any], Any]:
    """A function of an item and its key, which passes on as many as have a parameter."""
    count = positional_count(callback)
    if count == 0:
        return lambda item, key: callback()
    if count == 1:
        return lambda item, key: callback(item)
    return callback  # type: ignore[no-any-return]


def _results(source: Any, callback: Any) -> Iterator[Any]:
    if positional_count(callback) == 1:
        return map(callback, iterate(source))
    call = _offering_key(callback)
    return (call(item, key) for key, item in iterate_pairs(source))


def _passing(pairs: Iterable[Any], predicate: Any) -> Iterator[tuple[Any, Any]]:
    test = _offering_key(predicate)
    return ((key, item) for key, item in pairs if truth(test(item, key)))


def _backwards(items: Any) -> list[tuple[int, Any]]:
    return list(enumerate(items))[::-1]


@method("each", "string", "blob", "queue", "stack", *_SEARCHABLE)
def each(source: Any, action: Any) -> Any:
    """Call `action(item)` or `action(item, key)` for each item, and give the source.

    For a map the call is `action(key, value)`.
    """
    for _ in _results(source, action):
        pass
    return source


@method("each", "map")
def _each_entry(mapping: Any, action: Any) -> Any:
    for key, value in iterate_pairs(mapping):
        action(key, value)
    return mapping


@method("eachIndex", "tuple", "list")
def each_index(items: Any, action: Any) -> Any:
    """Call `action` with each position of a list, which may change meanwhile."""
    for place, _ in enumerate(items):
        action(place)
    return items


@method("eachKey", "map")
def each_key(mapping: Any, action: Any) -> Any:
    """Call `action` with each key that a map has now, and give the map."""
    for key, _ in list(entries_in(mapping)):
        action(key)
    return mapping


@method("eachValue", "map")
def each_value(mapping: Any, action: Any) -> Any:
    """Call `action` with each distinct value that a map has now, and give the map."""
    for value in Set(mapping.values()):
        action(value)
    return mapping


@method("times", "int", "long")
def repeat_times(count: Any, action: Any) -> Any:
    """Call `action` with each number from 0 up to but excluding `count`."""
    for number in range(count):
        action(number)
    return count


@method("all", *_SEARCHABLE)
def all_match(items: Any, predicate: Any) -> bool:
    """Whether every item passes a test."""
    return all(map(truth, _results(items, predicate)))


@method("any", *_SEARCHABLE)
def any_match(items: Any, predicate: Any) -> bool:
    """Whether some item passes a test."""
    return any(map(truth, _results(items, predicate)))


@method("first", *_SEARCHABLE)
def first_where(items: Any, predicate: Any) -> Any:
    """The first item that passes a test, or None."""
    return next((item for _, item in _passing(iterate_pairs(items), predicate)), None)


@method("last", "tuple", "list")
def last_where(items: Any, predicate: Any) -> Any:
    """The last item that passes a test, or None."""
    return next((item for _, item in _passing(_backwards(items), predicate)), None)


@method("findIndex", "tuple", "list")
def find_index(items: Any, predicate: Any) -> int:
    """The position of the first item that passes a test, or -1."""
    return next((place for place, _ in _passing(iterate_pairs(items), predicate)), -1)


@method("findLastIndex", "tuple", "list")
def find_last_index(items: Any, predicate: Any) -> int:
    """The position of the last item that passes a test, or -1."""
    return next((place for place, _ in _passing(_backwards(items), predicate)), -1)


@method("aggregate", *_SEARCHABLE)
def aggregate(items: Any, seed: Any, aggregator: Any) -> Any:
    """Fold the items with `aggregator(total, item)` or `aggregator(total, item, key)`."""
    if positional_count(aggregator) > 2:
        for key, item in iterate_pairs(items):
            seed = aggregator(seed, item, key)
    else:
        for item in iterate(items):
            seed = aggregator(seed, item)
    return seed


@method("where", "list")
def items_where(items: Any, predicate: Any) -> Any:
    """A new list or set of the items that pass a test."""
    return [item for _, item in _passing(iterate_pairs(items), predicate)]


@method("where", "set")
def _set_where(items: Any, predicate: Any) -> Set[Any]:
    return Set(item for _, item in _passing(iterate_pairs(items), predicate))


@method("select", "list")
def select_items(items: Any, selector: Any) -> Any:
    """A new list or set of what a function gives for each item."""
    return list(_results(items, selector))


@method("select", "set")
def _set_select(items: Any, selector: Any) -> Set[Any]:
    return Set(map(selector, iterate(items)))


@method("groupBy", "list")
def group_by(items: Any, group_func: Any) -> dict[Any, list[Any]]:
    """A map from each result of a function to the list of items that gave it."""
    keys = list(_results(items, group_func))
    plain = PLAIN_KEYS.issuperset(map(type, keys))
    groups: dict[Any, list[Any]] = {} if plain else Map()
    for key, item in zip(keys, items, strict=True):
        groups.setdefault(key, []).append(item)
    return simplest(groups) if isinstance(groups, Map) else groups
