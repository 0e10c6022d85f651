"""Items, slices and members of a value whose type is known only when the script runs."""

from __future__ import annotations

import addyrt
from addyrt._errors import INVALID_CAST, INVALID_OPERATION, PLAIN, ScriptError
from addyrt._kinds import KINDS, MAX_INT, kind_of, native
from addyrt._positions import as_int, bounds, items_of, outside, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = [
    "get_item",
    "get_slice",
    "has_type",
    "is_empty",
    "is_object",
    "item_or_none",
    "member_or_none",
    "not_empty",
    "set_item",
    "set_slice",
]

_INDEXED = frozenset({"list", "tuple", "string", "blob"})
_PLAIN_SEQUENCES = frozenset({list, tuple, str})
_USUAL_KEYS = frozenset({type(None), bool, int, float, str})
_MAY_HAVE_INDEXER = ("instance", "resource")
_MAY_BE_EMPTY = frozenset({"string", "blob", "list", "set", "map", "queue", "stack"})


def _unsupported(owner: object, action: str) -> ScriptError:
    message = f"cannot {action} a value of type {kind_of(owner)}"
    return ScriptError(message, INVALID_OPERATION)


def _key(mapping: Any, key: Any) -> Any:
    import addyrt._map_type  # few scripts need it, and it takes a while to load

    return addyrt._map_type.usable_key(mapping, key)


def _accessor(owner: Any, wanted: str, opposite: str, action: str) -> Any:
    if KINDS[type(owner)] in _MAY_HAVE_INDEXER:
        if accessor := getattr(type(owner), wanted, None):
            return accessor
        if getattr(type(owner), opposite, None):
            raise ScriptError(f"the indexer cannot {action} this object")
    raise _unsupported(owner, action)


def get_item(owner: Any, index: Any) -> Any:
    """`owner[index]`. A missing key gives None, and a negative position wraps around."""
    if type(index) is int:
        if type(owner) is list or type(owner) in _PLAIN_SEQUENCES:
            try:
                return owner[index]
            except IndexError:
                pass
    elif type(index) is str and type(owner) is dict:
        return owner.get(index)
    kind = KINDS[type(owner)]
    if kind in _INDEXED:
        size = len(owner)
        if type(index) is not int or index < 0:
            index = wrap(index, size)
        if 0 <= index < size:
            return owner[index]
        raise outside(index, size, PLAIN)
    if kind == "map":
        return owner.get(index if type(index) in _USUAL_KEYS else _key(owner, index))
    getter = _accessor(owner, "__getitem__", "__setitem__", "read an item of")
    return getter(owner, index)


def set_item(owner: Any, index: Any, value: Any) -> None:
    """`owner[index] = value`."""
    if type(owner) is list and type(index) is int:
        try:
            owner[index] = value
            return
        except IndexError:
            pass
    kind = "map" if type(owner) is dict else KINDS[type(owner)]
    if kind == "map":
        owner[index if type(index) in _USUAL_KEYS else _key(owner, index)] = value
    elif kind == "list" or kind == "blob":
        size = len(owner)
        if type(index) is not int or index < 0:
            index = wrap(index, size)
        if not 0 <= index < size:
            raise outside(index, size)
        owner[index] = value if kind == "list" else as_int(value) & 255
    else:
        setter = _accessor(owner, "__setitem__", "__getitem__", "write an item of")
        setter(owner, index, value)


def get_slice(owner: Any, lower: Any = None, upper: Any = None) -> Any:
    """`owner[lower:upper]`. Negative bounds wrap around, and they must not cross."""
    if type(owner) in _PLAIN_SEQUENCES:
        size = len(owner)
        start = 0 if lower is None else lower
        if type(start) is int and -size <= start <= size:
            if upper is None:
                return owner[start:]
            # Python's slice is empty if the bounds cross.
            if type(upper) is int and -size <= upper <= MAX_INT:
                if part := owner[start:upper]:
                    return part
    if KINDS[type(owner)] not in _INDEXED:
        raise _unsupported(owner, "slice")
    return owner[bounds(lower, upper, len(owner))]


def _bytes_of(value: Any) -> Any:
    if isinstance(value, str):
        return value.encode()
    if KINDS[type(value)] != "blob":
        message = f"a value of type {kind_of(value)} cannot go into a blob"
        raise ScriptError(message, INVALID_CAST)
    return bytes(value)


def set_slice(owner: Any, lower: Any, upper: Any, value: Any) -> None:
    """`owner[lower:upper] = value`, with bounds as for `get_slice`."""
    kind = KINDS[type(owner)]
    if kind not in ("list", "blob"):
        raise _unsupported(owner, "replace a slice of")
    replaced = bounds(lower, upper, len(owner))
    owner[replaced] = items_of(value) if kind == "list" else _bytes_of(value)


def is_empty(value: Any) -> bool:
    """Whether it is None, or a string, blob or collection with nothing in it.

    Zero, false and tuples are never empty.
    """
    return value is None or (KINDS[type(value)] in _MAY_BE_EMPTY and not len(value))


def not_empty(value: _T | None, name: str = "") -> _T:
    """The value itself; an error, which mentions `name`, if it is empty."""
    if value is None or is_empty(value):
        raise ScriptError(f"{name or 'this value'} must not be empty")
    return value


def is_object(value: object) -> bool:
    """Whether it is an anonymous object, a record, an error or any other instance."""
    return KINDS[type(value)] in ("object", "instance")


def has_type(value: object, name: str) -> bool:
    """`value is name`, for the name of a built-in type. A bool or a long is no int."""
    return is_object(value) if name == "object" else kind_of(value) == name


def item_or_none(owner: Any, index: Any) -> Any:
    """Like `get_item`, but a position that does not exist gives None."""
    if KINDS[type(owner)] not in _INDEXED:
        return get_item(owner, index)
    place = wrap(index, len(owner))
    return owner[place] if 0 <= place < len(owner) else None


# By kind, then by either spelling.
_BUILTIN_PROPERTIES: dict[str, dict[str, Any]] = {}


def _properties_of(kind: str) -> dict[str, Any]:
    if kind not in _BUILTIN_PROPERTIES:
        from addyrt._dispatch import PROPERTIES, load_members
        from addyrt._spelling import snake_case

        load_members(kind)
        _BUILTIN_PROPERTIES[kind] = {
            spelling: by_kind[kind]
            for name, by_kind in PROPERTIES.items()
            if kind in by_kind
            for spelling in (name, snake_case(name))
        }
    return _BUILTIN_PROPERTIES[kind]


def member_or_none(owner: Any, name: str) -> Any:
    """A field or property of any value, or None if it has none of that name."""
    if name == "type" and owner is not None:
        return addyrt.type_of(owner)
    kind = KINDS[type(owner)]
    if kind in ("instance", "object", "resource"):
        return getattr(owner, name, None)
    getter = _properties_of(kind).get(name)
    return getter(native(owner)) if getter else None
