"""Naming what an expression reads, so that facts can be kept about it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from transpiler.analysis.infer.guards import Path
from transpiler.analysis.infer.state import ITEM
from transpiler.library.rows import Effect
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver


def path_of(solver: Solver, node: n.Expr) -> Path | None:
    """Names what an expression reads, if reading it runs no code."""
    match node:
        case n.Name() if node in solver.facts.symbol_of:
            symbol = solver.facts.symbol_of[node]
            return (symbol.split_from or symbol,)
        case n.This():
            return ("this",)
        case n.Literal(kind="int" | "string", value=value):
            return ((value,),)
        case n.Assign(target=n.Name() as target):
            return path_of(solver, target)
        case n.Attribute(owner=owner, name=name) if _is_data(solver, node):
            base = path_of(solver, owner)
            is_builtin = solver.types.get(owner, t.ANY).has(t.COLLECTION | t.BLOB)
            return base and (*base, f".{name}", *([ITEM] if is_builtin else []))
        case n.Index(owner=owner, index=index) if _is_data(solver, node):
            base, key = path_of(solver, owner), path_of(solver, index)
            return base and key and (*base, ITEM, *key, ITEM)
    return None


def _is_data(solver: Solver, node: n.Attribute | n.Index) -> bool:
    owner = solver.types.get(node.owner, t.ANY)
    return not runs_code(solver, node) and not owner.may_be(t.RESOURCE)


def runs_code(solver: Solver, *nodes: n.Node) -> bool:
    """Whether one of these, apart from its operands, may call the script's own code."""
    actions = filter(None, map(solver.actions.get, nodes))
    return any(action.callees for action in actions)


def changes_nothing(solver: Solver, code: n.Node) -> bool:
    """Whether every path means the same before, during and after some code."""
    for node in n.walk(code):
        if isinstance(node, n.Assign | n.Step | n.SwitchExpr | n.Is):
            return False
        action = solver.actions.get(node)
        if action and (action.callees or action.calls_unknown):
            return False
        if action and action.effect is not Effect.NONE:
            return False
    return True
