"""`clone` and `dispose`, which every value has."""

from __future__ import annotations

import addyrt
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from contextlib import AbstractContextManager
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["clone", "default_clone", "dispose", "disposing"]

_DEEPEST = 200_000
# The classes whose values are their own clones. Others join as they are first met.
_UNCOPIED: set[type] = {type(None), bool, int, float, str}
_are_scalars = _UNCOPIED.issuperset


def clone(value: _T) -> _T:
    """A deep copy, which uses a class's own `clone` and stops at tuples.

    Unlike `copy.deepcopy`, it makes two copies of an item that appears twice.
    """
    copier = _COPIERS.get(KINDS[type(value)])
    return copier(value) if copier else value


def clone_items(items: Iterable[_T]) -> list[_T]:
    """A list of clones."""
    listed = list(items)
    classes = set(map(type, listed))
    if not any(KINDS[cls] in _COPIERS for cls in classes):
        return listed
    if len(classes) == 1 and _is_plain(cls := classes.pop()):
        return _clone_rows(listed, cls)
    return [clone(item) for item in listed]


def _is_plain(cls: Any) -> bool:
    is_bare = cls.__new__ is object.__new__ and KINDS[cls] == "instance"
    return is_bare and not hasattr(cls, "clone")


def _clone_rows(rows: list[Any], cls: type) -> list[Any]:
    """`sort` clones every item, and most are rows of scalars."""
    twins = []
    for row in rows:
        fields = row.__dict__
        if _are_scalars(map(type, fields.values())):
            twin: Any = object.__new__(cls)
            twin.__dict__ = fields.copy()
        else:
            twin = default_clone(row)
        twins.append(twin)
    return twins


def descend(stack: list[_T], level: _T) -> None:
    """Go one level down a structure, which must not contain itself."""
    if len(stack) > _DEEPEST:
        raise RecursionError("a value contains itself")
    stack.append(level)


def _shallow_twin(instance: Any) -> Any:
    if isinstance(instance, ScriptError):
        rebuild, arguments, _ = instance.__reduce__()
        twin = rebuild(*arguments)
    elif hasattr(instance, "__addy_prefill__"):  # its `__new__` runs the initialisers
        twin = object.__new__(type(instance))
    else:
        twin = instance.__new__(type(instance))
    twin.__dict__.update(instance.__dict__)
    return twin


def default_clone(instance: _T) -> _T:
    """A new instance of the same class with a clone of each field; no constructor runs."""
    twin: _T = _shallow_twin(instance)
    if _are_scalars(map(type, twin.__dict__.values())):
        return twin
    # With a stack of its own, since a chain of objects may be longer than Python's.
    pending = [(twin.__dict__, iter(twin.__dict__.items()))]
    while pending:
        fields, entries = pending[-1]
        for name, value in entries:
            kind = KINDS[type(value)]
            if kind == "object" or (
                kind == "instance" and not hasattr(type(value), "clone")
            ):
                fields[name] = link = _shallow_twin(value)
                descend(pending, (link.__dict__, iter(link.__dict__.items())))
                break
            if copier := _COPIERS.get(kind):
                fields[name] = copier(value)
            elif kind in ("date", "duration", "decimal", "rational", "tuple"):
                _UNCOPIED.add(type(value))
        else:
            pending.pop()
    return twin


def _clone_instance(instance: Any) -> Any:
    own = getattr(type(instance), "clone", None)
    return instance.clone() if own else default_clone(instance)


def _clone_map(mapping: Any) -> Any:
    entries = [
        (clone(key), clone(value)) for key, value in addyrt.iterate_pairs(mapping)
    ]
    try:
        return addyrt.Map(entries) if type(mapping) is addyrt.Map else dict(entries)
    except TypeError:  # a key that the dict held in a box
        return addyrt.Map(entries)


def _clone_sequence(items: Any) -> Any:
    return type(items)(clone_items(items))


_COPIERS: dict[str, Callable[[Any], Any]] = {
    "blob": bytearray,
    "list": clone_items,
    "set": _clone_sequence,
    "queue": _clone_sequence,
    "stack": _clone_sequence,
    "map": _clone_map,
    "object": default_clone,
    "instance": _clone_instance,
}


def dispose(value: Any) -> Any:
    """Call the `dispose` of an instance or resource. Other values need nothing."""
    kind = KINDS[type(value)]
    if kind in ("instance", "resource") and hasattr(type(value), "dispose"):
        return value.dispose()
    return None


class _Disposing:
    def __init__(self, value: Any) -> None:
        self.value = value

    def __enter__(self) -> Any:
        return self.value

    def __exit__(self, error_type: object, error: object, traceback: object) -> None:
        if not isinstance(error, SystemExit):
            dispose(self.value)


def disposing(value: _T) -> AbstractContextManager[_T, None]:
    """For `with`: gives the value and disposes of it afterwards, unless `exit` is called."""
    return _Disposing(value)
