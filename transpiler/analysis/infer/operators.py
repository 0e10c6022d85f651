"""The result of an operator: the library's row, and the overloads of classes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, repeat

from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.heap import classes_in, instances
from transpiler.analysis.infer.members import members_named
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.resolve.symbols import Scope
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def operate(
    solver: Solver,
    scope: Scope,
    symbol: str,
    left: Type,
    *right: Type,
    nodes: Sequence[n.Expr] = (),
) -> Type:
    result = t.NEVER
    plain = left.without(t.INSTANCE) if left.has(t.INSTANCE) else left
    for cls in classes_in(left):
        if member := cls.find(symbol):
            result |= solver.call_member(member, instances([cls]), *right)
        else:
            plain |= instances([cls])
    for member in members_named(solver, symbol) if left.is_unknown else ():
        result |= solver.call_member(member, instances([member.owner]), *right)
    if plain or not left:
        row = solver.facts.table(scope.unit).require(Role.OPERATOR, symbol)
        pairs = zip((plain, *right), chain(nodes, repeat(None)), strict=False)
        args = [Argument(value, node=node) for value, node in pairs]
        result |= solver.call_row(row, t.NEVER, args)
    return result
