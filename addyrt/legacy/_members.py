"""Members looked up by name: in patterns, and methods that are used as values."""

from __future__ import annotations

from types import MethodType

import addyrt
from addyrt import legacy
from addyrt._closures import COMMON_METHODS
from addyrt._kinds import KINDS

# Importing these fills the tables.
from addyrt.legacy import _collections, _dates, _maths, _sorting, _strings  # noqa: F401
from addyrt.legacy._dispatch import METHODS, PROPERTIES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["bound_method", "member_or_none", "method_of"]


def _own_method(receiver: object, name: str) -> Callable[..., Any] | None:
    if name in COMMON_METHODS:
        function = getattr(legacy, COMMON_METHODS[name], None)
    else:
        function = METHODS.get(name, {}).get(KINDS[type(receiver)])
    return MethodType(function, receiver) if function and receiver is not None else None


def bound_method(receiver: Any, name: str) -> Callable[..., Any]:
    """A built-in method of a value, or an object's own member of that name."""
    return _own_method(receiver, name) or addyrt.bound_method(receiver, name)


def method_of(value: object, name: str) -> Callable[..., Any]:
    """A method that is about to be called, for a value that may well lack it."""
    return _own_method(value, name) or addyrt.method_of(value, name)


def member_or_none(owner: Any, name: str) -> Any:
    """A field or property of any value, or None if it has none of that name."""
    getter = PROPERTIES.get(name, {}).get(KINDS[type(owner)])
    return getter(owner) if getter else addyrt.member_or_none(owner, name)
