"""Queues, which are `deque`s, and stacks."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection

from addyrt._dispatch import builtin_property, method
from addyrt._errors import INVALID_OPERATION, ScriptError, error_like
from addyrt._kinds import KINDS
from addyrt._positions import SEQUENCES, cannot_convert
from addyrt._showing import ShownAsInScripts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = [
    "Stack",
    "dequeue",
    "enqueue",
    "pop_from",
    "push_onto",
    "queue_of",
    "stack_of",
    "to_queue",
    "to_stack",
    "top_of",
]


def _nothing_in(kind: str) -> ScriptError:
    return error_like(IndexError, f"the {kind} is empty", INVALID_OPERATION)


class Stack(ShownAsInScripts, Collection["_T"]):
    """Last in, first out. It is built and iterated from the top down.

    It equals a list of its items, but no other stack.
    """

    __slots__ = ("_items",)
    __addy_kind__ = "stack"

    def __init__(self, items: Iterable[_T] = ()) -> None:
        # Unlike a list, a deque notices being changed during a loop.
        self._items = deque(items)

    def push(self, value: _T) -> None:
        """Put a value on top."""
        self._items.appendleft(value)

    def pop(self) -> _T:
        """Take the top item off."""
        if self._items:
            return self._items.popleft()
        raise _nothing_in("stack")

    @property
    def top(self) -> _T:
        """The item that `pop` would give."""
        if self._items:
            return self._items[0]
        raise _nothing_in("stack")

    def clear(self) -> None:
        """Remove every item."""
        self._items.clear()

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[_T]:
        return iter(self._items)

    def __contains__(self, value: object) -> bool:
        return value in self._items

    def __eq__(self, other: object) -> bool:
        return list(self) == other if isinstance(other, list) else self is other

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return f"Stack({list(self)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (list(self),)


def queue_of(*values: _T) -> deque[_T]:
    """A new queue, with the first value at its front."""
    return deque(values)


def stack_of(*values: _T) -> Stack[_T]:
    """A new stack, with the first value on top."""
    return Stack(values)


def _sequence(value: Any, target: str) -> Any:
    if KINDS[type(value)] not in SEQUENCES:
        raise cannot_convert(value, target)
    return value


def to_queue(value: Any) -> deque[Any]:
    """A queue as it is; a new queue from another sequence."""
    return value if isinstance(value, deque) else deque(_sequence(value, "queue"))


def to_stack(value: Any) -> Stack[Any]:
    """A stack as it is; a new one from another sequence, its first item on top."""
    return value if isinstance(value, Stack) else Stack(_sequence(value, "stack"))


@method("enqueue", "queue")
def enqueue(queue: Any, value: Any) -> Any:
    """Add a value at the back of a queue."""
    queue.append(value)


@method("dequeue", "queue")
def dequeue(queue: Any) -> Any:
    """Take the front item off a queue."""
    if not queue:
        raise _nothing_in("queue")
    return queue.popleft()


@builtin_property("front", "queue")
def _front(queue: Any) -> Any:
    if not queue:
        raise _nothing_in("queue")
    return queue[0]


@method("push", "stack")
def push_onto(stack: Any, value: Any) -> Any:
    """Put a value on top of a stack."""
    stack.push(value)


@method("pop", "stack")
def pop_from(stack: Any) -> Any:
    """Take the top item off a stack."""
    return stack.pop()


@builtin_property("top", "stack")
def top_of(stack: Any) -> Any:
    """The top item of a stack, which must not be empty."""
    return stack.top
