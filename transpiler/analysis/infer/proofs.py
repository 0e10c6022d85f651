"""Proving a row's claim about its operands, such as `0 <= start <= len(self)`."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.guards import NO_GUARDS, Sign
from transpiler.analysis.infer.measures import ZERO, Bounds, Measures, sign_of_type
from transpiler.analysis.infer.paths import changes_nothing
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

# The sign that `left - right` must have.
_SIGNS: dict[type, Sign] = {
    ast.Lt: Sign.NEGATIVE,
    ast.LtE: Sign.NOT_POSITIVE,
    ast.Gt: Sign.POSITIVE,
    ast.GtE: Sign.NOT_NEGATIVE,
    ast.Eq: Sign.ZERO,
    ast.NotEq: Sign.NOT_ZERO,
}


def proves(solver: Solver, operands: Mapping[str, Argument], claim: str) -> bool:
    """A claim compares sums of integers and `len`s, or any real number with 0."""
    chain, prover = _parsed(claim), _Prover(solver, operands)
    links = zip(
        [chain.left, *chain.comparators], chain.ops, chain.comparators, strict=False
    )
    return all(prover.gap(left, right) in _SIGNS[type(op)] for left, op, right in links)


@cache
def _parsed(claim: str) -> ast.Compare:
    chain = ast.parse(claim, mode="eval").body
    assert isinstance(chain, ast.Compare)
    return chain


class _Prover:
    def __init__(self, solver: Solver, operands: Mapping[str, Argument]) -> None:
        self._operands = operands
        nodes = [each.node for each in operands.values() if each.node]
        guards, *others = [solver.guards.get(x, NO_GUARDS) for x in nodes] or [
            NO_GUARDS
        ]
        # An operand with an effect could change what a name in another stands for.
        self._is_steady = all(changes_nothing(solver, node) for node in nodes)
        is_agreed = self._is_steady and all(each == guards for each in others)
        self._measures = Measures(solver, guards if is_agreed else NO_GUARDS, {})

    def _node(self, value: Argument) -> n.Expr | None:
        return value.node if self._is_steady else None

    def gap(self, left: ast.expr, right: ast.expr) -> Sign:
        bounds = self._bounds(left).plus(self._bounds(right), -1)
        low, high = map(self._measures.least, (bounds, ZERO.plus(bounds, -1)))
        found = Sign.between(low, -high)
        match left, right:
            case ast.Name(id=name), ast.Constant(value=0):
                found &= self._sign(self._operands[name])
            case ast.Constant(value=0), ast.Name(id=name):
                found &= self._sign(self._operands[name]).negated
        return found

    def _sign(self, value: Argument) -> Sign:
        node = self._node(value)
        return sign_of_type(value.type) & (
            self._measures.sign(node) if node else Sign.ANY
        )

    def _bounds(self, term: ast.expr) -> Bounds:
        match term:
            case ast.Constant(value=int(number)):
                return Bounds.between(number, number)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return ZERO.plus(self._bounds(operand), -1)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                times = 1 if isinstance(op, ast.Add) else -1
                return self._bounds(left).plus(self._bounds(right), times)
            case ast.Call(func=ast.Name(id="len"), args=[ast.Name(id=name)]):
                value = self._operands[name]
                return self._measures.size(self._node(value), value.type)
        assert isinstance(term, ast.Name), ast.dump(term)
        value = self._operands[term.id]
        if not value.type.within(t.INTEGER):
            return Bounds()
        known = Bounds.between(value.type.low, value.type.high)
        node = self._node(value)
        return self._measures.integer(node).meet(known) if node else known
