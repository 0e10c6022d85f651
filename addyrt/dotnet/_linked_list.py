"""`LinkedList` and its nodes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt.dotnet._collections import (
    GENERIC,
    Changing,
    are_equal,
    initial_items,
    nothing_in,
)
from addyrt.dotnet._resource import Resource

__all__ = ["LinkedList", "LinkedListNode"]

# Stands for None without making a type checker demand a test at each step of a chain.
_MaybeNone: TypeAlias = Any


class LinkedListNode(Resource, name=f"{GENERIC}.LinkedListNode`1"):
    """A place in a `LinkedList`."""

    def __init__(self, value: Any) -> None:
        self._value = value
        self._owner: LinkedList | None = None
        self._previous = self._next = self

    @property
    def value(self) -> Any:
        """The item."""
        return self._value

    @value.setter
    def value(self, value: Any) -> None:
        self._value = value

    @property
    def next(self) -> LinkedListNode | _MaybeNone:
        """The node after it; None for the last."""
        return self._next if self._next._owner else None

    @property
    def previous(self) -> LinkedListNode | _MaybeNone:
        """The node before it; None for the first."""
        return self._previous if self._previous._owner else None


class LinkedList(Changing, name=f"{GENERIC}.LinkedList`1"):
    """A doubly linked list. Each `add_` method takes an item or a node, and gives the node."""

    def __init__(self, items: Any = ()) -> None:
        super().__init__()
        self._ends = LinkedListNode(None)  # closes the ring, and has no owner
        self._count = 0
        for item in initial_items(items):
            self.add_last(item)

    def __iter__(self) -> Iterator[Any]:
        return self._guarded(node.value for node in self._nodes())

    def _nodes(self) -> Iterator[LinkedListNode]:
        node = self._ends
        while (node := node._next) is not self._ends:
            yield node

    def _own(self, node: Any) -> LinkedListNode:
        if not isinstance(node, LinkedListNode) or node._owner is not self:
            raise ScriptError("that is not a node of this list", INVALID_OPERATION)
        return node

    def _link(self, before: LinkedListNode, item: Any) -> LinkedListNode:
        node = item if isinstance(item, LinkedListNode) else LinkedListNode(item)
        if node._owner:
            raise ScriptError("the node is already in a list", INVALID_OPERATION)
        node._owner, node._previous, node._next = self, before, before._next
        before._next._previous = node
        before._next = node
        self._count += 1
        self._changes += 1
        return node

    def _unlink(self, node: LinkedListNode) -> None:
        if node is self._ends:
            raise nothing_in("linked list")
        node._previous._next, node._next._previous = node._next, node._previous
        node._owner, node._previous, node._next = None, node, node
        self._count -= 1
        self._changes += 1

    @property
    def count(self) -> int:
        """How many items it has."""
        return self._count

    @property
    def first(self) -> LinkedListNode | _MaybeNone:
        """The first node; None if it is empty."""
        return self._ends.next

    @property
    def last(self) -> LinkedListNode | _MaybeNone:
        """The last node; None if it is empty."""
        return self._ends.previous

    def add_first(self, item: Any) -> LinkedListNode:
        """Add at the start."""
        return self._link(self._ends, item)

    def add_last(self, item: Any) -> LinkedListNode:
        """Add at the end."""
        return self._link(self._ends._previous, item)

    def add_before(self, node: Any, item: Any) -> LinkedListNode:
        """Add before one of its nodes."""
        return self._link(self._own(node)._previous, item)

    def add_after(self, node: Any, item: Any) -> LinkedListNode:
        """Add after one of its nodes."""
        return self._link(self._own(node), item)

    def find(self, item: Any) -> LinkedListNode | _MaybeNone:
        """The first node that holds the item, or None."""
        return next((n for n in self._nodes() if are_equal(n.value, item)), None)

    def contains(self, item: Any) -> bool:
        """Whether some node holds the item."""
        return self.find(item) is not None

    def remove(self, item: Any) -> bool | None:
        """Take out a node; or the first that holds an item, telling whether one did."""
        if isinstance(item, LinkedListNode):
            self._unlink(self._own(item))
            return None
        if node := self.find(item):
            self._unlink(node)
        return node is not None

    def remove_first(self) -> None:
        """Take out the first node."""
        self._unlink(self._ends._next)

    def remove_last(self) -> None:
        """Take out the last node."""
        self._unlink(self._ends._previous)

    def clear(self) -> None:
        """Take everything out."""
        while self._count:
            self.remove_first()
