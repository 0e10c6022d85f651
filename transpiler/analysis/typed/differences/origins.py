"""Where a value may come from: through variables, calls, fields and collections.

A collection stands for its items. The answers only decide on warnings, so they need be
neither sound nor exact.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Argument, Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.proofs import proves
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.analysis.typed.differences.timeline import Timeline
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

Follow = Callable[[n.Node], Iterable[n.Node]]
Test = Callable[[n.Node], bool]
# An expression, or what gathers the values of several: a variable, a function's result, a
# collection, or the fields of one name.
_Place = n.Node | Symbol | Scope | Site | str

_CHOOSING = ("&&", "||", "??")
_KEEPING_SIGN = ("round", "floor", "ceil", "trunc")


def operands_of(node: n.Node, *ops: str) -> list[n.Expr]:
    """Those of one of these operators, alone or in a compound assignment."""
    match node:
        case n.Binary(op=op, left=a, right=b) | n.Assign(op=op, target=a, value=b):
            return [a, b] if op in ops else []
    return []


def arithmetic(node: n.Node) -> list[n.Expr]:
    return operands_of(node, "+", "-", "*", "/")


def _nothing(node: n.Node) -> Sequence[n.Node]:
    return ()


class Origins:
    def __init__(self, facts: Facts, solver: Solver, timeline: Timeline) -> None:
        self._facts, self._solver, self._timeline = facts, solver, timeline
        self._inputs: dict[_Place, list[_Place]] = {}

    def _type_of(self, node: n.Node) -> Type:
        return self._solver.types.get(node, t.NEVER)

    def _sources(self, place: _Place, kinds: Type, through: Follow) -> Iterator[_Place]:
        computed: Iterable[n.Node] = ()
        if isinstance(place, n.Node):
            if self._type_of(place).is_constant:
                return
            computed = through(place)
        for source in (*self._inputs_of(place), *computed):
            if self._solver.types.get(source, t.ANY).may_be(kinds | t.COLLECTION):
                yield source

    def trace(self, start: n.Node, kinds: Type) -> Iterator[n.Node]:
        """A node, and all of these kinds whose value it may be."""
        pending: list[_Place] = [start]
        seen = set(pending)
        while pending:
            if isinstance(place := pending.pop(), n.Node):
                yield place
            fresh = [x for x in self._sources(place, kinds, _nothing) if x not in seen]
            seen.update(fresh)
            pending += fresh

    def search(
        self, kinds: Type, through: Follow, is_goal: Test, until: Test = lambda _: False
    ) -> Test:
        """The test of whether a value may be a goal's, or be computed `through` one.

        It remembers its answers, so that asking all over a program takes linear time.
        """
        known: dict[_Place, bool] = {}

        def reaches(start: n.Node) -> bool:
            users: dict[_Place, _Place | None] = {start: None}
            pending: list[_Place] = [start]
            while pending:
                place = pending.pop()
                if place not in known and isinstance(place, n.Node):
                    if until(place):
                        continue
                    if is_goal(place):
                        known[place] = True
                if known.get(place):
                    while user := users[place]:
                        known[place := user] = True
                    return True
                if place not in known:
                    for source in self._sources(place, kinds, through):
                        if source not in users:
                            users[source] = place
                            pending.append(source)
            known.update(dict.fromkeys(users, False))
            return False

        return reaches

    def constants(self, node: n.Node, kinds: Type) -> list[Any]:
        """The constants of these kinds that may reach a node."""
        found = map(self._type_of, self.trace(node, kinds))
        return [v.constant for v in found if v.is_constant and v.has(kinds)]

    @cached_property
    def may_be_negative(self) -> Test:
        """Whether a number comes from a subtraction, a negative constant or outside."""

        def keeping_sign(node: n.Node) -> Sequence[n.Node]:
            if isinstance(node, n.Cast):
                return [node.value]
            if isinstance(node, n.Call) and self._builtin_name(node) in _KEEPING_SIGN:
                return [item.value for item in node.args[:1]]
            return operands_of(node, "+", "*", "/", "%")

        is_not_negative = partial(self.shows, claim="x >= 0")
        kinds = t.REAL | t.STRING
        return self.search(
            kinds, keeping_sign, self._is_source_of_sign, is_not_negative
        )

    def shows(self, node: n.Node, claim: str) -> bool:
        """Whether the guards in force prove a claim about the sign of a number `x`."""
        value = self._type_of(node)
        if not isinstance(node, n.Expr) or not value.within(t.REAL):
            return False
        return proves(self._solver, {"x": Argument(value, node=node)}, claim)

    def _is_source_of_sign(self, node: n.Node) -> bool:
        value = self._type_of(node)
        if isinstance(node, n.Cast):
            return self._type_of(node.value).may_be(t.STRING)
        if value.is_constant:
            return value.within(t.REAL) and value.constant < 0
        is_difference = isinstance(node, n.Unary) or bool(operands_of(node, "-"))
        return is_difference or isinstance(node, n.Parameter)

    def _builtin_name(self, call: n.Call) -> str:
        symbol = self._facts.symbol_of.get(call.callee)
        return symbol.name if symbol and symbol.kind is SymbolKind.BUILTIN else ""

    def _inputs_of(self, place: _Place) -> list[_Place]:
        if place not in self._inputs:
            self._inputs[place] = list(self._find_inputs(place))
        return self._inputs[place]

    def _find_inputs(self, place: _Place) -> Iterable[_Place]:
        match place:
            case Symbol():
                return self._values_of(place)
            case Scope():
                return self._results(place)
            case Site():
                return self._stores(place)
            case str():
                return self._fields.get(place, ())
        action = self._solver.actions.get(place)
        is_valued = isinstance(place, n.Call | n.Attribute | n.Index)
        callees = action.callees if action and is_valued else ()
        return (*self._parts(place), *callees, *sites_of(self._type_of(place)))

    def _parts(self, node: n.Node) -> Iterable[_Place]:
        match node:
            case n.Name() if symbol := self._facts.symbol_of.get(node):
                return [symbol]
            case n.Attribute(owner=owner, name=name):
                if self._type_of(owner).has(t.COLLECTION):
                    return [] if name in ("size", "empty") else [owner]
                return [name]
            case n.Path(parts=[*_, name]):
                return [name]
            case n.Index(owner=owner) | n.Slice(owner=owner):
                return [owner]
            case n.Call(callee=n.Attribute(owner=owner, name=name)):
                is_collection = self._type_of(owner).has(t.COLLECTION)
                return [owner] if is_collection and name != "select" else []
            case n.Call(args=args) if self._builtin_name(node) in ("min", "max"):
                return [item.value for item in args]
            case n.Conditional(then=then, otherwise=otherwise):
                return [then, otherwise]
            case n.SwitchExpr(arms=arms):
                return [arm.result for arm in arms]
            case n.Assign(op="", value=value) | n.NotEmpty(value=value):
                return [value]
            case n.Cast(value=value) if self._type_of(node).has(t.COLLECTION):
                return [value]
            case (
                n.ListDisplay(items=x) | n.TupleDisplay(items=x) | n.SetDisplay(items=x)
            ):
                return [item.value for item in x]
            case n.MapDisplay(entries=entries):
                return [entry.value for entry in entries]
        return operands_of(node, *_CHOOSING)

    def _values_of(self, symbol: Symbol) -> Iterator[n.Node]:
        for use in symbol.writes:
            holder = self._facts.parent_of.get(use.node)
            while isinstance(holder, n.Item | n.TupleDisplay):
                holder = self._facts.parent_of.get(holder)
            match holder:
                case n.Assign():
                    yield holder
                case n.Declarator(value=n.Expr() as value):
                    yield value
                case n.ForEach(value=item, source=source) if item is use.node:
                    yield source
        if symbol.parameter and symbol.scope:
            yield from self._arguments(symbol.scope, symbol.parameter)

    def _arguments(self, scope: Scope, parameter: n.Parameter) -> Iterator[n.Node]:
        """The parameter itself stands for what a Python caller may pass."""
        calls = self._timeline.callers.get(scope, ())
        if not calls or (
            scope.parent is None and scope.unit not in self._facts.entries
        ):
            yield parameter
        place = scope.function.parameters.index(parameter)
        for call in calls:
            if not isinstance(call, n.Call | n.New | n.Constructor):
                continue
            if any(scope in self._type_of(item.value).refs for item in call.args):
                if isinstance(call, n.Call) and isinstance(call.callee, n.Attribute):
                    yield call.callee.owner  # a callback gets the receiver's items
                continue
            last = None if parameter.variadic else place + 1
            yield from (item.value for item in call.args[place:last] if not item.name)
            yield from (item.value for item in call.args if item.name == parameter.name)

    def _results(self, scope: Scope) -> Iterator[n.Node]:
        for node in n.walk(scope.function, into_functions=False):
            if isinstance(node, n.Return) and node.value:
                yield node.value

    def _stores(self, site: Site) -> Iterator[n.Node]:
        for change in self._timeline.changes.get(site, ()):
            if isinstance(change, n.Call):
                yield from (item.value for item in change.args[-1:])
            elif isinstance(change, n.Assign):
                yield change

    @cached_property
    def _fields(self) -> Mapping[str, Sequence[n.Node]]:
        """What is stored under each member name, in any object."""
        facts, found = self._facts, defaultdict[str, list[n.Node]](list)
        for store, _ in facts.nodes(n.Assign):
            match store.target:
                case n.Attribute(name=name) | n.Path(parts=[*_, name]):
                    found[name].append(store)
        for entry, _ in facts.nodes(n.FieldValue):
            found[entry.name].append(entry.value)
        for field, _ in facts.nodes(n.Field):
            found[field.name] += [field.value] if field.value else []
        for cls in facts.classes.values():
            if cls.is_record and (scope := cls.initialiser):
                for parameter in scope.function.parameters:
                    found[parameter.name] += self._arguments(scope, parameter)
        return found
