"""Proxies for .NET objects, and finding their members by any spelling."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._spelling import snake_case
from addyrt.dotnet._clr import named_type, system
from addyrt.dotnet._clr_calls import call, named_errors
from addyrt.dotnet._clr_values import Wrapped, entries_of, items_of, to_clr, to_script
from addyrt.dotnet._resource import missing_member, not_assignable

_INDEXER = "[]"


@cache
def _members(clr_type: Any, is_static: bool) -> dict[str, list[Any]]:
    """The public fields, properties and methods, by .NET name and by snake_case name."""
    flags = system().Reflection.BindingFlags
    scope = flags.Static | flags.FlattenHierarchy if is_static else flags.Instance
    found: dict[str, list[Any]] = {}
    for owner in [clr_type, *(() if is_static else clr_type.GetInterfaces())]:
        own: dict[str, list[Any]] = {}
        for member in owner.GetMembers(flags.Public | scope):
            kind, name = member.MemberType.ToString(), member.Name
            if kind == "Property" and len(member.GetIndexParameters()):
                name = _INDEXER
            if kind in ("Field", "Property", "Method"):
                own.setdefault(name, []).append(member)
        found = own | found
    return {snake_case(name): listed for name, listed in found.items()} | found


def _find(clr_type: Any, target: Any, name: str) -> list[Any]:
    members = _members(clr_type, target is None)
    spellings = (name, name.rstrip("_"), snake_case(name.rstrip("_")))
    return next((members[each] for each in spellings if each in members), [])


def _accessors(properties: list[Any], role: str) -> list[Any]:
    found = (getattr(each, f"Get{role}Method")() for each in properties)
    return [accessor for accessor in found if accessor is not None]


def read_member(clr_type: Any, target: Any, name: str) -> Any:
    """A member's value, or a function for a method. A static one has no target."""
    if not (found := _find(clr_type, target, name)):
        raise missing_member(clr_type.FullName, name, sys._getframe(2))
    label, kind = f"{clr_type.Name}.{found[0].Name}", found[0].MemberType.ToString()
    if kind == "Method":
        return lambda *arguments: call(label, found, target, arguments)
    if kind == "Property":
        return call(label, _accessors(found, "Get"), target, ())
    with named_errors():
        return to_script(found[0].GetValue(target), found[0].FieldType)


def write_member(clr_type: Any, target: Any, name: str, value: Any) -> None:
    found = _find(clr_type, target, name)
    kind = found[0].MemberType.ToString() if found else None
    if kind == "Field":
        with named_errors():
            found[0].SetValue(target, to_clr(value, found[0].FieldType))
    elif kind == "Property" and (setters := _accessors(found, "Set")):
        call(f"{clr_type.Name}.{found[0].Name}", setters, target, [value])
    else:
        raise not_assignable(clr_type.FullName, name)


def _forwarded(name: str) -> Callable[..., Any]:
    """A member that every resource has, for which .NET's own must win."""
    return lambda self, *args: read_member(self._type, self._target, name)(*args)


class ClrObject(Wrapped):
    """A .NET object that has no counterpart among the script's types."""

    get_type = _forwarded("GetType")
    equals = _forwarded("Equals")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return read_member(self._type, self._target, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("_"):
            object.__setattr__(self, name, value)
        else:
            write_member(self._type, self._target, name, value)

    def _index(self, role: str, *arguments: Any) -> Any:
        accessors = _accessors(_find(self._type, self._target, _INDEXER), role)
        if not accessors:
            raise ScriptError(f"{self._full_name} has no indexer", INVALID_OPERATION)
        return call(f"{self._type.Name} indexer", accessors, self._target, arguments)

    def __getitem__(self, key: Any) -> Any:
        return self._index("Get", key)

    def __setitem__(self, key: Any, value: Any) -> None:
        self._index("Set", key, value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ClrObject) and bool(self._target == other._target)

    def __hash__(self) -> int:
        return hash(self._target)

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, *arguments: Any) -> str:
        """.NET's `ToString`. An empty format is the same as none."""
        given = () if arguments == ("",) else arguments
        return read_member(self._type, self._target, "ToString")(*given) or ""

    def dispose(self) -> None:
        """.NET's `Dispose`, if it has one."""
        if named_type("System.IDisposable").IsAssignableFrom(self._type):
            with named_errors():
                system().IDisposable(self._target).Dispose()


def _stepping(items: Iterator[Any]) -> Iterator[Any]:
    """The items, with errors named only while .NET is the one running."""
    end = object()
    while True:
        with named_errors():
            item = next(items, end)
        if item is end:
            return
        yield item


class _ClrSequence(ClrObject):
    def __iter__(self) -> Iterator[Any]:
        return _stepping(items_of(self._target))


class _ClrDictionary(_ClrSequence):
    def items(self) -> Iterator[tuple[Any, Any]]:
        return _stepping(entries_of(self._target))


def wrap(target: Any) -> ClrObject:
    """The proxy for an object, which can be looped over if the object can."""
    if isinstance(target, system().IO.Stream):
        from addyrt.dotnet._clr_streams import ClrStream

        return ClrStream(target)
    for interface, proxy in ("IDictionary", _ClrDictionary), (
        "IEnumerable",
        _ClrSequence,
    ):
        if named_type(f"System.Collections.{interface}").IsInstanceOfType(target):
            return proxy(target)
    return ClrObject(target)
