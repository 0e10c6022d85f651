"""Whether an error could be raised somewhere, and whether the script could catch it."""

from __future__ import annotations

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
        return self._facts.may_be_caught(node)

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
