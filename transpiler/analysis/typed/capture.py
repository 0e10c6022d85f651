"""Which closures need their own copy of a variable."""

from __future__ import annotations

from transpiler.analysis.infer import Solver
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import (
    parameter_for,
)
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol
from transpiler.analysis.resolve.targets import is_called
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


class Capture:
    """A closure copies the locals that it uses; a Python one shares them.

    That shows only if the closure is kept while the variable moves on.
    """

    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver
        self._keeps: dict[Symbol, bool] = {}

    def copies(self, scope: Scope) -> list[Symbol]:
        node = self._facts.parent_of[scope.function]
        captured = [s for s in scope.free if s.scope and not s.is_global and s.is_value]
        if scope.is_immediate or not captured:
            return []
        if not self.is_kept(node):
            captured = [each for each in captured if self._outlives_turn(node, each)]
        # One that is handed to a call is meant to run while the function waits for it.
        shared = self.written_back(scope, captured) if self._is_callback(node) else []
        return [
            symbol
            for symbol in captured
            if not (symbol in shared and self._is_sole_closure(symbol, node, scope))
            and self._moves_on(symbol, node, scope)
        ]

    def _outlives_turn(self, node: n.Node, symbol: Symbol) -> bool:
        """Whether a local keeps a closure beyond the pass of a loop that had this variable."""
        facts = self._facts
        store = facts.parent_of[node]
        if not isinstance(store, n.Assign) or store.target not in facts.symbol_of:
            return False
        created = [use.node for use in symbol.writes if use.node in facts.creations]
        loops = (x for x in facts.ancestors(node) if isinstance(x, n.LOOPS))
        return any(
            not store.span.end <= use.node.span.start < loop.span.end
            or facts.parent_of[facts.parent_of[store]] is not loop.body
            for loop in loops
            if any(facts.is_inside(each, loop) for each in created)
            for use in facts.symbol_of[store.target].reads
            if store.target not in facts.creations
        )

    def _is_sole_closure(self, symbol: Symbol, node: n.Node, scope: Scope) -> bool:
        """Whether only this closure, made once, changes a variable from then on."""
        home = symbol.scope and symbol.scope.host
        others = [use for use in symbol.uses if scope not in use.scope.outwards()]
        return not self._outermost_repetition(node, symbol) and not any(
            use.scope.host is not home
            or (use in symbol.writes and use.node.span.start > node.span.start)
            for use in others
        )

    def written_back(self, scope: Scope, symbols: list[Symbol]) -> list[Symbol]:
        """Those that a closure assigns and that their own function reads afterwards."""
        facts, node = self._facts, self._facts.parent_of[scope.function]

        def is_read_later(symbol: Symbol) -> bool:
            repeated = self._outermost_repetition(node, symbol)
            created = (use.node for use in symbol.writes if use.node in facts.creations)
            if repeated and any(facts.is_inside(each, repeated) for each in created):
                repeated = None  # each pass has a variable of its own
            return any(
                use.node.span.start >= node.span.end
                or (repeated and facts.is_inside(use.node, repeated))
                for use in symbol.reads
                if use.scope.host is (symbol.scope and symbol.scope.host)
            )

        return [
            symbol
            for symbol in symbols
            if symbol.writes.within(scope.function, scope.unit)
            and is_read_later(symbol)
        ]

    def _is_callback(self, node: n.Node) -> bool:
        """Whether it is an argument, and not of a built-in that stores it."""
        for outer in self._facts.ancestors(node):
            if isinstance(outer, n.Call):
                action = self._solver.actions.get(outer)
                return not (action and action.rows and action.changed)
            if not isinstance(outer, n.Item | n.Conditional):
                break
        return False

    def is_kept(self, node: n.Node) -> bool:
        """Whether the value of a node may be called after its statement has finished."""
        facts = self._facts
        parent = facts.parent_of[node]
        if is_called(facts, node) or _only_tests(parent):
            return False
        target = None
        if isinstance(parent, n.Declarator) or (
            isinstance(parent, n.Assign)
            and isinstance(facts.parent_of[parent], n.ExprStmt)
        ):
            target = facts.symbol_of.get(parent.target)
        if target and _is_plain_holder(target):
            return self._is_kept_by(target)
        call = facts.parent_of.get(parent)
        if (
            not isinstance(parent, n.Item)
            or not isinstance(call, n.Call)
            or parent.spread
        ):
            return True
        if (
            isinstance(call.callee, n.Attribute)
            and call.callee.name in CALLBACK_METHODS
        ):
            owner = self._solver.types.get(call.callee.owner, t.ANY)
            if not owner.has(t.INSTANCE | t.OBJECT):
                return parent is not call.args[-1]
        action = self._solver.actions.get(call)
        if not action or action.calls_unknown or action.rows or not action.callees:
            return True
        parameters = (
            parameter_for(each.function, call.args, parent) for each in action.callees
        )
        return any(
            not parameter
            or parameter.variadic
            or self._is_kept_by(facts.symbol_of[parameter])
            for parameter in parameters
        )

    def _is_kept_by(self, holder: Symbol) -> bool:
        if holder not in self._keeps:
            self._keeps[holder] = False  # passing it to itself keeps nothing
            self._keeps[holder] = any(
                self.is_kept(use.node) or self._is_in_kept_closure(use.scope, holder)
                for use in holder.reads
            )
        return self._keeps[holder]

    def _is_in_kept_closure(self, scope: Scope, holder: Symbol) -> bool:
        for outer in scope.outwards():
            if outer is holder.scope or outer.role is not ScopeKind.LAMBDA:
                break
            if not outer.is_immediate and self.is_kept(
                self._facts.parent_of[outer.function]
            ):
                return True
        return False

    def _moves_on(self, symbol: Symbol, node: n.Node, scope: Scope) -> bool:
        facts = self._facts
        repeated = self._outermost_repetition(node, symbol)
        for use in symbol.writes:
            if scope in use.scope.outwards():
                if repeated:
                    return True
            elif use.scope.host is not (symbol.scope and symbol.scope.host):
                return True  # another closure assigns its own copy
            elif self._is_assigned_around(use.node, node):
                # With no earlier value, the closure means itself.
                others = [x for x in symbol.writes if scope not in x.scope.outwards()]
                is_first = use is others[0] and (len(others) == 1 or not repeated)
                return bool(symbol.parameter) or not is_first
            elif repeated and facts.is_inside(use.node, repeated):
                return True
            elif use.node.span.start > node.span.start:
                return True
        return False

    def _is_assigned_around(self, target: n.Node, node: n.Node) -> bool:
        assignment = self._facts.parent_of.get(target)
        return isinstance(
            assignment, n.Assign | n.Declarator
        ) and self._facts.is_inside(node, assignment)

    def _outermost_repetition(self, node: n.Node, symbol: Symbol) -> n.Node | None:
        """The widest code around a closure that can run again with the same variable."""
        found = None
        while (node := self._facts.parent_of[node]) is not (
            symbol.scope and symbol.scope.function
        ):
            has_labels = isinstance(node, n.Block) and any(
                isinstance(s, n.Label) for s in node.body
            )
            has_labels |= isinstance(node, n.Switch) and any(
                isinstance(each, n.Goto | n.GotoCase) for each in n.walk(node)
            )
            if has_labels or isinstance(node, (*n.LOOPS, n.Lambda)):
                found = node
            if node not in self._facts.parent_of:
                break
        return found


def _is_plain_holder(symbol: Symbol) -> bool:
    """False for the `f` of `f = |x| => f(x) + 1`, which wraps what it held before."""
    is_read_here = all(use.scope is symbol.scope for use in symbol.reads)
    if symbol.is_global or symbol.is_reference:
        return False
    return len(symbol.writes) == 1 or is_read_here


def _only_tests(node: n.Node) -> bool:
    is_comparison = isinstance(node, n.Binary) and node.op in ("==", "!=", "===", "!==")
    return is_comparison or isinstance(node, n.Is)
