"""Whether an error could be raised somewhere, and whether the script could catch it."""

from __future__ import annotations

from functools import cached_property

from transpiler.analysis.infer import Solver
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_HARMLESS = (
    n.Block,
    n.ExprStmt,
    n.VarDecl,
    n.Declarator,
    n.Literal,
    n.Name,
    n.Item,
    n.Return,
)
_SAFE_ON_NUMBERS = ("", "+", "-", "*", "<", "<=", ">", ">=", "==", "!=", "++", "--")


class Raising:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver

    def may_be_caught(self, node: n.Node, scope: Scope) -> bool:
        """Whether a `try` of the program may be in progress around this node."""
        return self._facts.in_try(node) or scope in self._guarded

    @cached_property
    def _guarded(self) -> set[Scope]:
        facts, solver = self._facts, self._solver
        pending: list[n.Node] = [statement for statement, _ in facts.nodes(n.Try)]
        found = {
            s
            for s, signature in solver.signatures.items()
            if signature.has_escaped and pending
        }
        pending += (scope.function for scope in found)
        while pending:
            for node in n.walk(pending.pop()):
                action = solver.actions.get(node)
                fresh = action.callees.keys() - found if action else set()
                found |= fresh
                pending += (
                    facts.parent_of.get(each.function, each.function) for each in fresh
                )
        return found

    def may_raise(self, code: n.Node) -> bool:
        return not all(map(self._is_harmless, n.walk(code, into_functions=False)))

    def _is_harmless(self, node: n.Node) -> bool:
        types = self._solver.types
        if node in self._facts.faults:
            return False
        match node:
            case n.Assign(
                op="",
                target=n.TupleDisplay(items=left),
                value=n.TupleDisplay(items=right),
            ):
                return len(left) == len(right) and not any(
                    item.spread for item in right
                )
            case n.Assign(op="", target=target):
                return isinstance(target, n.Name)
            case n.Assign(op=op) | n.Binary(op=op) | n.Step(op=op):
                operands = t.join(types.get(child, t.ANY) for child in n.children(node))
                return op in _SAFE_ON_NUMBERS and operands.within(t.INTEGER)
            case n.If(test=test):
                return types.get(test, t.ANY).within(t.BOOL)
        return isinstance(node, (*_HARMLESS, n.TupleDisplay))
