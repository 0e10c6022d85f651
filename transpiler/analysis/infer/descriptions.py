"""The types of what reflection tells about types and members.

A description is an unknown value with a mark, so every other rule treats it as unknown.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Final
from zlib import crc32

from transpiler.types import lattice as t
from transpiler.types.lattice import Type

if TYPE_CHECKING:
    from transpiler.analysis.infer.heap import Heap


@dataclass(frozen=True)
class Description:
    """The mark of an instance of a class of `addyrt.reflection`."""

    kind: ClassVar[int] = t.MARKED.kinds
    name: str

    def __hash__(self) -> int:
        return crc32(self.name.encode())


TYPE_INFO: Final = t.referring_to(Description("TypeInfo"))
_FIELD, _PROPERTY, _METHOD, _EVENT, _PARAMETER = (
    t.referring_to(Description(f"{sort}Info"))
    for sort in ("Field", "Property", "Method", "Event", "Parameter")
)
_MEMBER: Final = _FIELD | _PROPERTY | _METHOD | _EVENT

# Who has them, their names, and their type.
_PROPERTIES: Final = (
    (TYPE_INFO | _MEMBER | _PARAMETER, "name", t.STRING),
    (TYPE_INFO | _MEMBER, "modifier", t.STRING),
    (TYPE_INFO, "isIntegral isNumeric isTemporal isSequential isCollection", t.BOOL),
    (TYPE_INFO, "superType", TYPE_INFO | t.NULL),
    (TYPE_INFO, "constructor", _METHOD),
    (TYPE_INFO, "indexer", _PROPERTY | t.NULL),
    (_MEMBER, "scope fullName", t.STRING),
    (_MEMBER, "holder", TYPE_INFO),
    (_PROPERTY, "canRead canWrite", t.BOOL),
    (_PROPERTY, "reader writer", _METHOD | t.NULL),
    (_PARAMETER, "byRef vaList canBeEmpty", t.BOOL),
)
# The same for the maps by name, with the type of their values.
_TABLES: Final = (
    (TYPE_INFO, "fields", _FIELD),
    (TYPE_INFO, "properties", _PROPERTY),
    (TYPE_INFO, "methods", _METHOD),
    (TYPE_INFO, "events", _EVENT),
    (_METHOD | _EVENT, "parameters", _PARAMETER),
)
_TESTS: Final = ((TYPE_INFO, "isSubclassOf isAssignableTo isAssignableFrom", t.BOOL),)


def descriptions_in(value: Type) -> list[str]:
    """The classes that a value has, if it is surely a description or null."""
    if value.without(t.NULL).kinds != t.MARKED.kinds:
        return []
    return sorted(ref.name for ref in value.refs if isinstance(ref, Description))


def _look_up(rows: tuple[tuple[Type, str, Type], ...], owner: Type, name: str) -> Type:
    for owners, names, result in rows if descriptions_in(owner) else ():
        if name in names.split() and owner.refs <= owners.refs:
            return result
    return t.NEVER


def described_property(heap: Heap, owner: Type, name: str) -> Type:
    """NEVER if it is not known."""
    if values := _look_up(_TABLES, owner, name):
        site = heap.site(t.MAP, (Description, name))
        heap.fill(site, values, t.STRING)
        return t.referring_to(site)
    return _look_up(_PROPERTIES, owner, name)


def described_result(owner: Type, method: str) -> Type:
    """NEVER if it is not known."""
    return _look_up(_TESTS, owner, method)
