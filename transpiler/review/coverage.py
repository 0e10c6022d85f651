"""How much of a script the evaluator's runs reached."""

from collections.abc import Set
from typing import NamedTuple

from transpiler.reference.coverage import is_counted
from transpiler.review.scripts import Position, Script
from transpiler.syntax import nodes as n

# Loading a script passes these, which says nothing about what is in them.
_DECLARATIONS = (n.Import, n.FunctionDecl, n.ClassDecl)


class Coverage(NamedTuple):
    reached: int = 0
    statements: int = 0
    missed_lines: tuple[int, ...] = ()  # of the statements that were never reached

    @property
    def ratio(self) -> float | None:
        return self.reached / self.statements if self.statements else None

    def __str__(self) -> str:
        """Rounded down, so that 100% means all."""
        return f"{100 * self.reached // self.statements}%" if self.statements else ""


def coverage_of(script: Script, reached: Set[Position]) -> Coverage:
    spans = {
        (node.span.line, node.span.column): node.span
        for node in n.walk(script.parse().tree)
        if is_counted(node) and not isinstance(node, _DECLARATIONS)
    }
    missed = [span for position, span in spans.items() if position not in reached]
    lines = {line for span in missed for line in range(span.line, span.end_line + 1)}
    return Coverage(len(spans) - len(missed), len(spans), tuple(sorted(lines)))
