"""The parameters that a function only passes along, and that so get a type variable.

Such a body is the same Python whatever the values are, so no type has to be widened.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING

from transpiler.analysis.infer.cells import RESULT, Generic, Term
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.python import SPECIAL_METHODS

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

_DEEPEST = 2
# The members of a list that never look at an item. `item` and `list` say which argument,
# or the result, has the list's items: None is the result.
_BLIND_MEMBERS: dict[str, dict[int | None, str]] = {
    **{name: {} for name in ("size", "empty", "clear", "removeAt")},
    **{"add": {0: "item"}, "insert": {1: "item"}, "insertAll": {1: "list"}},
    **{"shuffle": {None: "list"}, "sublist": {None: "list"}},
}


class _UsedError(Exception):
    """The body does something that depends on the value's type."""


def find_generics(solver: Solver) -> dict[Scope, Generic]:
    finder = _Finder(solver)
    scopes = () if solver.is_disabled else solver.signatures
    return {scope: found for scope in scopes if (found := finder.generic(scope)).terms}


class _Finder:
    def __init__(self, solver: Solver) -> None:
        self.solver, self.facts = solver, solver.facts
        self._found: dict[Scope, Generic] = {}

    def generic(self, scope: Scope) -> Generic:
        if scope not in self._found:
            self._found[scope] = Generic()  # for functions that call each other
            if scope.parameters and scope.function.body and self._stands_alone(scope):
                self._found[scope] = self._analyse(scope)
        return self._found[scope]

    def _stands_alone(self, scope: Scope) -> bool:
        """An override must keep to the signature of its original."""
        holder = self.facts.parent_of.get(scope.function)
        if scope.owner and isinstance(holder, n.Method):
            relatives = [*scope.owner.lineage(), *scope.owner.family()[1:]]
            count = sum(holder.name in cls.members for cls in relatives)
            return count == 1 and holder.name not in SPECIAL_METHODS
        return scope.role is ScopeKind.FUNCTION

    def _analyse(self, scope: Scope) -> Generic:
        found = Generic()
        calls = {s: each for s in scope.parameters if (each := self._calls_of(s))}
        seeds: list[Hashable] = [s for s in scope.parameters if s not in calls]
        for seed in (*seeds, *((symbol, RESULT) for symbol in calls)):
            for depth in range(_DEEPEST + 1) if seed not in found.terms else ():
                flow = _Flow(self, scope, calls)
                if flow.follows(seed, depth) and found.terms.keys().isdisjoint(
                    flow.depths
                ):
                    if flow.says_something():
                        terms = flow.depths.items()
                        found.terms |= {k: Term(found.count, d) for k, d in terms}
                        found.count += 1
                        break
        for symbol, nodes in calls.items():
            if any(
                (symbol, x) in found.terms for x in (RESULT, *range(len(nodes[0].args)))
            ):
                found.callbacks[symbol] = nodes
        return found

    def _calls_of(self, symbol: Symbol) -> list[n.Call]:
        """The calls of a parameter that is only called, always in the same way."""
        calls = [
            call
            for use in symbol.reads
            if isinstance(call := self.facts.parent_of[use.node], n.Call)
            if use.scope is symbol.scope
            if not any(
                x.name or x.spread or x in self.facts.by_reference for x in call.args
            )
        ]
        is_uniform = len({len(call.args) for call in calls}) == 1
        is_plain = symbol.parameter and not (symbol.parameter.default or symbol.writes)
        return (
            calls if is_plain and is_uniform and len(calls) == len(symbol.reads) else []
        )


_Link = tuple[Hashable, int]


