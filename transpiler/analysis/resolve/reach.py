"""Which functions may run at each moment of a script's top level, judged by names alone.

An assignment in a function writes a global only if that exists at the time of the call,
and this has to be settled before there are types to resolve calls with.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from transpiler.analysis.resolve.targets import (
    destructured,
    is_assigned,
    is_called,
    is_immediate,
)
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.reflection import REFLECTIVE_CALLS
from transpiler.program import Unit
from transpiler.syntax import nodes as n

if TYPE_CHECKING:
    from transpiler.analysis.resolve.facts import Facts

# Methods that the engine calls without the script naming them.
IMPLICIT_METHODS = frozenset(
    "toString equals hashCode compareTo clone dispose iterator".split()
    + "moveFirst hasNext moveNext".split()
)
# The graph's vertices are functions and keys: a global's name, ".member", or one of these.
_ANY_ITERATOR = "<iterator>"
_ANY_CLOSURE = "()"
_ANY_IMPLICIT = "<implicit>"
_ANY_MEMBER = "<member>"
_ITERATING = (n.ForEach, n.PositionalPattern)
_NEVER_CALLS = (n.Literal, n.Block, n.ExprStmt, n.Item, n.VarDecl, n.Declarator)


class Moment(NamedTuple):
    """A step of a top level, and how often its globals have changed by then."""

    node: n.Node
    clock: float


class Reach:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._callers_of: dict[n.Node, set[Hashable]] = {}
        # The top-level nodes of each script, with the moment at which they run.
        self.moments: dict[Unit, list[Moment]] = defaultdict(list)

    def moments_running(self, code: n.Node, unit: Unit) -> list[Moment]:
        """The moments of a script's top level at which a function or class may run."""
        by_key = self._moments_by_key[unit]
        return [when for key in self.callers(code) for when in by_key.get(key, ())]

    def callers(self, code: n.Node) -> set[Hashable]:
        if code not in self._callers_of:
            found: set[Hashable] = set()
            pending: list[Hashable] = [code]
            while pending:
                fresh = self._sources.get(pending.pop(), set()) - found
                found |= fresh
                pending += fresh
            self._callers_of[code] = found
        return self._callers_of[code]

    def may_run_implicitly(self, code: n.Node) -> bool:
        """Whether an operator, or showing a value, may lead to a function."""
        return _ANY_IMPLICIT in self.callers(code)

    def started_by(self, node: n.Node) -> set[Hashable]:
        """The vertices that a step of evaluation starts. A call has those of its callee."""
        if isinstance(node, n.Name):
            return set()
        callee = self._keys(node.callee) if isinstance(node, n.Call) else ()
        is_callee = is_called(self._facts, node)
        return (
            set()
            if is_callee and isinstance(node, n.Attribute | n.Path)
            else {*self._keys(node), *callee}
        )

    def run_from(self, roots: Iterable[n.Node]) -> set[Hashable]:
        """All that some code may run, at any depth."""
        followers: dict[Hashable, list[Hashable]] = defaultdict(list)
        for vertex, sources in self._sources.items():
            for source in sources:
                followers[source].append(vertex)
        nodes = (node for root in roots for node in n.walk(root, into_functions=False))
        found = {key for node in nodes for key in self._keys(node)}
        pending = list(found)
        while pending:
            fresh = set(followers.get(pending.pop(), ())) - found
            found |= fresh
            pending += fresh
        return found

    @cached_property
    def _moments_by_key(self) -> dict[Unit, dict[Hashable, list[Moment]]]:
        found: dict[Unit, dict[Hashable, list[Moment]]] = defaultdict(dict)
        for unit, moments in self.moments.items():
            for when in moments:
                for key in self._keys(when.node):
                    found[unit].setdefault(key, []).append(when)
        return found

    @cached_property
    def _function_names(self) -> set[str]:
        return {decl.function.name for decl, _ in self._facts.nodes(n.FunctionDecl)}

    def _keys(self, node: n.Node) -> Iterable[Hashable]:
        """What running one node may start."""
        if not isinstance(node, _NEVER_CALLS):
            yield _ANY_IMPLICIT
        # It has run to its end before a loop's variable exists.
        if isinstance(node, _ITERATING) or getattr(node, "spread", False):
            yield _ANY_ITERATOR
        match node:
            case n.Name(name=name):
                yield name
            case n.Attribute(name=name) | n.FieldValue(name=name):
                yield f".{name}"
                if name in REFLECTIVE_CALLS and self._facts.reflecting:
                    yield _ANY_MEMBER
            case n.Path(parts=parts):
                yield f".{parts[-1]}"
            case n.PropertyPattern(path=names):
                yield from (f".{name}" for name in names)
            case n.TypePattern(names=[*bound]):
                yield from (f".{each.name}" for each in bound)
            case n.SetDisplay() if is_assigned(self._facts, node):
                yield from (f".{part.member}" for part in destructured(node))
            case n.New(path=path):
                yield path[0]
            case n.ClassDecl():
                yield node
            case n.Lambda() if is_immediate(self._facts, node):
                yield node.function
            case n.Call() if self._may_call_a_value(node):
                yield _ANY_CLOSURE

    def _may_call_a_value(self, call: n.Call) -> bool:
        callee, facts = call.callee, self._facts
        if isinstance(callee, n.Name):
            known = self._function_names, self._builtin_names
            return not any(callee.name in names for names in known)
        if not isinstance(callee, n.Attribute):
            return not isinstance(callee, n.Lambda)
        if callee.name in CALLBACK_METHODS and call.args:
            return not isinstance(call.args[-1].value, n.Lambda)
        is_data = callee.name in facts.member_names
        is_data = is_data and callee.name not in self._method_names
        return is_data or callee.name.startswith(("trigger_", "invoke"))

    @cached_property
    def _builtin_names(self) -> set[str]:
        tables = {self._facts.table(unit) for unit in self._facts.units}
        rows = (row for table in tables for row in table.rows)
        return {row.name for row in rows if not row.receiver} - {"eval"}

    @cached_property
    def _method_names(self) -> set[str]:
        return {method.name for method, _ in self._facts.nodes(n.Method)}

    @cached_property
    def _sources(self) -> dict[Hashable, set[Hashable]]:
        """For each vertex, those that lead directly to it."""
        facts = self._facts
        sources: dict[Hashable, set[Hashable]] = defaultdict(set)
        for function, _ in facts.nodes(n.Function):
            sources[function].update(self._started_by(function))
            for node in n.walk(function, into_functions=False):
                for key in self._keys(node):
                    sources[key].add(function)
        for decl, _ in facts.nodes(n.ClassDecl):
            sources[decl].add(decl.name)
            sources[decl.name].add(_ANY_MEMBER)
            sources[decl.parent].add(decl.name)
            for node in n.walk(decl, into_functions=False):
                for key in self._keys(node):
                    sources[key].add(decl)
        for key in self._used_as_values():
            sources[key].add(_ANY_CLOSURE)
        return sources

    def _started_by(self, function: n.Function) -> Iterable[Hashable]:
        facts = self._facts
        holder = facts.parent_of[function]
        if isinstance(holder, n.Accessor):
            holder = facts.parent_of[holder]
        if facts.evaluating:
            yield _ANY_CLOSURE
        match holder:
            case n.FunctionDecl():
                yield function.name
            case n.Lambda() if not is_immediate(facts, holder):
                yield _ANY_CLOSURE
            case n.Constructor():
                decl = facts.parent_of[holder]
                assert isinstance(decl, n.ClassDecl)
                yield decl.name
            case n.Member(name=name):
                yield from (f".{name}", _ANY_MEMBER)
                is_operator = isinstance(holder, n.Operator) or not name.isidentifier()
                if name == "iterator":
                    yield _ANY_ITERATOR
                elif name in IMPLICIT_METHODS or is_operator:
                    yield _ANY_IMPLICIT

    def _used_as_values(self) -> Iterable[Hashable]:
        for name, _ in self._facts.nodes(n.Name):
            if name.name in self._function_names and not is_called(self._facts, name):
                yield name.name
        for member, _ in self._facts.nodes(n.Attribute):
            if member.name in self._method_names and not is_called(self._facts, member):
                yield f".{member.name}"
        for path, _ in self._facts.nodes(n.Path):
            if not is_called(self._facts, path):
                yield f".{path.parts[-1]}"
