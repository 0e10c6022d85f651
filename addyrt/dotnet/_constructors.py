"""The generic collections that a script receives as its own.

Each is made from nothing, from a capacity, which is ignored, or from a collection.
"""

from __future__ import annotations

from collections import deque
from typing import Any

from addyrt._map_type import Map, make_map
from addyrt._queues import Stack
from addyrt._sets import Set
from addyrt.dotnet._collections import initial_entries, initial_items

__all__ = ["new_list", "new_map", "new_queue", "new_set", "new_stack", "new_tuple"]


def new_list(source: Any = 0) -> list[Any]:
    """`new List{1}(source)`."""
    return initial_items(source)


def new_set(source: Any = 0) -> Set[Any]:
    """`new HashSet{1}(source)`."""
    return Set(initial_items(source))


def new_queue(source: Any = 0) -> deque[Any]:
    """`new Queue{1}(source)`, with the first item at its front."""
    return deque(initial_items(source))


def new_stack(source: Any = 0) -> Stack[Any]:
    """`new Stack{1}(source)`, with the last item on top."""
    return Stack(reversed(initial_items(source)))


def new_map(source: Any = 0) -> Map[Any, Any]:
    """`new Dictionary{2}(source)`."""
    return Map(make_map(*initial_entries(source)))


def new_tuple(*items: Any) -> tuple[Any, ...]:
    """`new Tuple{n}(items)`."""
    return items
