"""Which libraries are surely loaded once a script is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from transpiler.program import Unit
from transpiler.syntax import nodes as n


def static_imports(unit: Unit) -> list[Unit]:
    """The libraries that a script's top level always imports."""
    statements = unit.tree.block.body
    return [
        unit.imports[s]
        for s in statements
        if isinstance(s, n.Import) and s in unit.imports
    ]


class ImportGraph:
    """Sets of scripts are bit masks, so that a long chain of imports stays cheap."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self._bit = {unit: 1 << place for place, unit in enumerate(units)}
        self._sure = self._closure(static_imports)
        self._possible = self._closure(lambda unit: unit.imports.values())

    def _closure(self, imports_of: Callable[[Unit], Iterable[Unit]]) -> dict[Unit, int]:
        found = dict(self._bit)
        has_grown = True
        # Libraries come first, so only a cycle needs more than one round.
        while has_grown:
            has_grown = False
            for unit, before in found.items():
                for library in imports_of(unit):
                    found[unit] |= found[library]
                has_grown |= found[unit] != before
        return found

    def loads(self, unit: Unit, library: Unit) -> bool:
        """Whether loading one script surely loads another, or is it."""
        return bool(self._sure[unit] & self._bit[library])

    def may_load(self, unit: Unit, library: Unit) -> bool:
        return bool(self._possible[unit] & self._bit[library])

    def turn(self, unit: Unit) -> int:
        """Grows with the order in which scripts finish loading."""
        return self._bit[unit].bit_length()
