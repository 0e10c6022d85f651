"""Giving up a translation whose result is no longer wanted, as after a keystroke."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

# Not for one thread alone: a translation moves to a thread with a deep stack.
_conditions: list[Callable[[], bool]] = []


class Cancelled(BaseException):
    """No `Exception`, which would be taken for a fault of the script at work."""


@contextmanager
def cancelled_if(condition: Callable[[], bool]) -> Iterator[None]:
    _conditions.append(condition)
    try:
        yield
    finally:
        _conditions.remove(condition)


def checkpoint() -> None:
    """The slow stages call this for each statement."""
    for condition in _conditions:
        if condition():
            raise Cancelled
