"""Whether an error could be raised somewhere, and whether the script could catch it."""

from __future__ import annotations

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.paths import runs_code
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
    n.This,
    n.Lambda,
    n.ListDisplay,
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
        if node in self._facts.faults or (isinstance(node, n.Item) and node.spread):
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
            case n.Step(target=target):
                return types.get(target, t.ANY).within(t.INTEGER)
            case n.Assign(op=op) | n.Binary(op=op):
                operands = t.join(types.get(child, t.ANY) for child in n.children(node))
                if op == "+" and types.get(node, t.ANY).within(t.STRING):
                    return operands.within(t.SCALAR)
                return op in _SAFE_ON_NUMBERS and operands.within(t.INTEGER | t.FLOAT)
            case n.If(test=test) | n.Conditional(test=test):
                return types.get(test, t.ANY).within(t.BOOL)
            case n.Attribute(owner=owner, name=name):
                value = types.get(owner, t.ANY)
                if name == "size" and value.within(t.COLLECTION):
                    return True
                is_there = self._solver.all_define(value, name)
                return is_there and not runs_code(self._solver, node)
            case n.Hole(value=shown, format=None, malformed=None):
                return types.get(shown, t.ANY).within(t.SCALAR)
        return isinstance(node, (*_HARMLESS, n.TupleDisplay))
