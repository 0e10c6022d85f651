"""COM objects, through pywin32."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from typing import Any

import addyrt
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS
from addyrt._spelling import to_script
from addyrt.dotnet._resource import Resource, missing_member

__all__ = ["com_type"]

_COM = "COMException"


@contextmanager
def _named_errors() -> Iterator[None]:
    from pywintypes import com_error

    try:
        yield
    except com_error as error:
        raise ScriptError(str(error), _COM) from error


def _to_com(value: Any) -> Any:
    if isinstance(value, ComObject):
        return value._target
    if isinstance(value, addyrt.Ref):
        return _to_com(value.value)
    kind = KINDS[type(value)]
    if kind in ("list", "tuple"):
        return [_to_com(item) for item in value]
    plain = {"long": int, "blob": bytes, "rational": float}.get(kind)
    if kind == "decimal":
        return Decimal(str(value))
    return plain(value) if plain else value


def _from_com(value: Any) -> Any:
    if hasattr(value, "_oleobj_"):
        return ComObject(value)
    if isinstance(value, tuple):
        return [_from_com(item) for item in value]
    if isinstance(value, datetime):
        return datetime.combine(value.date(), value.time())
    if isinstance(value, Decimal):
        return addyrt.Decimal(f"{value:f}")
    return bytearray(value) if isinstance(value, bytes | memoryview) else value


def _method(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*args: Any) -> Any:
        with _named_errors():
            return _from_com(function(*map(_to_com, args)))

    return call


class ComObject(Resource, name="System.__ComObject"):
    """An automation object. COM ignores case, so `save_as` finds `SaveAs`."""

    def __init__(self, target: Any) -> None:
        self._target = target

    def _spellings(self, name: str) -> tuple[str, str]:
        return to_script(name), name.title().replace("_", "")

    def __getattr__(self, name: str) -> Any:
        for spelling in () if name.startswith("_") else self._spellings(name):
            with _named_errors():
                found: Any = getattr(self._target, spelling, NotImplemented)
            if found is not NotImplemented:
                is_method = callable(found) and not hasattr(found, "_oleobj_")
                return _method(found) if is_method else _from_com(found)
        raise missing_member("the COM object", name, sys._getframe(1))

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("_"):
            return object.__setattr__(self, name, value)
        with _named_errors():
            known = (s for s in self._spellings(name) if hasattr(self._target, s))
            setattr(self._target, next(known, name), _to_com(value))

    def __call__(self, *args: Any) -> Any:
        return _method(self._target)(*args)

    def __getitem__(self, key: Any) -> Any:
        return self(key)

    def __iter__(self) -> Iterator[Any]:
        with _named_errors():
            yield from map(_from_com, self._target)


def create_com_object(prog_id: str) -> ComObject:
    if sys.platform != "win32":
        message = f"{prog_id} is taken for a COM class, and COM exists only on Windows"
        raise ScriptError(message, "PlatformNotSupportedException")
    try:
        from win32com.client.dynamic import Dispatch
    except ImportError:
        message = f"{prog_id} needs pywin32: pip install 'addy2py[dotnet]'"
        raise ScriptError(message, _COM) from None
    with _named_errors():
        return ComObject(Dispatch(prog_id))


def com_type(prog_id: str) -> Callable[[], Any]:
    """The COM class with a ProgID such as "Word.Application". Call it for an object.

    Nothing is loaded until then. It needs Windows and pywin32.
    """
    return lambda: create_com_object(prog_id)
