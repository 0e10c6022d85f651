"""Which statements a program has, and which of them have run."""

from __future__ import annotations

from dataclasses import dataclass, field

from transpiler.program import Unit
from transpiler.syntax import nodes as n

# The line and column at which each statement starts, by the path of its script.
Positions = dict[str, set[tuple[int, int]]]


def is_counted(node: n.Node) -> bool:
    return isinstance(node, n.Stmt) and not isinstance(node, n.Block | n.Label)


@dataclass
class Coverage:
    """The statements that have begun. It adds up over the runs that are given it."""

    reached: Positions = field(default_factory=dict)

    def record(self, unit: Unit, node: n.Stmt) -> None:
        if is_counted(node):
            position = node.span.line, node.span.column
            self.reached.setdefault(unit.source.path, set()).add(position)


def scripts_of(entry: Unit) -> list[Unit]:
    """A script and all that it imports, at any depth."""
    units = [entry]
    for unit in units:  # grows
        units += [u for u in dict.fromkeys(unit.imports.values()) if u not in units]
    return units


def statements(entry: Unit) -> Positions:
    """Every statement of a script and of what it imports."""
    return {
        unit.source.path: {
            (node.span.line, node.span.column)
            for node in n.walk(unit.tree)
            if is_counted(node)
        }
        for unit in scripts_of(entry)
    }
