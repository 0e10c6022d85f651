"""`PriorityQueue`."""

from __future__ import annotations

from typing import Any

from addyrt._refs import Ref
from addyrt.dotnet._arguments import as_count
from addyrt.dotnet._collections import GENERIC, Ordered, nothing_in
from addyrt.dotnet._resource import Resource

__all__ = ["PriorityQueue"]

# Items of equal priority leave in .NET's order only from a heap of .NET's shape, which
# `heapq`'s is not.
_CHILDREN = 4


class PriorityQueue(Resource, name=f"{GENERIC}.PriorityQueue`2"):
    """The item with the lowest priority leaves first."""

    def __init__(self, capacity: Any = 0) -> None:
        as_count(capacity, "a capacity")
        self._heap: list[tuple[Ordered, Any]] = []

    @property
    def count(self) -> int:
        """How many items it has."""
        return len(self._heap)

    def enqueue(self, item: Any, priority: Any) -> None:
        """Add an item."""
        heap, place, entry = self._heap, len(self._heap), (Ordered(priority), item)
        heap.append(entry)
        while place and entry[0] < heap[parent := (place - 1) // _CHILDREN][0]:
            heap[place], heap[parent], place = heap[parent], entry, parent

    def peek(self) -> Any:
        """The item that would leave next."""
        if not self._heap:
            raise nothing_in("queue")
        return self._heap[0][1]

    def dequeue(self) -> Any:
        """Take out the item with the lowest priority."""
        item, heap, place = self.peek(), self._heap, 0
        entry = heap.pop()
        while (first := place * _CHILDREN + 1) < len(heap):
            children = range(first, min(first + _CHILDREN, len(heap)))
            least = min(children, key=lambda child: heap[child][0])
            if not heap[least][0] < entry[0]:
                break
            heap[place], place = heap[least], least
        if heap:
            heap[place] = entry
        return item

    def try_dequeue(self, item: Ref[Any], priority: Ref[Any]) -> bool:
        """Whether there was an item to take out. It and its priority are stored."""
        if not self._heap:
            item.value = priority.value = None
            return False
        priority.value = self._heap[0][0].value
        item.value = self.dequeue()
        return True

    def clear(self) -> None:
        """Take everything out."""
        self._heap.clear()
