"""The interpreter's sort, which is not stable. It decides where ties end up."""

from __future__ import annotations

from addyrt._positions import as_int

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

SHORT_RUN = 16
_LOW, _HIGH = -(10**9), 10**9  # a result between these needs no cast


class ContradictionError(Exception):
    """A comparison has put an item on both sides of another."""


class Sorter:
    """Introsort, making the comparisons that AddyScript makes, in the same order."""

    def __init__(self, items: list[Any], compare: Callable[[Any, Any], Any]) -> None:
        self.items = items
        self._compare = compare

    def sort(self) -> list[Any]:
        size = len(self.items)
        self._sort_range(0, size - 1, depth=2 * size.bit_length())
        return self.items

    def _sort_range(self, low: int, high: int, depth: int) -> None:
        if high - low < SHORT_RUN:
            if high - low == 1:
                self._order(low, high)
            elif high - low == 2:
                self._order_three(low, low + 1, high)
            else:
                self._insertion_sort(low, high)
        elif not depth:
            self._heap_sort(low, high)
        else:
            middle = low + (high - low) // 2
            self._order_three(low, middle, high)
            self._swap(middle, high - 1)
            pivot = self._partition(low, high)
            self._swap(pivot, high - 1)
            self._sort_range(pivot + 1, high, depth - 1)
            self._sort_range(low, pivot - 1, depth - 1)

    def _swap(self, first: int, second: int) -> None:
        self.items[first], self.items[second] = self.items[second], self.items[first]

    def _order(self, first: int, second: int) -> None:
        if as_int(self._compare(self.items[first], self.items[second])) > 0:
            self._swap(first, second)

    def _order_three(self, first: int, second: int, third: int) -> None:
        self._order(first, second)
        self._order(first, third)
        self._order(second, third)

    def _insertion_sort(self, low: int, high: int) -> None:
        items, compare = self.items, self._compare
        for place in range(low + 1, high + 1):
            item = items[place]
            while place > low:
                order = compare(item, items[place - 1])
                if type(order) is not int or not _LOW < order < _HIGH:
                    order = as_int(order)
                if order >= 0:
                    break
                items[place] = items[place - 1]
                place -= 1
            items[place] = item

    def _partition(self, low: int, high: int) -> int:
        """The pivot waits just before `high`. Gives the place where it belongs."""
        items, compare = self.items, self._compare
        left, right, pivot = low, high - 1, items[high - 1]
        while left < right:
            left += 1
            while left <= high:
                order = compare(items[left], pivot)
                if type(order) is not int or not _LOW < order < _HIGH:
                    order = as_int(order)
                if order >= 0:
                    break
                left += 1
            right -= 1
            while right >= low:
                order = compare(pivot, items[right])
                if type(order) is not int or not _LOW < order < _HIGH:
                    order = as_int(order)
                if order >= 0:
                    break
                right -= 1
            if left > high or right < low:
                raise ContradictionError
            if left < right:
                items[left], items[right] = items[right], items[left]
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
        items, compare = self.items, self._compare
        item = items[base + node]
        while (child := 2 * node) <= size:
            place = base + child
            if child < size and as_int(compare(items[place], items[place + 1])) < 0:
                child += 1
            if as_int(compare(item, items[base + child])) >= 0:
                break
            items[base + node] = items[base + child]
            node = child
        items[base + node] = item


class RankSorter(Sorter):
    """The same moves for ranks, which nobody sees being compared.

    Ranks are whole floats that leave no gaps. Floats compare fast, and equal ones are
    still separate objects. `ascending` has them in order.
    """

    def __init__(self, ranks: list[float], ascending: list[float]) -> None:
        super().__init__(ranks, float.__sub__)
        self._ascending = ascending

    def _sort_range(self, low: int, high: int, depth: int) -> None:
        if low >= high:
            return
        has_ties = self._ascending[high] - self._ascending[low] < high - low
        if has_ties and not 2 < high - low < SHORT_RUN:
            super()._sort_range(low, high, depth)
        else:  # any stable sort gives the same
            self.items[low : high + 1] = sorted(self.items[low : high + 1])

    def _order(self, first: int, second: int) -> None:
        items = self.items
        if items[first] > items[second]:
            items[first], items[second] = items[second], items[first]

    def _partition(self, low: int, high: int) -> int:
        items = self.items
        left, right, pivot = low + 1, high - 2, items[high - 1]
        while True:
            while items[left] < pivot:
                left += 1
            while pivot < items[right]:
                right -= 1
            if left >= right:
                return left
            items[left], items[right] = items[right], items[left]
            left += 1
            right -= 1
