"""Live ranges: which assignments of a variable belong with which reads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from transpiler.analysis.resolve.control_flow import FlowGraph, Vertex
from transpiler.analysis.resolve.symbols import Scope, Symbol, Use
from transpiler.syntax import nodes as n

if TYPE_CHECKING:
    from transpiler.analysis.resolve.facts import Facts


@dataclass(eq=False)
class LiveRange:
    """Uses that must share one variable, because a value passes between them."""

    uses: set[n.Node] = field(default_factory=set)
    is_read: bool = False
    starts_outside: bool = False  # a read may get the value from before the function
    # These, and all that runs while a value waits to be read.
    vertices: list[Vertex] = field(default_factory=list)


class Liveness:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._graphs: dict[Scope, FlowGraph] = {}
        self._of_symbol: dict[Symbol, dict[n.Node, LiveRange]] = {}

    def range_at(self, name: n.Node) -> LiveRange | None:
        """None unless the variable is one that only its own function can see."""
        symbol = self._facts.symbol_of[name]
        if symbol not in self._of_symbol:
            found = self.ranges_of(symbol)
            self._of_symbol[symbol] = {use: each for each in found for use in each.uses}
        return self._of_symbol[symbol].get(name)

    def ranges_of(self, symbol: Symbol) -> list[LiveRange]:
        scope = symbol.scope
        if not scope or not symbol.is_private or symbol.has_unseen_readers:
            return []
        is_importable = symbol.is_exported and scope.unit not in self._facts.entries
        if is_importable or symbol.is_probed:
            return []
        return self.ranges(scope.host, symbol.uses) or []

    def ranges(self, host: Scope, uses: Iterable[Use]) -> list[LiveRange] | None:
        """For uses in one function's flow of control; None if one is not in its body."""
        if (graph := self.graph(host)) is None:
            return None
        nodes = dict.fromkeys(use.node for use in uses)
        if not nodes.keys() <= graph.vertices.keys():
            return None
        owners: dict[Vertex, LiveRange] = {}
        starts = [vertex for node in nodes for vertex in graph.vertices[node]]
        for start in starts:
            if start not in owners:
                _grow(start, nodes, owners)
        if graph.entry in owners:
            owners[graph.entry].starts_outside = True
        return list(dict.fromkeys(owners[start] for start in starts))

    def may_be_missing(self, symbol: Symbol, steps: Sequence[n.Node]) -> bool:
        """Whether a variable's function can get to a step without having created it."""
        graph = self.graph(symbol.scope.host) if symbol.scope else None
        if graph is None or symbol.parameter or symbol.is_binding:
            return False
        homes = {use.node: self._home(symbol, use.node) for use in symbol.writes}
        blocks = {block for block in homes.values() if block}
        # Steps in the same blocks depend on the same assignments.
        groups: dict[frozenset[n.Node], list[Vertex]] = defaultdict(list)
        for step in steps:
            around = frozenset(x for x in blocks if self._facts.is_inside(step, x))
            groups[around] += graph.vertices.get(step, ())
        for around, starts in groups.items():
            makers = {
                node for node, home in homes.items() if not home or home in around
            }
            if graph.entry in _vertices_before(starts, makers):
                return True
        return False

    def _home(self, symbol: Symbol, assignment: n.Node) -> n.Node | None:
        """The block until whose end the variable surely lasts; None is the outermost."""
        facts = self._facts
        # If no outer block has the variable yet, the assignment's own block gets it.
        inner = facts.doubtful_creations.get(assignment)
        for block in facts.ancestors(assignment):
            if block is inner or symbol in facts.ends_with.get(block, ()):
                return block
        return None

    def graph(self, host: Scope) -> FlowGraph | None:
        if host not in self._graphs and host.function.body:
            self._graphs[host] = FlowGraph(self._facts, host.function.body)
        return self._graphs.get(host)


def _vertices_before(starts: Iterable[Vertex], stops: set[n.Node]) -> set[Vertex]:
    pending = [earlier for vertex in starts for earlier in vertex.before]
    seen = set()
    while pending:
        vertex = pending.pop()
        if vertex not in seen and vertex.node not in stops:
            seen.add(vertex)
            pending += vertex.before
    return seen


def _grow(
    start: Vertex, uses: Container[n.Node], owners: dict[Vertex, LiveRange]
) -> None:
    """Follow the paths to a use back to the assignments that they start from."""
    found, pending = LiveRange(), [start]
    while pending:
        vertex = pending.pop()
        if vertex in owners:
            found = _united(found, owners[vertex], owners)
            continue
        owners[vertex] = found
        found.vertices.append(vertex)
        is_use = vertex.node in uses
        if vertex.node and is_use:
            found.uses.add(vertex.node)
            found.is_read |= not vertex.overwrites
        if not (is_use and vertex.overwrites):
            pending += vertex.before


def _united(
    one: LiveRange, other: LiveRange, owners: dict[Vertex, LiveRange]
) -> LiveRange:
    small, large = sorted((one, other), key=lambda each: len(each.vertices))
    if small is not large:
        owners.update(dict.fromkeys(small.vertices, large))
        large.vertices += small.vertices
        large.uses |= small.uses
        large.is_read |= small.is_read
    return large
