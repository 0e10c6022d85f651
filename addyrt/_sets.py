"""Sets that remember the order of their items."""

from __future__ import annotations

import operator
from collections.abc import MutableSet
from collections.abc import Set as AbstractSet
from functools import reduce

import addyrt
from addyrt._dispatch import method
from addyrt._keys import PLAIN_KEYS, key_of
from addyrt._kinds import KINDS
from addyrt._positions import SEQUENCES_AND_TEXT, cannot_convert, items_of
from addyrt._showing import ShownAsInScripts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["Set", "to_set"]


class Set(ShownAsInScripts, MutableSet["_T"]):
    """A set that keeps insertion order and can hold any value, lists included.

    It has the methods of Python's `set`, but `add` and `remove` tell whether it changed.

    The right operand of an operator may be any sequence. `a |= b` and the like make a
    new set, so other names for `a` keep the old one.
    """

    __slots__ = ("by_key",)
    __addy_kind__ = "set"

    def __init__(self, items: Iterable[_T] = ()) -> None:
        by_key: dict[Any, _T] = {}
        self.by_key = by_key
        for item in items:
            if type(item) is str:  # so it does not matter which of two equal ones stays
                by_key[item] = item
            elif type(item) in PLAIN_KEYS:
                by_key.setdefault(item, item)
            else:
                by_key.setdefault(key_of(item), item)

    def __contains__(self, value: object) -> bool:
        return (value if type(value) in PLAIN_KEYS else key_of(value)) in self.by_key

    def __iter__(self) -> Iterator[_T]:
        return iter(self.by_key.values())

    def __len__(self) -> int:
        return len(self.by_key)

    def __repr__(self) -> str:
        return f"Set({list(self)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (list(self),)

    def add(self, value: _T) -> bool:  # type: ignore[override]
        """Add a value, and tell whether it was new."""
        key = value if type(value) in PLAIN_KEYS else key_of(value)
        if key in self.by_key:
            return False
        self.by_key[key] = value
        return True

    def remove(self, value: object) -> bool:  # type: ignore[override]
        """Remove a value, and tell whether it was there."""
        key = value if type(value) in PLAIN_KEYS else key_of(value)
        return self.by_key.pop(key, NotImplemented) is not NotImplemented

    def discard(self, value: object) -> None:
        """Remove a value if it is there."""
        self.by_key.pop(key_of(value), None)

    def clear(self) -> None:
        """Remove every item."""
        self.by_key.clear()

    def copy(self) -> Set[_T]:
        """A new set with the same items."""
        return _keyed(self.by_key.copy())

    def union(self, *others: Iterable[Any]) -> Set[Any]:
        """A new set with its items, then those of the others."""
        return reduce(operator.or_, map(Set, others), self.copy())

    def intersection(self, *others: Iterable[Any]) -> Set[_T]:
        """A new set with the items that all the others have too."""
        return reduce(operator.and_, map(Set, others), self.copy())

    def difference(self, *others: Iterable[Any]) -> Set[_T]:
        """A new set with the items that none of the others has."""
        return reduce(operator.sub, map(Set, others), self.copy())

    def symmetric_difference(self, other: Iterable[Any]) -> Set[Any]:
        """A new set with the items that only one of the two has."""
        return self.__xor__(Set(other))

    def update(self, *others: Iterable[_T]) -> None:
        """Add the items of the others."""
        for other in others:
            self.by_key.update(_only_in(Set(other).by_key, self.by_key))

    def intersection_update(self, *others: Iterable[Any]) -> None:
        """Keep only the items that all the others have too."""
        self.by_key = self.intersection(*others).by_key

    def difference_update(self, *others: Iterable[Any]) -> None:
        """Remove the items of the others."""
        for other in others:
            for key in Set(other).by_key:
                self.by_key.pop(key, None)

    def symmetric_difference_update(self, other: Iterable[_T]) -> None:
        """Keep the items that only one of the two has."""
        self.by_key = self.symmetric_difference(other).by_key

    def issubset(self, other: Iterable[Any]) -> bool:
        """Whether the other has all of its items."""
        return self <= Set(other)

    def issuperset(self, other: Iterable[Any]) -> bool:
        """Whether it has all of the other's items."""
        return self >= Set(other)

    def __or__(self, other: Iterable[Any]) -> Set[Any]:
        mine = self.by_key
        return _keyed({**mine, **_keys(other), **mine})  # its own items win

    def __add__(self, other: Any) -> Any:
        if isinstance(other, str):
            return addyrt.to_text(self) + other
        return self | other

    def __and__(self, other: Iterable[Any]) -> Set[_T]:
        theirs = _keys(other)
        return _keyed({k: item for k, item in self.by_key.items() if k in theirs})

    def __sub__(self, other: Iterable[Any]) -> Set[_T]:
        return _keyed(_only_in(self.by_key, _keys(other)))

    def __xor__(self, other: Iterable[Any]) -> Set[Any]:
        mine, theirs = self.by_key, _keys(other)
        return _keyed(_only_in(mine, theirs) | _only_in(theirs, mine))

    if TYPE_CHECKING:

        def __ior__(self, other: Iterable[_T]) -> Set[_T]: ...  # type: ignore[override, misc]

    else:
        __ior__, __iand__, __isub__, __ixor__ = __or__, __and__, __sub__, __xor__

    def __eq__(self, other: object) -> bool:
        if KINDS[type(other)] in SEQUENCES_AND_TEXT or isinstance(other, AbstractSet):
            return self.by_key.keys() == _keys(other).keys()
        return False

    def __le__(self, other: Iterable[Any]) -> bool:
        return self.by_key.keys() <= _keys(other).keys()

    def __lt__(self, other: Iterable[Any]) -> bool:
        return self.by_key.keys() < _keys(other).keys()

    def __ge__(self, other: Iterable[Any]) -> bool:
        return self.by_key.keys() >= _keys(other).keys()

    def __gt__(self, other: Iterable[Any]) -> bool:
        return self.by_key.keys() > _keys(other).keys()


def _keyed(by_key: dict[Any, _T]) -> Set[_T]:
    result: Set[_T] = object.__new__(Set)
    result.by_key = by_key
    return result


def _keys(operand: Any) -> dict[Any, Any]:
    if isinstance(operand, Set):
        return operand.by_key
    is_view = isinstance(operand, AbstractSet)
    return Set(operand if is_view else items_of(operand, "set")).by_key


def _only_in(first: dict[Any, _T], second: dict[Any, Any]) -> dict[Any, _T]:
    return {key: item for key, item in first.items() if key not in second}


def to_set(value: Any) -> Set[Any]:
    """A set as it is; a new set from another sequence, a string or a blob."""
    if isinstance(value, Set):
        return value
    if KINDS[type(value)] not in SEQUENCES_AND_TEXT:
        raise cannot_convert(value, "set")
    return Set(value)


# These go by size so that they also serve Python's own sets.
@method("add", "set")
def _add(items: Any, value: Any) -> bool:
    size = len(items)
    items.add(value)
    return len(items) > size


@method("remove", "set")
def _remove(items: Any, value: Any) -> bool:
    size = len(items)
    items.discard(value)
    return len(items) < size
