"""Quotients that are only ever used as positions, and so can be whole from the start."""

from __future__ import annotations

from typing import TYPE_CHECKING

from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver


def is_position(solver: Solver, node: n.Node) -> bool:
    """Whether it is used as a position or a count, which drops its fraction."""
    match solver.facts.parent_of.get(node):
        case n.Binary(op="*", left=left, right=count):
            repeated = solver.types.get(left, t.ANY)
            return count is node and repeated.within(t.STRING | t.LIST)
        case n.Index(owner=owner) | n.Slice(owner=owner):
            indexed = solver.types.get(owner, t.ANY).without(t.NULL)
            return owner is not node and indexed.within(t.INDEXED)
    return False


def stored_positions(solver: Solver) -> set[n.Binary]:
    """`mid = n / 2` and `swap(i, i / 2)`, if the variable serves only in `items[mid]`."""
    found = set()
    for node, _ in solver.facts.nodes(n.Binary) if not solver.exact else ():
        if node.op == "/" and solver.types.get(node, t.ANY).within(t.RATIONAL):
            operands = solver.types[node.left] | solver.types[node.right]
            holder = _holder(solver, node)
            if operands.within(t.INT) and holder and holder.reads:
                is_own = solver.facts.liveness.ranges_of(holder)
                if is_own and all(is_position(solver, x.node) for x in holder.reads):
                    found.add(node)
    return found


def _holder(solver: Solver, value: n.Expr) -> Symbol | None:
    facts = solver.facts
    match user := facts.parent_of.get(value):
        case n.Declarator(target=target):
            return facts.symbol_of.get(target)
        case n.Assign(op="", target=n.Name() as target):
            is_statement = isinstance(facts.parent_of[user], n.ExprStmt)
            return facts.symbol_of.get(target) if is_statement else None
        case n.Item(spread=False) if isinstance(call := facts.parent_of[user], n.Call):
            action = solver.actions.get(call)
            is_known = action and not (action.calls_unknown or action.rows)
            if action and is_known and len(action.callees) == 1:
                [callee] = action.callees
                is_named = getattr(call.callee, "name", None) == callee.function.name
                given = parameter_for(callee.function, call.args, user)
                if given and is_named and not (given.variadic or given.by_reference):
                    return facts.symbol_of[given]
    return None
