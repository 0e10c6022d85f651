"""The members of maps."""

from __future__ import annotations

from addyrt._compare import item_equals
from addyrt._dispatch import builtin_property, method
from addyrt._keys import PLAIN_KEYS, unbox
from addyrt._kinds import KINDS
from addyrt._map_type import (
    Map,
    entries_in,
    repeated_key,
    simplest,
    usable_key,
)
from addyrt._positions import cannot_convert, items_of
from addyrt._sets import Set

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "apply_to_entry",
    "contains_value",
    "entries_of",
    "get_or_default",
    "keys_of",
    "keys_with_value",
    "remove_all",
    "to_map",
    "update_entry",
    "values_of",
]


def to_map(value: Any) -> dict[Any, Any]:
    """A map as it is; a new map from the fields of an anonymous object."""
    if isinstance(value, dict):
        return value
    if KINDS[type(value)] != "object":
        raise cannot_convert(value, "map")
    from addyrt._objects import shown_fields

    return dict(shown_fields(value))


@builtin_property("keys", "map")
def keys_of(mapping: Any) -> Set[Any]:
    """A new set of a map's keys."""
    keys = dict.keys(mapping)
    return Set(keys if PLAIN_KEYS.issuperset(map(type, keys)) else map(unbox, keys))


@builtin_property("values", "map")
def values_of(mapping: Any) -> Set[Any]:
    """A new set of a map's values, so without repeats."""
    return Set(mapping.values())


@builtin_property("entries", "map")
def entries_of(mapping: Any) -> Set[Any]:
    """A new set of a map's (key, value) pairs."""
    return Set(entries_in(mapping))


@method("get", "map")
def get_or_default(mapping: Any, key: Any, default_value: Any) -> Any:
    """The value of a key, or the default if the map lacks that key."""
    return mapping.get(usable_key(mapping, key), default_value)


@method("add", "map")
def _add(mapping: Any, key: Any, value: Any) -> None:
    if (usable := usable_key(mapping, key)) in mapping:
        raise repeated_key(key)
    mapping[usable] = value


@method("update", "map")
def update_entry(mapping: Any, key: Any, value: Any) -> bool:
    """Replace the value of a key if the map has it, and tell whether it does."""
    if found := (usable := usable_key(mapping, key)) in mapping:
        mapping[usable] = value
    return found


@method("remove", "map")
def _remove(mapping: Any, key: Any) -> bool:
    return mapping.pop(usable_key(mapping, key), NotImplemented) is not NotImplemented


@method("removeAll", "map")
def remove_all(mapping: Any, keys: Any) -> int:
    """Remove some keys from a map, and tell how many it had."""
    return sum(_remove(mapping, key) for key in items_of(keys, "set"))


@method("containsValue", "map")
def contains_value(mapping: Any, value: Any) -> bool:
    """Whether one of a map's values equals this one."""
    return any(item_equals(item, value) for item in mapping.values())


@method("keysOf", "map")
def keys_with_value(mapping: Any, value: Any) -> Set[Any]:
    """The keys of a map whose values equal this one."""
    return Set(key for key, item in entries_in(mapping) if item_equals(item, value))


@method("frequencyOf", "map")
def _frequency_of(mapping: Any, value: Any) -> int:
    return sum(item_equals(item, value) for item in mapping.values())


@method("inverse", "map")
def _inverse(mapping: Any) -> dict[Any, Any]:
    inverted: Map[Any, Any] = Map()
    for key, value in entries_in(mapping):
        inverted.setdefault(value, key)
    return simplest(inverted)


@method("apply", "map")
def apply_to_entry(mapping: Any, key: Any, action: Any) -> Any:
    """Call `action` with the value of a key, if the map has it. Gives the map."""
    if (usable := usable_key(mapping, key)) in mapping:
        action(mapping[usable])
    return mapping
