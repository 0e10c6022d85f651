"""The .NET types and COM classes that a conversion still needs, each with its uses."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from transpiler.codes import notes
from transpiler.diagnostics import Diagnostic

_CODES = (notes.DOTNET_BRIDGE.id, notes.COM_OBJECT.id)
_TYPE_NAME = re.compile(r"`([^`]+)`")  # the first thing that such a note quotes


class BridgedType(NamedTuple):
    name: str
    uses: list[Diagnostic]


def bridged_type(note: Diagnostic) -> str | None:
    quoted = _TYPE_NAME.search(note.message) if note.code in _CODES else None
    return quoted[1] if quoted else None


def bridged_types(diagnostics: Iterable[Diagnostic]) -> list[BridgedType]:
    """The most used first."""
    uses: dict[str, list[Diagnostic]] = {}
    for note in sorted(diagnostics, key=lambda x: (x.path, x.line, x.column)):
        if name := bridged_type(note):
            uses.setdefault(name, []).append(note)
    found = [BridgedType(*each) for each in uses.items()]
    return sorted(found, key=lambda each: (-len(each.uses), each.name))
