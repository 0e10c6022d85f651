"""The members that 0.9.9 has instead of, or besides, those of the current language.

They are in tables of their own, so that a current module never finds them.
"""

from __future__ import annotations

from addyrt._dispatch import call_method, disguise, read_property
from addyrt._kinds import KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _F = TypeVar("_F", bound=Callable[..., Any])

# By AddyScript name, then by kind.
METHODS: dict[str, dict[str, Callable[..., Any]]] = {}
PROPERTIES: dict[str, dict[str, Callable[[Any], Any]]] = {}


def method(name: str, *kinds: str) -> Callable[[_F], _F]:
    """Register a method. The result gives any other receiver its current member."""

    def register(function: _F) -> _F:
        METHODS[name] = dict.fromkeys(kinds, function)

        def dispatch(receiver: Any, /, *args: Any, **named: Any) -> Any:
            if KINDS[type(receiver)] in kinds:
                return function(receiver, *args, **named)
            return call_method(name, receiver, args, named)

        wrapped: _F = disguise(dispatch, function)
        return wrapped

    return register


def builtin_property(name: str, *kinds: str) -> Callable[[_F], _F]:
    """Register a property. The result gives any other receiver its current member."""

    def register(function: _F) -> _F:
        PROPERTIES[name] = dict.fromkeys(kinds, function)

        def dispatch(receiver: Any) -> Any:
            if KINDS[type(receiver)] in kinds:
                return function(receiver)
            return read_property(receiver, name)

        wrapped: _F = disguise(dispatch, function)
        return wrapped

    return register
