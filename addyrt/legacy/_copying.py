"""`clone`, which shares objects, and `with`, which copies any."""

from __future__ import annotations

import addyrt
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._map_type import Map, entries_in, simplest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["clone", "copy_with", "default_clone"]


def _copied(value: Any) -> Any:
    kind = KINDS[type(value)]
    if kind in ("list", "set", "queue", "stack"):
        return type(value)(clone_items(value))
    if kind == "map":
        copy = Map([(_copied(key), _copied(item)) for key, item in entries_in(value)])
        return copy if type(value) is Map else simplest(copy)
    return value


def clone_items(items: Iterable[_T]) -> list[_T]:
    """A list in which collections are copied and objects are shared."""
    return [_copied(item) for item in items]


def clone(value: _T) -> _T:
    """A collection with those inside it copied. An object without `clone` is itself."""
    if KINDS[type(value)] == "instance" and hasattr(type(value), "clone"):
        return addyrt.clone(value)
    copy: _T = _copied(value)
    return copy


def default_clone(instance: _T) -> _T:
    """What `clone` gives when a class has none of its own: the object itself."""
    return instance


def copy_with(obj: _T, /, **changes: Any) -> _T:
    """A shallow copy of an object, made with no constructor, with members assigned."""
    kind = KINDS[type(obj)]
    if kind not in ("object", "instance"):
        raise ScriptError(f"`with` needs an object, not a value of type {kind_of(obj)}")
    twin: _T
    if isinstance(obj, ScriptError):
        rebuild, arguments, _ = obj.__reduce__()
        twin = rebuild(*arguments)
    else:
        cls = type(obj)
        twin = cls.__new__(cls) if kind == "object" else object.__new__(cls)
    vars(twin).update(vars(obj))
    return addyrt.with_fields(twin, **changes)
