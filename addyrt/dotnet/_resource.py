"""What every .NET object has, whichever way a script spells its members."""

from __future__ import annotations

import sys

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._spelling import snake_case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import FrameType
    from typing import Any, Self, TypeVar

    _T = TypeVar("_T")

__all__ = ["Resource", "RuntimeType"]


def _instruction(reader: FrameType) -> tuple[str, int]:
    from opcode import opname

    code, argument = reader.f_code.co_code[reader.f_lasti : reader.f_lasti + 2]
    return opname[code], argument


def is_called(reader: FrameType) -> bool:
    """Whether the member that a frame is reading is about to be called."""
    name, argument = _instruction(reader)
    is_marked = sys.version_info >= (3, 12) and name == "LOAD_ATTR" and argument & 1
    return name == "LOAD_METHOD" or bool(is_marked)


def missing_member(owner: str, name: str, reader: FrameType) -> Exception:
    """The error of an unknown member, which depends on what its reader is doing.

    A call and a plain read have different names in .NET, and only the running
    instruction tells them apart. `hasattr` and `getattr` get an `AttributeError`.
    """
    is_access = _instruction(reader)[0] in ("LOAD_ATTR", "LOAD_METHOD")
    if name.startswith("_") or not is_access:
        return AttributeError(f"{owner} has no member {name}")
    if is_called(reader):
        return ScriptError(f"{owner} has no method {name}", "MissingMethodException")
    return ScriptError(f"{owner} has no property {name}", INVALID_OPERATION)


def not_assignable(owner: str, name: str) -> ScriptError:
    return ScriptError(f"{owner} has no property {name} to assign", INVALID_OPERATION)


def setting(name: str, convert: Callable[[Any], Any], summary: str) -> Any:
    """A property that can be assigned, kept in the attribute `_name`."""

    def write(self: Resource, value: Any) -> None:
        setattr(self, f"_{name}", convert(value))

    return property(lambda self: getattr(self, f"_{name}"), write, None, summary)


def reading(read: Callable[[Any], _T], summary: str) -> _T:
    """A property that only reads. Type checkers see it as a field."""
    return property(read, None, None, summary)  # type: ignore[return-value]


class Resource:
    """A .NET object. A member answers to `append_line`, `append_line_` and `AppendLine`.

    In a `with` statement it is disposed of at the end, unless `exit` was called.
    """

    __addy_kind__ = "resource"
    __addy_stand_in__ = True  # unless it finds its own members, as those of COM do
    _full_name = "System.Object"

    def __init_subclass__(cls, name: str = "") -> None:
        super().__init_subclass__()
        if name:
            cls._full_name = name
        if "__getattr__" in vars(cls):
            cls.__addy_stand_in__ = False

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            usual = snake_case(name.rstrip("_"))
            if name.startswith("_") or usual == name or not hasattr(type(self), usual):
                raise missing_member(self._full_name, name, sys._getframe(1))
            return getattr(self, usual)

        def __setattr__(self, name, value):
            if name[0] != "_":
                name = snake_case(name.rstrip("_"))
                if not getattr(getattr(type(self), name, None), "fset", None):
                    raise not_assignable(self._full_name, name)
            object.__setattr__(self, name, value)

    def __str__(self) -> str:
        return self._full_name

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, error: object, traceback: object) -> None:
        if not isinstance(error, SystemExit):
            self.dispose()

    def to_string(self, format: Any = "") -> str:
        """Its text, which is the full name of its type unless it has a better one."""
        return str(self)

    def equals(self, other: object) -> bool:
        """Whether `other` is the same object, or the same value for a value type."""
        return self == other

    def get_hash_code(self) -> int:
        """An int that is the same for equal objects, but not the one that .NET gives."""
        return hash(self) % 2**31

    def get_type(self) -> RuntimeType:
        """Its .NET type."""
        return RuntimeType(self._full_name)

    def dispose(self) -> None:
        """Release what it holds. Doing so twice is harmless."""


class Value(Resource):
    """An object that equals another of its class with the same `_key`."""

    def _key(self) -> Any:
        return str(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _compared(self, other: Any) -> int:
        if other is None:
            return 1
        if not isinstance(other, type(self)):
            raise ScriptError(f"only a {self._full_name} can be compared", ARGUMENT)
        mine, theirs = self._key(), other._key()
        return int(mine > theirs) - int(mine < theirs)


class RuntimeType(Value, name="System.RuntimeType"):
    """What `GetType()` gives."""

    def __init__(self, full_name: str) -> None:
        self._described = full_name

    def __str__(self) -> str:
        return self._described

    @property
    def full_name(self) -> str:
        """The name with its namespace."""
        return self._described

    @property
    def name(self) -> str:
        """The name without its namespace."""
        return self._described.rpartition(".")[2]

    @property
    def namespace(self) -> str:
        """The namespace."""
        return self._described.rpartition(".")[0]
