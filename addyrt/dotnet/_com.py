"""COM objects, through pywin32's `IDispatch`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from decimal import Decimal
from functools import partial
from typing import Any

import addyrt
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS
from addyrt._spelling import to_script
from addyrt.dotnet._resource import Resource, is_called, missing_member

__all__ = ["com_type"]

_COM = "COMException"
# What `Invoke` is asked to do.
_METHOD, _GET, _PUT, _PUT_REFERENCE = 1, 2, 4, 8
# The members that every collection has.
_DEFAULT, _ENUMERATOR = 0, -4
# How a member says that it is no property, or that it takes other arguments.
_WRONG_USE = {0x80020003, 0x8002000E, 0x8002000F, 0x80020011}


def _pythoncom() -> Any:
    import pythoncom  # type: ignore[import-untyped]

    return pythoncom


class _WrongUseError(ScriptError):
    pass


@contextmanager
def _named_errors() -> Iterator[None]:
    try:
        yield
    except _pythoncom().com_error as error:
        code, reason, details, _ = error.args
        message = details[2] if details and details[2] else reason
        number = (details[5] if details and details[5] else code) % 2**32
        kind = _WrongUseError if number in _WRONG_USE else ScriptError
        raise kind(f"{message} (0x{number:08X})", _COM) from error


_TO_COM: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("list", "tuple"), lambda items: [*map(_to_com, items)]),
    "long": int,
    "blob": bytes,
    "rational": float,
    "decimal": lambda value: Decimal(str(value)),
    # A COM date has no zone. pywin32 would shift one that is not in UTC.
    "date": lambda date: datetime.combine(date.date(), date.time(), UTC),
}


def _to_com(value: Any) -> Any:
    if isinstance(value, ComObject):
        return value._target
    if isinstance(value, addyrt.Ref):
        return _to_com(value.value)
    convert = _TO_COM.get(KINDS[type(value)])
    return convert(value) if convert else value


def _from_com(value: Any) -> Any:
    if hasattr(value, "QueryInterface"):
        return ComObject(value.QueryInterface(_pythoncom().IID_IDispatch))
    if isinstance(value, tuple):
        return [_from_com(item) for item in value]
    if isinstance(value, datetime):
        return datetime.combine(value.date(), value.time())
    if isinstance(value, Decimal):
        return addyrt.Decimal(f"{value:f}")
    return bytearray(value) if isinstance(value, bytes | memoryview) else value


class ComObject(Resource, name="System.__ComObject"):
    """An automation object. COM ignores case, so `save_as` finds `SaveAs`."""

    def __init__(self, target: Any) -> None:
        self._target = target

    def _find(self, name: str) -> int | None:
        for spelling in to_script(name), name.title().replace("_", ""):
            with suppress(_pythoncom().com_error):
                return int(self._target.GetIDsOfNames(spelling))
        return None

    def _invoke(self, member: int, how: int, *arguments: Any) -> Any:
        has_result = not how & _PUT
        with _named_errors():
            given = map(_to_com, arguments)
            return _from_com(self._target.Invoke(member, 0, how, has_result, *given))

    def _call(self, member: int, *arguments: Any) -> Any:
        try:
            return self._invoke(member, _METHOD | _GET, *arguments)
        except _WrongUseError:
            with suppress(_WrongUseError):  # a collection, whose item is meant
                if isinstance(found := self._invoke(member, _GET), ComObject):
                    return found._invoke(_DEFAULT, _METHOD | _GET, *arguments)
            raise

    def _put(self, member: int, *arguments: Any) -> None:
        is_object = isinstance(arguments[-1], ComObject)
        self._invoke(member, _PUT | _PUT_REFERENCE * is_object, *arguments)

    def __getattr__(self, name: str) -> Any:
        reader = sys._getframe(1)
        if name.startswith("_") or (member := self._find(name)) is None:
            raise missing_member("the COM object", name, reader)
        if not is_called(reader):  # a property may be read with and without arguments
            with suppress(_WrongUseError):
                return self._invoke(member, _GET)
        return partial(self._call, member)

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("_"):
            object.__setattr__(self, name, value)
        elif (member := self._find(name)) is None:
            raise ScriptError(f"the COM object has no property {name}", _COM)
        else:
            self._put(member, value)

    def __call__(self, *arguments: Any) -> Any:
        return self._call(_DEFAULT, *arguments)

    def __getitem__(self, key: Any) -> Any:
        return self._call(self._find("Item") or _DEFAULT, key)

    def __setitem__(self, key: Any, value: Any) -> None:
        self._put(self._find("Item") or _DEFAULT, key, value)

    def __iter__(self) -> Iterator[Any]:
        with _named_errors():
            found = self._target.Invoke(_ENUMERATOR, 0, _METHOD | _GET, True)
            cursor = found.QueryInterface(_pythoncom().IID_IEnumVARIANT)
            while items := cursor.Next():
                yield _from_com(items[0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ComObject) and bool(self._target == other._target)

    def __hash__(self) -> int:
        return 0  # one object may have many interfaces, and only `==` can tell


def create_com_object(prog_id: str) -> ComObject:
    if sys.platform != "win32":
        message = f"{prog_id} is taken for a COM class, and COM exists only on Windows"
        raise ScriptError(message, "PlatformNotSupportedException")
    try:
        com = _pythoncom()
    except ImportError:
        raise ScriptError(
            f"{prog_id} needs pywin32: pip install pywin32", _COM
        ) from None
    try:
        with _named_errors():
            com.CoInitialize()  # for a thread other than the first
            # A new object, where `win32com.client.Dispatch` would take over a running one.
            made = com.CoCreateInstance(
                prog_id, None, com.CLSCTX_SERVER, com.IID_IDispatch
            )
    except ScriptError as error:
        raise ScriptError(f"cannot create {prog_id}: {error.message}", _COM) from error
    return ComObject(made)


def com_type(prog_id: str) -> Callable[[], Any]:
    """The COM class with a ProgID such as "Word.Application". Call it for an object.

    Nothing is loaded until then. It needs Windows and pywin32.
    """
    return lambda: create_com_object(prog_id)
