"""`clone` and `dispose`, which every value has."""

from __future__ import annotations

import gc
from itertools import chain, repeat, starmap
from operator import attrgetter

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
_MANY_ROWS = 20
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
    listed: list[Any] = list(items)
    classes = set(map(type, listed))
    if _are_uncopied(classes):
        return listed
    if len(classes) == 1 and (twins := _cloned_rows(listed, classes.pop())):
        return twins
    return [clone(item) for item in listed]


def _cloned_rows(rows: list[Any], cls: Any) -> list[Any] | None:
    """`sort` clones every item, and most are rows of scalars. None for any others."""
    if cls is dict:
        is_flat = _are_scalars(map(type, chain.from_iterable(rows))) and _are_flat(rows)
        return [row.copy() for row in rows] if is_flat else None
    if KINDS[cls] == "object" and _are_flat(list(map(vars, rows))):
        twins = [cls.__new__(cls) for _ in rows]
        for twin, row in zip(twins, rows, strict=True):
            twin.__dict__.update(row.__dict__)
        return twins
    if KINDS[cls] != "instance":
        return None
    if hasattr(cls, "clone"):
        is_record = cls.clone is addyrt.Record.clone and not cls.__addy_variadic__
        return _made_again(rows, cls) if is_record else None
    if cls.__new__ is not object.__new__:
        return None
    if _hold_only_their_fields(rows, cls) and (made := _made_again(rows, cls)):
        return made
    if not _are_flat(fields := list(map(vars, rows))):
        return None
    twins = list(map(object.__new__, repeat(cls, len(rows))))
    for twin, own in zip(twins, fields, strict=True):
        twin.__dict__ = own.copy()
    return twins


def _are_uncopied(classes: set[type]) -> bool:
    return not any(KINDS[cls] in _COPIERS for cls in classes)


def _are_flat(rows: list[Any]) -> bool:
    """Whether no value in these dicts has to be copied."""
    return _are_uncopied(set(map(type, chain.from_iterable(map(dict.values, rows)))))


def _hold_only_their_fields(rows: list[Any], cls: Any) -> bool:
    """Whether they are of a bare dataclass, with scalars in its fields and no others.

    It asks the collector, which lists each one's class and values. `vars` would give
    every row a dict for good, and make it slower to use.
    """
    if len(rows) < _MANY_ROWS or not _is_bare_dataclass(cls):
        return False
    held = gc.get_referents(*rows)
    is_whole = len(held) == len(rows) * (len(cls.__match_args__) + 1)
    return is_whole and _are_uncopied(set(map(type, held)) - {type})


def _is_bare_dataclass(cls: Any) -> bool:
    """Whether its constructor only stores its arguments, and those are all its fields."""
    names = tuple(getattr(cls, "__dataclass_fields__", ()))
    return (
        bool(names)
        and names == cls.__match_args__
        and cls.__base__ is object
        and vars(cls).keys().isdisjoint(("__post_init__", "__setattr__", *names))
        and cls.__init__.__code__.co_filename == "<string>"  # it is generated
    )


def _made_again(rows: list[Any], cls: Any) -> list[Any] | None:
    """What a dataclass's constructor makes of each row's fields."""
    names = getattr(cls, "__match_args__", ())
    if len(names) < 2 or not hasattr(cls, "__dataclass_fields__"):
        return None
    return list(starmap(cls, map(attrgetter(*names), rows)))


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
    if type(mapping) is dict and _are_scalars(map(type, mapping)):
        if _are_scalars(map(type, mapping.values())):
            return mapping.copy()
        return {key: clone(value) for key, value in addyrt.iterate_pairs(mapping)}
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
