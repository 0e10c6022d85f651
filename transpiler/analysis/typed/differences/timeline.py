"""Whether one piece of code may run after another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Site
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, ScopeKind
from transpiler.program import Unit
from transpiler.syntax import nodes as n

_Places = Mapping[Scope, Sequence[n.Node]]


class Timeline:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver
        self._leading_to: dict[Scope, _Places] = {}
        self._loops: dict[n.Node, frozenset[n.Node]] = {}

    @cached_property
    def unit_of(self) -> dict[n.Node, Unit]:
        groups = self._facts.nodes_by_type.values()
        return {node: unit for group in groups for node, unit in group}

    def scope_of(self, node: n.Node) -> Scope:
        return self._facts.scope_around(node, self.unit_of[node])

    @cached_property
    def callers(self) -> Mapping[Scope, Sequence[n.Node]]:
        """The nodes that call each function."""
        found = defaultdict(list)
        for node, action in self._solver.actions.items():
            if isinstance(node, n.Node) and node in self.unit_of:
                for scope in action.callees:
                    found[scope].append(node)
        return dict(found)

    @cached_property
    def changes(self) -> Mapping[Site, Sequence[n.Node]]:
        """The nodes that themselves change each collection."""
        found = defaultdict(list)
        for node, action in self._solver.actions.items():
            if isinstance(node, n.Node) and node in self.unit_of:
                for site in action.changed:
                    found[site].append(node)
        return dict(found)

    @cached_property
    def births(self) -> Mapping[Site, n.Node]:
        """The node that makes each collection."""
        return {
            site: node
            for key, site in self._solver.sites.items()
            for node in _nodes_in(key)
            if node in self.unit_of
        }

    def places(self, node: n.Node) -> _Places:
        """In each scope, the nodes whose evaluation may run this one."""
        home = self.scope_of(node)
        calls = self._calls_leading_to(home)
        return {**calls, home: [node, *calls.get(home, ())]}

    def _calls_leading_to(self, target: Scope) -> _Places:
        if target not in self._leading_to:
            found: dict[Scope, list[n.Node]] = defaultdict(list)
            pending, seen = [target], {target}
            while pending:
                for call in self.callers.get(pending.pop(), ()):
                    found[scope := self.scope_of(call)].append(call)
                    if scope not in seen:
                        seen.add(scope)
                        pending.append(scope)
            self._leading_to[target] = dict(found)
        return self._leading_to[target]

    def loops_around(self, node: n.Node) -> frozenset[n.Node]:
        """Within its function. A callback's body is a loop too."""
        if node not in self._loops:
            self._loops[node] = frozenset(
                outer
                for outer in self._facts.ancestors(node)
                if isinstance(outer, n.LOOPS)
                or (
                    isinstance(outer, n.Function)
                    and self._facts.scope_of[outer].is_immediate
                )
            )
        return self._loops[node]

    def may_follow(
        self, first: n.Node, then: n.Node, birth: n.Node | None = None
    ) -> bool:
        """Whether `then` may run after `first`, with no run of `birth` in between."""
        before, after = self.places(first), self.places(then)
        born = self.places(birth) if birth else {}
        for scope in before.keys() & after.keys():
            births = born.get(scope, ())
            renewing = frozenset().union(*map(self.loops_around, births))
            for one in before[scope]:
                repeating = self.loops_around(one) - renewing
                for other in after[scope]:
                    if one.span.end < other.span.end and other not in births:
                        return True
                    if not repeating.isdisjoint(self.loops_around(other)):
                        return True
        # Python may call a library's functions in any order.
        entries = (self._entries(places) - born.keys() for places in (before, after))
        return all(entries)

    def _entries(self, places: _Places) -> set[Scope]:
        return {
            scope
            for scope in places
            if scope not in self.callers and scope.role is not ScopeKind.SCRIPT
        }


def _nodes_in(key: Hashable) -> Iterator[n.Node]:
    if isinstance(key, n.Node):
        yield key
    elif isinstance(key, tuple):
        for part in key:
            yield from _nodes_in(part)