class _Flow:
    """All that holds one type of value, each with the number of lists around it."""

    def __init__(
        self, finder: _Finder, scope: Scope, calls: dict[Symbol, list[n.Call]]
    ):
        self._finder, self._scope, self._calls = finder, scope, calls
        self._facts, self._types = finder.facts, finder.solver.types
        self.depths: dict[Hashable, int] = {}

    def follows(self, seed: Hashable, depth: int) -> bool:
        pending = [(seed, depth)]
        try:
            while pending:
                holder, depth = pending.pop()
                if holder not in self.depths and 0 <= depth <= _DEEPEST:
                    self.depths[holder] = depth
                    pending += self._links(holder, depth)
                elif self.depths.get(holder) != depth:
                    return False
        except _UsedError:
            return False
        return True

    def says_something(self) -> bool:
        """A lone `T` is no better than the type of the arguments."""
        slots = [
            depth
            for holder, depth in self.depths.items()
            if not isinstance(holder, n.Node)
            if not isinstance(holder, Symbol) or holder.parameter
        ]
        return len(slots) > 1 or any(slots)

    def _links(self, holder: Hashable, depth: int) -> Iterator[_Link]:
        match holder:
            case Symbol():
                yield from self._variable(holder, depth)
            case n.Expr():
                stored = self._finder.solver.stored.get(holder, t.ANY)
                if depth and not self._types.get(holder, stored).within(t.LIST):
                    raise _UsedError
                yield from self._sources(holder, depth)
                yield from self._destinations(holder, depth)
            case (Symbol() as callback, int(place)):
                yield from ((x.args[place].value, depth) for x in self._calls[callback])
            case (Symbol() as callback, _):
                yield from ((call, depth) for call in self._calls[callback])
            case _:
                yield from ((each, depth) for each in self._returned(holder))
                yield from (
                    (call, depth) for call in self._own_calls() if holder == RESULT
                )

    def _variable(self, symbol: Symbol, depth: int) -> Iterator[_Link]:
        parameter = symbol.parameter
        is_local = symbol.scope is self._scope and not (
            symbol.stands_for or symbol.is_probed
        )
        if not is_local or any(use.scope is not self._scope for use in symbol.uses):
            raise _UsedError
        if parameter:
            given = self._finder.solver.parameter_cell(symbol).type
            signature = self._finder.solver.signatures[self._scope]
            is_odd = (
                signature.takes_rest_by_name or signature.lone_lists.type or not depth
            )
            if (
                parameter.default
                or parameter.required
                or (parameter.variadic and is_odd)
            ):
                raise _UsedError
            if depth > parameter.variadic and not given.within(t.LIST):
                raise _UsedError
        yield from ((use.node, depth) for use in symbol.uses)
        for call in self._own_calls() if parameter else ():
            for item in call.args:
                if (
                    item.spread
                    or parameter_for(self._scope.function, call.args, item) is parameter
                ):
                    yield item.value, depth

    def _own_calls(self) -> Iterator[n.Call]:
        for node in n.walk(self._scope.function, into_functions=False):
            action = self._finder.solver.actions.get(node)
            if isinstance(node, n.Call) and action and self._scope in action.callees:
                yield node

    def _returned(self, slot: Hashable) -> Iterator[n.Expr]:
        """What each `return` gives for the result, or for one place of it."""
        function = self._scope.function
        if not _always_returns(function.body):
            raise _UsedError
        lengths = set()
        for node in n.walk(function, into_functions=False):
            match node, slot:
                case n.Return(
                    value=n.TupleDisplay(items=items)
                    | n.Assign(op="", value=n.TupleDisplay(items=items))
                ), (_, int(place)):
                    lengths.add(len(items))
                    if (
                        len(lengths) > 1
                        or place >= len(items)
                        or any(x.spread for x in items)
                    ):
                        raise _UsedError
                    yield items[place].value
                case n.Return(value=n.Expr() as value), str():
                    yield value
                case n.Return(), _:
                    raise _UsedError

    def _sources(self, node: n.Expr, depth: int) -> Iterator[_Link]:
        match node:
            case n.Name() if node in self._facts.symbol_of:
                yield self._facts.symbol_of[node], depth
            case n.Index(owner=owner, optional=False):
                yield owner, depth + 1
            case n.Slice(owner=owner) if depth:
                yield owner, depth
            case n.Conditional(then=first, otherwise=second):
                yield from ((first, depth), (second, depth))
            case n.Assign(op="", target=first, value=second):
                yield from ((first, depth), (second, depth))
            case n.Binary(op="+", left=first, right=second) if depth:
                yield from ((first, depth), (second, depth))
            case n.ListDisplay(items=items) if depth:
                yield from ((x.value, depth - (not x.spread)) for x in items)
            case n.Call():
                yield from self._through(node, None, depth)
            case _:
                raise _UsedError

    def _destinations(self, node: n.Expr, depth: int) -> Iterator[_Link]:
        parent_of = self._facts.parent_of
        match user := parent_of[node]:
            case n.ExprStmt():
                pass
            case n.Return():
                yield RESULT, depth
            case n.Declarator(target=target, value=value):
                yield from ((each, depth) for each in (target, value) if each)
            case n.Assign(op="") | n.Binary(op="+"):
                yield user, depth
            case n.Conditional(test=test) if test is not node:
                yield user, depth
            case n.Index(owner=owner) | n.Slice(owner=owner) if owner is node:
                yield user, depth - isinstance(user, n.Index)
            case n.ForEach(source=source, value=value) if node is not user.key:
                depth += node is value
                yield from ((source, depth), (value, depth - 1))
            case n.Attribute(name=name) if depth and name in _BLIND_MEMBERS:
                if isinstance(call := parent_of[user], n.Call):
                    yield from self._list_method(call, name, depth)
                elif name not in ("size", "empty"):
                    raise _UsedError
            case n.Item():
                yield from self._item(user, depth)
            case _:
                raise _UsedError

    def _item(self, item: n.Item, depth: int) -> Iterator[_Link]:
        holder = self._facts.parent_of[item]
        match holder, self._facts.parent_of[holder]:
            case n.ListDisplay(), _ if depth >= item.spread:
                yield holder, depth + (not item.spread)
            case n.TupleDisplay(items=items), n.Return():
                yield (RESULT, items.index(item)), depth
            case (
                n.TupleDisplay(items=items),
                n.Assign(
                    op="",
                    target=n.TupleDisplay(items=left),
                    value=n.TupleDisplay(items=right),
                ) as assign,
            ) if isinstance(
                user := self._facts.parent_of[assign], n.ExprStmt | n.Return
            ):
                if isinstance(user, n.Return):
                    yield (RESULT, items.index(item)), depth
                if len(left) != len(right) or any(x.spread for x in (*left, *right)):
                    raise _UsedError
                yield from (
                    (side[items.index(item)].value, depth) for side in (left, right)
                )
            case n.Call(args=args) as call, _:
                yield from self._through(call, args.index(item), depth)
            case _:
                raise _UsedError

    def _list_method(self, call: n.Call, name: str, depth: int) -> Iterator[_Link]:
        for place, role in _BLIND_MEMBERS[name].items():
            if any(x.name or x.spread for x in call.args) or (place or 0) > len(
                call.args
            ) - (place is not None):
                raise _UsedError
            yield call if place is None else call.args[place].value, depth - (
                role == "item"
            )

    def _through(self, call: n.Call, place: int | None, depth: int) -> Iterator[_Link]:
        """What shares a type with one argument of a call, or with its result."""
        callee = call.callee
        if any(each.spread for each in call.args):
            raise _UsedError
        if isinstance(callee, n.Attribute):
            role = _BLIND_MEMBERS.get(callee.name, {}).get(place)
            if role and self._types.get(callee.owner, t.ANY).within(t.LIST):
                yield callee.owner, depth + (role == "item")
                return
        if (symbol := self._facts.symbol_of.get(callee)) in self._calls:
            yield (symbol, RESULT if place is None else place), depth
            return
        scope = self._sole_callee(call, symbol)
        slots: dict[int | None, Hashable] = {None: RESULT}
        for position, item in enumerate(call.args):
            parameter = parameter_for(scope.function, call.args, item)
            if not parameter or parameter.variadic:
                raise _UsedError
            slots[position] = self._facts.symbol_of[parameter]
        if scope is self._scope:
            yield slots[place], depth
            return
        generic = self._finder.generic(scope)
        term = generic.terms.get(slots[place])
        if not term or depth < term.depth:
            raise _UsedError
        if any(
            isinstance(k, tuple) and v.variable == term.variable
            for k, v in generic.terms.items()
        ):
            raise _UsedError
        for at, slot in slots.items():
            if (other := generic.terms.get(slot)) and other.variable == term.variable:
                node = call if at is None else call.args[at].value
                yield node, depth - term.depth + other.depth

    def _sole_callee(self, call: n.Call, symbol: Symbol | None) -> Scope:
        action = self._finder.solver.actions.get(call)
        is_named = isinstance(call.callee, n.Name) and symbol and symbol.declarations
        is_own = isinstance(call.callee, n.Attribute) and isinstance(
            call.callee.owner, n.This
        )
        if (
            not (action and (is_named or is_own))
            or len(action.callees) != 1
            or action.calls_unknown
        ):
            raise _UsedError
        return next(iter(action.callees))


def _always_returns(node: n.Stmt | None) -> bool:
    match node:
        case n.Block(body=[*_, last]):
            return _always_returns(last)
        case n.If(then=then, otherwise=otherwise):
            return _always_returns(then) and _always_returns(otherwise)
    return isinstance(node, n.Return | n.Throw)
