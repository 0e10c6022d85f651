"""Sorting and searching lists, with ties ending up where AddyScript puts them."""

from __future__ import annotations

from itertools import accumulate
from operator import ne

import addyrt
from addyrt._copying import clone_items
from addyrt._dispatch import method
from addyrt._errors import ARGUMENT, EXHAUSTION, INVALID_OPERATION, ScriptError
from addyrt._introsort import SHORT_RUN, ContradictionError, RankSorter, Sorter
from addyrt._kinds import KINDS
from addyrt._positions import as_int

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["binary_search", "sort_by", "sort_items"]

# Python orders these as AddyScript does, or refuses to compare them.
_NATIVELY_ORDERED = {"int", "long", "float", "string", "date", "duration"}
# Equal items of one of these cannot be told apart.
_INDISTINCT = ({int}, {str})


@method("sort", "list")
def sort_items(items: Any, comparison: Any = None) -> list[Any]:
    """A sorted list of clones of the items. Equal items may not keep their order.

    `comparison(a, b)` is negative when `a` comes first and positive when `b` does.
    """
    if comparison is None and set(map(type, items)) in _INDISTINCT:
        return sorted(items)
    clones = clone_items(items)
    if comparison is None and (ordered := _sorted_by_python(clones)) is not None:
        return ordered
    return introsort(clones, addyrt.compare_to if comparison is None else comparison)


def introsort(items: list[Any], comparison: Any) -> list[Any]:
    """Sort a list in place, and give it."""
    if not callable(comparison):
        raise ScriptError("sort needs a function that compares two items", ARGUMENT)
    try:
        return Sorter(items, comparison).sort()
    except ContradictionError:
        raise ScriptError("the comparison contradicts itself", ARGUMENT) from None
    except EXHAUSTION:
        raise
    except Exception as error:
        raise _incomparable() from error


def _incomparable() -> ScriptError:
    return ScriptError("two items could not be compared", INVALID_OPERATION)


def sort_by(
    items: Iterable[_T], key: Callable[[_T], Any], reverse: bool = False
) -> list[_T]:
    """Like `sort_items` with a comparison of keys, which Python must be able to order."""
    clones = clone_items(items)
    return _in_order_of(list(map(key, clones)), clones, reverse)


def _in_order_of(keys: list[Any], items: list[_T], reverse: bool = False) -> list[_T]:
    """Python's sort finds the order, and the interpreter's is replayed only on ties."""
    keys = _compared_in_c(keys)
    places = sorted(range(len(keys)), key=keys.__getitem__, reverse=reverse)
    is_stable_too = 3 < len(places) <= SHORT_RUN
    if not (is_stable_too or _end_apart(keys)):
        ordered = [keys[place] for place in places]
        if not all(steps := list(map(ne, ordered, ordered[1:]))):
            places = _with_ties_moved(places, steps)
    return [items[place] for place in places]


def _compared_in_c(keys: list[Any]) -> list[Any]:
    """The keys with plain decimals for ours, whose comparisons are Python code."""
    if not keys:
        return keys
    if KINDS[type(first := keys[0])] == "decimal":
        import decimal

        is_exact = {KINDS[cls] for cls in set(map(type, keys))} <= {"int", "decimal"}
        return list(map(decimal.Decimal, keys)) if is_exact else keys
    if type(first) is tuple and any(KINDS[type(part)] == "decimal" for part in first):
        if set(map(type, keys)) == {tuple} and set(map(len, keys)) == {len(first)}:
            columns = (list(column) for column in zip(*keys, strict=True))
            return list(zip(*map(_compared_in_c, columns), strict=True))
    return keys


def _end_apart(keys: list[Any]) -> bool:
    """Whether they are tuples whose last parts all differ, as an id or a name does."""
    if not keys or type(keys[0]) is not tuple:
        return False
    try:
        return len({key[-1] for key in keys}) == len(keys)
    except (IndexError, TypeError):  # an empty tuple, or a part with no hash
        return False


def _with_ties_moved(places: list[int], steps: list[bool]) -> list[int]:
    """`steps` tells whether each key in sorted order differs from the next."""
    ascending = list(accumulate(steps, initial=0.0))
    ranks = ascending.copy()
    for place, rank in zip(places, ascending, strict=True):
        ranks[place] = rank
    place_of = dict(zip(map(id, ascending), places, strict=True))
    return [place_of[rank] for rank in map(id, RankSorter(ranks, ascending).sort())]


def _is_natively_ordered(items: Any) -> bool:
    kinds = {KINDS[cls] for cls in set(map(type, items))}
    if kinds in ({"tuple"}, {"list"}):
        return _is_natively_ordered([part for item in items for part in item])
    if "float" not in kinds:
        return kinds - {"decimal"} <= _NATIVELY_ORDERED
    return kinds <= _NATIVELY_ORDERED and not any(map(ne, items, items))  # NaN


def _sorted_by_python(items: list[Any]) -> list[Any] | None:
    """None if Python's order might not be AddyScript's."""
    if not _is_natively_ordered(items):
        return None
    if set(map(type, items)) == {float} and 0.0 not in items:  # as -0.0 ties with it
        return sorted(items)
    try:
        return _in_order_of(items, items)
    except TypeError:
        return None


@method("bsearch", "list")
def binary_search(items: Any, value: Any, start: Any = 0) -> int:
    """A position of the value in a sorted list, or else `~place` where it would go.

    `start` has no effect.
    """
    return bisect(items, value, addyrt.compare_to)


def bisect(items: Any, value: Any, comparison: Callable[[Any, Any], Any]) -> int:
    """`binary_search` in a list that is sorted by this comparison."""
    low, high = 0, len(items) - 1
    while low <= high:
        middle = low + (high - low) // 2
        try:
            order = as_int(comparison(items[middle], value))
        except EXHAUSTION:
            raise
        except Exception as error:
            raise _incomparable() from error
        if order == 0:
            return middle
        low, high = (middle + 1, high) if order < 0 else (low, middle - 1)
    return ~low
