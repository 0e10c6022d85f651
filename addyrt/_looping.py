"""`foreach` over any value, and what it does when the collection changes meanwhile."""

from __future__ import annotations

from itertools import repeat
from operator import is_

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._keys import unbox
from addyrt._kinds import KINDS, kind_of
from addyrt._positions import SEQUENCES_AND_TEXT, items_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__all__ = ["destructure", "iterate", "iterate_pairs", "positional"]

# Python's lists do not record changes, so they are compared with a copy. To keep a loop
# over a longer list linear, its steps check only nearby items, and the last step all.
_SHORT_LIST = 24


def _changed(kind: str) -> ScriptError:
    return ScriptError(f"the {kind} changed during a loop over it", INVALID_OPERATION)


def _list_items(items: list[Any]) -> Iterator[Any]:
    before = items.copy()
    size = len(before)
    for place, item in enumerate(before):
        yield item
        if len(items) != size or not (
            all(map(is_, items, before))
            if size <= _SHORT_LIST
            else items[place] is item and items[place - 1] is before[place - 1]
        ):
            raise _changed("list")
    if size > _SHORT_LIST and not all(map(is_, items, before)):
        raise _changed("list")


def _surviving_entries(table: dict[Any, Any], kind: str) -> Iterator[tuple[Any, Any]]:
    """The entries not yet removed when their turn comes. Adding one is an error."""
    stored_keys = dict.keys(table)
    keys = list(stored_keys)
    last = len(keys) - 1
    for key in keys:
        value = dict.get(table, key, NotImplemented)
        if value is NotImplemented:
            continue
        yield key, value
        if table and (newest := next(reversed(stored_keys))) is not keys[last]:
            while last > 0 and keys[last] not in stored_keys:
                last -= 1
            if newest is not keys[last]:
                raise _changed(kind)


def _set_items(items: Any) -> Iterator[Any]:
    if not hasattr(items, "by_key"):  # one of Python's own
        return (item for item in list(items) if item in items)
    return (item for _, item in _surviving_entries(items.by_key, "set"))


def _map_values(mapping: dict[Any, Any]) -> Iterator[Any]:
    return (value for _, value in _surviving_entries(mapping, "map"))


_ITERATORS: dict[str, Callable[[Any], Iterator[Any]]] = {
    **dict.fromkeys(SEQUENCES_AND_TEXT, iter),
    "list": _list_items,
    "set": _set_items,
    "map": _map_values,
}


def _has_iterator(value: object) -> bool:
    return KINDS[type(value)] in ("instance", "resource") and hasattr(
        type(value), "__iter__"
    )


def iterate(source: Any) -> Iterator[Any]:
    """The values that `foreach` gives: a map's are its values, not its keys.

    Entries may be removed from a map or set meanwhile; other changes raise an error.
    """
    if iterator := _ITERATORS.get(KINDS[type(source)]):
        return iterator(source)
    if _has_iterator(source):
        if KINDS[type(source)] == "resource" and hasattr(type(source), "items"):
            return (value for _, value in source.items())
        own: Iterator[Any] = iter(source)
        return own
    message = f"cannot loop over a value of type {kind_of(source)}"
    raise ScriptError(message, INVALID_OPERATION)


def iterate_pairs(source: Any) -> Iterator[tuple[Any, Any]]:
    """Like `iterate`, with each value's key: its position, or its key in a map.

    The key of a set's item is the item, and those of a queue or stack are None.
    """
    kind = KINDS[type(source)]
    if kind == "map":
        return ((unbox(k), value) for k, value in _surviving_entries(source, kind))
    if kind == "set":
        return ((item, item) for item in _set_items(source))
    if kind in ("queue", "stack"):
        return zip(repeat(None), source)
    if kind == "resource" and hasattr(type(source), "items"):
        return ((key, value) for key, value in source.items())
    return enumerate(iterate(source))


def destructure(source: Any, count: int) -> tuple[Any, ...]:
    """The items of a sequence, string or blob, of which there must be `count`."""
    items = tuple(items_of(source))
    if len(items) != count:
        raise ScriptError(f"cannot share {len(items)} values among {count} targets")
    return items


def positional(subject: Any, count: int) -> tuple[Any, ...] | None:
    """The items of an iterable value other than a map, if there are `count` of them."""
    if KINDS[type(subject)] in SEQUENCES_AND_TEXT:
        return tuple(subject) if len(subject) == count else None
    if _has_iterator(subject) and len(items := tuple(subject)) == count:
        return items
    return None
