"""Static properties, and static fields that subclasses and instances share."""

from __future__ import annotations

from abc import ABCMeta
from typing import Any, Generic, TypeVar

from addyrt._errors import ScriptError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

__all__ = ["StaticMembers", "static_property"]

_T = TypeVar("_T")


class static_property(Generic[_T]):  # noqa: N801 (a decorator, like `property`)
    """Like `property`, for the class as a whole: its functions take no `self`.

    To be written through the class, it needs the metaclass `StaticMembers`.
    """

    def __init__(
        self,
        getter: Callable[..., _T] | None = None,
        setter: Callable[..., object] | None = None,
    ) -> None:
        self._getter = getter
        self._setter = setter
        self.__doc__ = getter and getter.__doc__

    def setter(self, function: Callable[..., object]) -> static_property[_T]:
        """The same property with a function that takes its new value."""
        return static_property(self._getter, function)

    def __get__(self, instance: object, owner: type | None = None) -> _T:
        if self._getter is None:
            raise ScriptError("this property cannot be read")
        return self._getter()

    def __set__(self, instance: object, value: Any) -> None:
        if self._setter is None:
            raise ScriptError("this property cannot be written")
        self._setter(value)


class _SharedField:
    """One value, whichever class or instance reads or writes it."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        return self.value

    def __set__(self, instance: object, value: Any) -> None:
        self.value = value


def _declared(cls: type, name: str) -> Any:
    return next((vars(base)[name] for base in cls.__mro__ if name in vars(base)), None)


class StaticMembers(ABCMeta):
    """The metaclass of a class that lists static fields and properties in `__statics__`.

    Assigning one through the class, a subclass or an instance changes it for them all.
    """

    def __new__(
        cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any]
    ) -> StaticMembers:
        for static in namespace.get("__statics__", ()):
            if not isinstance(value := namespace.get(static), static_property):
                namespace[static] = _SharedField(value)
        return super().__new__(cls, name, bases, namespace)

    def __setattr__(cls, name: str, value: Any) -> None:
        declared = _declared(cls, name)
        if isinstance(declared, _SharedField | static_property):
            declared.__set__(None, value)
        else:
            super().__setattr__(name, value)
