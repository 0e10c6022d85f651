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


def bridged_types(diagnostics: Iterable[Diagnostic]) -> list[BridgedType]:
    """The most used first."""
    quoted = [
        (match[1], note)
        for note in sorted(diagnostics, key=lambda x: (x.path, x.line, x.column))
        if note.code in _CODES and (match := _TYPE_NAME.search(note.message))
    ]
    names = {name for name, _ in quoted}
    uses: dict[str, list[Diagnostic]] = {}
    for name, note in quoted:
        # A script that imports a namespace names the type without it.
        full = [each for each in names if each.endswith(f".{name}")]
        uses.setdefault(full[0] if len(full) == 1 else name, []).append(note)
    found = [BridgedType(*each) for each in uses.items()]
    return sorted(found, key=lambda each: (-len(each.uses), each.name))
