"""The .NET types that run on Python alone."""

from typing import Final

from transpiler.library.dotnet import collections, files, host, numbers, text, times
from transpiler.library.rows import Effect, Role, Row
from transpiler.types.lattice import BOOL, NULL, STRING, Type, join

_TYPES: Final = [
    described
    for topic in (numbers, text, times, files, collections, host)
    for described in topic.TYPES
]
TYPE_NAMES: Final = frozenset(described.name for described in _TYPES)


def _common_rows(rows: list[Row]) -> list[Row]:
    """The members of `Object` and `IDisposable`, on the types with none of their own."""
    everything = join(row.receiver for row in rows)
    common = []
    for name, signature, result, effect in (
        ("ToString", "format=''", STRING, Effect.NONE),
        ("Equals", "other", BOOL, Effect.NONE),
        ("GetType", "", host.RUNTIME_TYPE.type, Effect.NONE),
        ("Dispose", "", NULL, Effect.OUTSIDE),
    ):
        own = join(row.receiver for row in rows if row.name == name)
        receiver = Type(everything.kinds, everything.refs - own.refs)
        common.append(
            Row(Role.METHOD, name, signature, result, "", (), receiver, effect)
        )
    return common


ROWS: list[Row] = [row for described in _TYPES for row in described.rows]
ROWS += [*host.CONTEXT_ROWS, *_common_rows([*ROWS, *host.CONTEXT_ROWS])]
