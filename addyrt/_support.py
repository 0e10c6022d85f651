"""What generated code needs for the rules that Python has no statement for."""

from __future__ import annotations

import sys

import addyrt
from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._kinds import KINDS, kind_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, MutableMapping
    from types import FrameType
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = [
    "Prefilled",
    "check_constant",
    "check_undeclared",
    "coalesce",
    "forget",
    "global_or_local",
    "method_of",
    "missing_member",
    "missing_method",
    "probe",
    "running_script",
    "switch_key",
    "with_fields",
]


_CASE_KINDS = ("bool", "int", "long", "string")


def coalesce(value: Any, default: Any) -> Any:
    """`value ?? default`: the default if the value is None or has no items."""
    return default if value is None or addyrt.is_empty(value) else value


def check_constant(value: object) -> None:
    """Raise unless it is a bool, number, date, duration or string, as `const` demands."""
    scalars = "bool int long rational float decimal complex date duration string"
    if kind_of(value) not in scalars.split():
        raise ScriptError(f"a constant cannot be of type {kind_of(value)}")


def switch_key(subject: object) -> object:
    """The subject of a `switch`, or None if it is of a type that no case can match."""
    return subject if KINDS[type(subject)] in _CASE_KINDS else None


def with_fields(target: _T, /, **fields: Any) -> _T:
    """Assign some fields of an object, and give the object."""
    for name, value in fields.items():
        setattr(target, name, value)
    return target


def probe(owner: Any, *steps: str | list[Any]) -> Any:
    """The value at the end of a chain of members, or None if an object lacks one.

    A name that starts with "?" also gives None when its owner is None. A step written
    `[i]` takes an item, and gives None if there is no such position.
    """
    for marked in steps:
        if isinstance(marked, list):
            from addyrt._access import item_or_none

            item = item_or_none(owner, marked[0])
            if item is None and not isinstance(owner, dict):
                return None
            owner = item
            continue
        name = marked.removeprefix("?")
        if owner is None and name != marked:
            continue
        if KINDS[type(owner)] in ("object", "instance", "resource"):
            if not hasattr(owner, name):
                return None
            owner = getattr(owner, name)
        else:
            from addyrt._dispatch import read_property

            owner = read_property(owner, name)
    return owner


def missing_member(value: object, name: str) -> Any:
    """Raise the error of using a property that a built-in value does not have."""
    raise ScriptError(
        f"a value of type {kind_of(value)} has no {name}", INVALID_OPERATION
    )


def method_of(value: object, name: str) -> Callable[..., Any]:
    """A method that is about to be called, for a value that may well lack it."""
    from addyrt._closures import bound_method

    try:
        return bound_method(value, name)
    except ScriptError as error:
        raise ScriptError(error.message) from None


def missing_method(value: object, name: str) -> Any:
    """Raise the error of calling a method that a built-in value does not have."""
    error = "MissingMethodException" if kind_of(value) == "resource" else None
    raise ScriptError(f"a value of type {kind_of(value)} has no method {name}", error)


class Prefilled:
    """A base for classes whose fields get their values before `new` evaluates arguments."""

    def __new__(cls, *args: Any, **named: Any) -> Any:
        instance = super().__new__(cls)
        instance.__addy_prefill__()
        return instance

    def __addy_prefill__(self) -> None:
        """Set the fields that have an initialiser."""

    @classmethod
    def allocate(cls) -> Callable[..., Any]:
        """Make an instance now, and give the function that runs its constructor."""
        instance = cls.__new__(cls)

        def construct(*args: Any, **named: Any) -> Any:
            type(instance).__init__(instance, *args, **named)
            return instance

        return construct


class _Variable:
    def __init__(self, home: MutableMapping[str, Any], name: str) -> None:
        self._home, self._name = home, name

    @property
    def value(self) -> Any:
        if self._name not in self._home:
            raise ScriptError(f"{self._name} has no value")
        return self._home[self._name]

    @value.setter
    def value(self, value: Any) -> None:
        self._home[self._name] = value


def global_or_local(namespace: MutableMapping[str, Any], name: str) -> _Variable:
    """A variable, used through `.value`: the global if that exists now, else a new one."""
    return _Variable(namespace if name in namespace else {}, name)


def forget(namespace: MutableMapping[str, Any], *names: str) -> None:
    """End the globals of a block that has finished."""
    for name in names:
        namespace.pop(name, None)


def check_undeclared(namespace: MutableMapping[str, Any], name: str) -> None:
    """Raise if a function or class is about to be declared a second time."""
    if name in namespace:
        raise ScriptError(f"{name} is already declared")


def running_script() -> str:
    """The value of `__name`: the library that is being loaded, or "main"."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        if frame.f_code.co_name == "<module>" and "__addy_script__" in frame.f_globals:
            return str(frame.f_globals["__addy_script__"])
        frame = frame.f_back
    return "main"
