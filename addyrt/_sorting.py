"""Sorting and searching lists, with ties ending up where AddyScript puts them."""

from __future__ import annotations

from functools import cmp_to_key

from addyrt._compare import compare_to
from addyrt._copying import clone_items
from addyrt._dispatch import method
from addyrt._errors import ARGUMENT, EXHAUSTION, INVALID_OPERATION, ScriptError
from addyrt._kinds import KINDS
from addyrt._positions import as_int

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeVar

    _T = TypeVar("_T")
    _Comparison = Callable[[Any, Any], int]

__all__ = ["binary_search", "sort_by", "sort_items"]

_SHORT_RUN = 16
# Python orders these as AddyScript does, or refuses to compare them.
_NATIVELY_ORDERED = {"int", "long", "float", "string", "date", "duration"}


@method("sort", "list")
def sort_items(items: Any, comparison: Any = None) -> list[Any]:
    """A sorted list of clones of the items. Equal items may not keep their order.

    `comparison(a, b)` is negative when `a` comes first and positive when `b` does.
    """
    clones = clone_items(items)
    if comparison is None and (ordered := _sorted_by_python(clones)) is not None:
        return ordered
    return introsort(clones, compare_to if comparison is None else comparison)


def introsort(items: list[Any], comparison: Any) -> list[Any]:
    """Sort a list in place, and give it."""
    if not callable(comparison):
        raise ScriptError("sort needs a function that compares two items", ARGUMENT)
    keys = map(cmp_to_key(_guarded(comparison)), items)
    return [key.obj for key in _Sorter(list(keys)).sort()]


def sort_by(
    items: Iterable[_T], key: Callable[[_T], Any], reverse: bool = False
) -> list[_T]:
    """Like `sort_items` with a comparison of keys, which Python must be able to order."""
    clones = clone_items(items)
    keys = [key(item) for item in clones]
    distinct = set(keys)
    if len(distinct) == len(keys):
        places = sorted(range(len(keys)), key=keys.__getitem__, reverse=reverse)
        return [clones[place] for place in places]
    rank_of = {k: rank for rank, k in enumerate(sorted(distinct, reverse=reverse))}
    # Floats compare fast, and equal ones are still separate objects.
    ranks = [float(rank_of[k]) for k in keys]
    item_of = dict(zip(map(id, ranks), clones, strict=True))
    return [item_of[id(rank)] for rank in _Sorter(ranks).sort()]


def _is_natively_ordered(items: Any) -> bool:
    kinds = {KINDS[cls] for cls in set(map(type, items))}
    if kinds in ({"tuple"}, {"list"}):
        return _is_natively_ordered([part for item in items for part in item])
    return kinds <= _NATIVELY_ORDERED


def _sorted_by_python(items: list[Any]) -> list[Any] | None:
    """None if Python's order might not be AddyScript's."""
    if set(map(type, items)) in ({int}, {str}):
        return sorted(items)
    if not _is_natively_ordered(items):
        return None
    try:
        ordered = sorted(items)
    except TypeError:
        return None
    # A tie matters only between items that can be told apart, such as 1 and 1.0.
    neighbours = zip(ordered, ordered[1:], strict=False)
    return ordered if all(a < b or repr(a) == repr(b) for a, b in neighbours) else None


def _guarded(comparison: Callable[[Any, Any], Any]) -> _Comparison:
    def compare(first: Any, second: Any) -> int:
        try:
            order = comparison(first, second)
            return order if type(order) is int else as_int(order)
        except EXHAUSTION:
            raise
        except Exception as error:
            message = "two items could not be compared"
            raise ScriptError(message, INVALID_OPERATION) from error

    return compare


class _Sorter:
    """Introsort, making the comparisons that AddyScript makes, in the same order."""

    def __init__(self, items: list[Any]) -> None:
        self.items = items

    def sort(self) -> list[Any]:
        size = len(self.items)
        self._sort_range(0, size - 1, depth=2 * size.bit_length())
        return self.items

    def _sort_range(self, low: int, high: int, depth: int) -> None:
        while high - low >= _SHORT_RUN:
            if not depth:
                return self._heap_sort(low, high)
            depth -= 1
            pivot = self._partition(low, high)
            self._sort_range(pivot + 1, high, depth)
            high = pivot - 1
        if high - low == 1:
            self._order(low, high)
        elif high - low == 2:
            self._order_three(low, low + 1, high)
        else:
            self._insertion_sort(low, high)

    def _swap(self, first: int, second: int) -> None:
        self.items[first], self.items[second] = self.items[second], self.items[first]

    def _order(self, first: int, second: int) -> None:
        if self.items[first] > self.items[second]:
            self._swap(first, second)

    def _order_three(self, first: int, second: int, third: int) -> None:
        self._order(first, second)
        self._order(first, third)
        self._order(second, third)

    def _insertion_sort(self, low: int, high: int) -> None:
        items = self.items
        for place in range(low + 1, high + 1):
            item = items[place]
            while place > low and item < items[place - 1]:
                items[place] = items[place - 1]
                place -= 1
            items[place] = item

    def _partition(self, low: int, high: int) -> int:
        items = self.items
        middle = low + (high - low) // 2
        self._order_three(low, middle, high)
        pivot = items[middle]
        self._swap(middle, high - 1)
        left, right = low, high - 1
        while left < right:
            left += 1
            while left <= high and items[left] < pivot:
                left += 1
            right -= 1
            while right >= low and pivot < items[right]:
                right -= 1
            if left > high or right < low:
                raise ScriptError("the comparison contradicts itself", ARGUMENT)
            if left < right:
                items[left], items[right] = items[right], items[left]
        self._swap(left, high - 1)
        return left

    def _heap_sort(self, low: int, high: int) -> None:
        size = high - low + 1
        for node in range(size // 2, 0, -1):
            self._sift_down(node, size, low - 1)
        for last in range(size, 1, -1):
            self._swap(low, low + last - 1)
            self._sift_down(1, last - 1, low - 1)

    def _sift_down(self, node: int, size: int, base: int) -> None:
        """The heap's nodes count from 1, and node `n` is at position `base + n`."""
        items = self.items
        item = items[base + node]
        while (child := 2 * node) <= size:
            if child < size and items[base + child] < items[base + child + 1]:
                child += 1
            if item >= items[base + child]:
                break
            items[base + node] = items[base + child]
            node = child
        items[base + node] = item


@method("bsearch", "list")
def binary_search(items: Any, value: Any, start: Any = 0) -> int:
    """A position of the value in a sorted list, or else `~place` where it would go.

    `start` has no effect.
    """
    return bisect(items, value, compare_to)


def bisect(items: Any, value: Any, comparison: Callable[[Any, Any], Any]) -> int:
    """`binary_search` in a list that is sorted by this comparison."""
    compare = _guarded(comparison)
    low, high = 0, len(items) - 1
    while low <= high:
        middle = low + (high - low) // 2
        order = compare(items[middle], value)
        if order == 0:
            return middle
        low, high = (middle + 1, high) if order < 0 else (low, middle - 1)
    return ~low
