"""The .NET types that run on Python alone."""

from typing import Final

from transpiler.library.dotnet import (
    archives,
    collections,
    cultures,
    data,
    encodings,
    files,
    hashes,
    host,
    json,
    maths,
    numbers,
    processes,
    regexes,
    streams,
    text,
    times,
    web,
    xml,
)
from transpiler.library.dotnet.building import INT32
from transpiler.library.dotnet.overloads import DotnetRow
from transpiler.library.rows import Effect, ResourceType, Role, Row
from transpiler.types.lattice import BOOL, INT, NULL, RESOURCE, STRING, Type, join

TYPES: Final = [
    described
    for topic in (
        *(maths, numbers, text, regexes, times, cultures, collections),
        *(encodings, streams, files, archives, processes, host),
        *(hashes, web, json, xml, data),
    )
    for described in topic.TYPES
]
TYPE_NAMES: Final = frozenset(described.name for described in TYPES)


def stand_ins(value: Type) -> list[ResourceType]:
    """The .NET types of a value, if it is surely null or of those that are listed."""
    if not value.without(NULL).within(RESOURCE):
        return []
    found = [ref for ref in value.refs if isinstance(ref, ResourceType)]
    return sorted(found, key=lambda ref: ref.name)


def is_plain_sequence(value: Type) -> bool:
    """Whether it is surely a stand-in over which Python loops as `foreach` does."""
    refs = stand_ins(value)
    return bool(refs) and all(ref.contents.keys.within(INT) for ref in refs)


def surely_lacks(receiver: Type, member: str) -> bool:
    """.NET has no member in lower case, although the Python class has many."""
    return member[:1].islower() and bool(stand_ins(receiver.only(RESOURCE)))


def _common_rows(rows: list[Row]) -> list[Row]:
    """The members of `Object` and `IDisposable`, on the types with none of their own."""
    everything = join(row.receiver for row in rows)
    common: list[Row] = []
    for name, signature, result, effect in (
        ("ToString", "", STRING, Effect.NONE),
        ("Equals", "other: Object", BOOL, Effect.NONE),
        ("GetType", "", host.RUNTIME_TYPE.type, Effect.NONE),
        ("GetHashCode", "", INT32, Effect.NONE),
        ("Dispose", "", NULL, Effect.OUTSIDE),
    ):
        own = join(row.receiver for row in rows if row.name == name)
        receiver = Type(everything.kinds, everything.refs - own.refs)
        common.append(
            DotnetRow(Role.METHOD, name, signature, result, "", (), receiver, effect)
        )
    return common


ROWS: list[Row] = [row for described in TYPES for row in described.rows]
ROWS += [*host.CONTEXT_ROWS, *_common_rows([*ROWS, *host.CONTEXT_ROWS])]
