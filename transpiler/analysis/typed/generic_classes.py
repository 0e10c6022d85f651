"""Containers that nothing in the program fills: what they only keep gets a type variable."""

from __future__ import annotations

from collections import defaultdict

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.uses import openings_in
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_MOST_VARIABLES = 3
_BLIND_OPERATORS = ("==", "!=", "===", "!==", "in", "not in", "contains", "??")
_KEEPING = (
    *(n.ExprStmt, n.Declarator, n.Return, n.Yield, n.Field, n.FieldValue, n.Entry),
    *(n.Hole, n.Arm),
)


def class_variables(solver: Solver) -> dict[ClassInfo, dict[Opening, int]]:
    """For each generic class, the number of the variable that each value stands under."""
    if not solver.has_openings or solver.is_disabled:
        return {}
    group_of = _groups(solver)
    used = {
        group_of[opening]
        for node, value in solver.types.items()
        if isinstance(node, n.Expr)
        and openings_in(value)
        and not _is_blind(solver, node)
        for opening in openings_in(value)
    }
    found: dict[ClassInfo, dict[Opening, int]] = defaultdict(dict)
    for cls in solver.facts.classes.values():
        if cls.parent or cls.subclasses or not cls.decl:
            continue
        contents = (
            inside
            for member in cls.fields()
            for inside in solver.deep(
                solver.field_cells[member].type.only(t.COLLECTION)
            )
        )
        kept = {
            group_of[x]
            for each in contents
            if each.is_traced
            for x in openings_in(each)
        }
        own = [
            group_of[Opening(node)]
            for node in n.walk(cls.decl)
            if Opening(node) in group_of
        ]
        groups = [
            each for each in dict.fromkeys(own) if each in kept and each not in used
        ]
        for number, group in enumerate(groups[:_MOST_VARIABLES]):
            found[cls].update(dict.fromkeys(group, number))
    return dict(found)


def _groups(solver: Solver) -> dict[Opening, frozenset[Opening]]:
    """Values that meet in one place are of one type."""
    cells = [cell for site in solver.sites.values() for cell in site.cells]
    cells += (cell for each in solver.signatures.values() for cell in each.parameters)
    cells += solver.field_cells.values()
    group_of: dict[Opening, frozenset[Opening]] = {}
    for value in (*solver.types.values(), *(cell.type for cell in cells)):
        if openings := openings_in(value):
            group = frozenset(openings).union(*(group_of.get(x, ()) for x in openings))
            group_of.update(dict.fromkeys(group, group))
    return group_of


def _is_blind(solver: Solver, node: n.Expr) -> bool:
    """Whether a use makes sense for a value of any type."""
    match user := solver.facts.parent_of[node]:
        case n.Binary(op="+", left=left, right=right):
            return solver.types.get(left, t.ANY).within(t.STRING) and right is node
        case n.Binary(op=op) | n.Assign(op=op):
            return not op or op in _BLIND_OPERATORS
        case n.Index(index=key):
            return key is node
        case n.Conditional(test=first) | n.ForEach(source=first):
            return first is not node
        case n.Item(spread=spread):
            call = solver.facts.parent_of[user]
            action = solver.actions.get(call)
            name = getattr(getattr(call, "callee", None), "name", "")
            is_function = isinstance(call, n.Call) and isinstance(call.callee, n.Name)
            is_built_in = is_function and not (
                action and (action.callees or action.calls_unknown)
            )
            return not spread and (
                not is_built_in or name in ("print", "println", "format")
            )
    return isinstance(user, _KEEPING)
