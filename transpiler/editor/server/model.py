"""One analysed program. Types and Python are worked out only when a request needs them."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from transpiler.analysis.infer import Solver
from transpiler.analysis.program import analyse
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.results import Analysis
from transpiler.deep import with_deep_stack
from transpiler.editor.server.documents import Place
from transpiler.editor.server.mentions import Mentions
from transpiler.editor.server.python_view import PythonView
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


class Model:
    def __init__(self, facts: Facts, unit: Unit, paths: Mapping[str, Path]) -> None:
        self.facts = facts
        self.unit = unit  # the open script
        self.table = facts.table(unit)
        self._paths = paths
        self._mentions: dict[Unit, Mentions] = {}
        self._views: dict[Unit, PythonView] = {}

    @cached_property
    def analysis(self) -> Analysis:
        return with_deep_stack(lambda: analyse(self.facts))

    @property
    def solver(self) -> Solver:
        return self.analysis.solver

    def python(self, unit: Unit) -> PythonView:
        if unit not in self._views:
            self._views[unit] = PythonView(self.analysis, unit)
        return self._views[unit]

    def path_of(self, unit: Unit) -> Path:
        return self._paths[unit.module]

    def mentions(self, unit: Unit | None = None) -> Mentions:
        unit = unit or self.unit
        if unit not in self._mentions:
            self._mentions[unit] = Mentions(unit.source.text, unit.tree)
        return self._mentions[unit]

    def scope_at(self, place: Place) -> Scope:
        """That of the innermost function around a place."""
        around = [
            scope
            for function, scope in self.facts.scope_of.items()
            if scope.unit is self.unit
            and function in self.facts.parent_of
            and function.span[2:4] < place <= function.span[4:]
        ]
        script = self.facts.script_scope[self.unit]
        return max(around, key=lambda scope: scope.function.span.start, default=script)

    def type_of(self, node: n.Node) -> t.Type:
        """At that very place if inference came there, else all that the variable holds."""
        solver = self.solver
        found = solver.stored.get(node) or solver.types.get(node)
        if not found and (symbol := self.facts.symbol_of.get(node)):
            found = solver.variables[symbol].type
        return found or t.ANY
