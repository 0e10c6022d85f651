"""Giving a script its own standard streams, while other threads keep theirs."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TextIO


class _Switch:
    """Stands in for one of `sys`'s streams, for as long as any script is redirected."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._target = ContextVar[Any](name)
        self._original: Any = None
        self._users = 0
        self._lock = threading.Lock()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._target.get(self._original), name)

    def __iter__(self) -> Any:
        return iter(self._target.get(self._original))

    @contextmanager
    def turned_to(self, stream: TextIO | None) -> Iterator[None]:
        if stream is None or isinstance(stream, _Switch):
            yield
            return
        with self._lock:
            current = getattr(sys, self._name)
            if not self._users and current is not self:
                self._original = current
                setattr(sys, self._name, self)
            self._users += 1
        token = self._target.set(stream)
        try:
            yield
        finally:
            self._target.reset(token)
            with self._lock:
                self._users -= 1
                if not self._users and getattr(sys, self._name) is self:
                    setattr(sys, self._name, self._original)


_INPUT, _OUTPUT = _Switch("stdin"), _Switch("stdout")


@contextmanager
def redirected(
    *, stdin: TextIO | None = None, stdout: TextIO | None = None
) -> Iterator[None]:
    """Redirect what scripts read and print, in the current thread or task only."""
    with _INPUT.turned_to(stdin), _OUTPUT.turned_to(stdout):
        yield
