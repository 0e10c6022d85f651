"""Lists that serve as rows, such as `['bolt', 12, 0.5]`, and that can be tuples instead.

A tuple has a type for each place. It will do if the script only takes the list apart.
"""

from __future__ import annotations

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.public import is_library, sites_handed_out
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.structs import tests_for_null
from transpiler.analysis.resolve.targets import is_assigned
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_STORING = ("add", "insert", "push", "enqueue")


def rows_for_tuples(solver: Solver) -> set[n.ListDisplay]:
    facts = solver.facts
    displays = {
        node: site
        for node, unit in facts.nodes(n.ListDisplay)
        for site in sites_of(solver.types.get(node, t.NEVER))
        if site.places and facts.table(unit).traits.has_tuples
        if not is_library(facts, unit)
    }
    if not displays or facts.is_snippet:
        return set()
    rows = set(filter(_is_plain, displays.values())) - sites_handed_out(solver)
    meetings: set[frozenset[Site]] = set()
    taken_apart: set[Site] = set()
    for node, value in solver.types.items():
        if value.has(t.LIST) and not rows.isdisjoint(value.refs):
            sites = frozenset(sites_of(value.only(t.LIST)))
            meetings.add(sites)
            if isinstance(node, n.Expr) and _takes_apart(solver, node):
                taken_apart |= sites
            elif not (isinstance(node, n.Expr) and _passes_on(solver, node)):
                rows -= sites
    rows &= taken_apart
    # Those that one variable may hold stay lists, or become tuples, together.
    while mixed := [x for x in meetings if x & rows and not _are_alike(x, rows)]:
        rows.difference_update(*mixed)
    return {node for node, site in displays.items() if site in rows}


def _is_plain(site: Site) -> bool:
    is_changed = site.grows.type or site.shrinks.type or site.overwrites.type
    is_seen = site.is_spelt or site.is_compared
    return not (is_changed or is_seen) and site.items.type.within(t.SCALAR)


def _are_alike(sites: frozenset[Site], rows: set[Site]) -> bool:
    return sites <= rows and len({len(site.places or ()) for site in sites}) == 1


def _takes_apart(solver: Solver, node: n.Expr) -> bool:
    match user := solver.facts.parent_of.get(node):
        case n.Index(owner=owner, index=n.Literal(kind="int")):
            return owner is node and not is_assigned(solver.facts, user)
        case n.Assign(op="", target=n.TupleDisplay(), value=value):
            return value is node
    return False


def _passes_on(solver: Solver, node: n.Expr) -> bool:
    """Whether a use does the same with a tuple."""
    facts = solver.facts
    match user := facts.parent_of.get(node):
        case n.Assign(op="", target=target):
            return not isinstance(target, n.Slice | n.SetDisplay)
        case n.Index(owner=owner):
            return owner is node
        case n.Attribute(name=name):
            return name == "size"
        case n.Conditional(test=test):
            return test is not node
        case n.Binary(op="==" | "!=" | "===" | "!=="):
            return tests_for_null(facts, node)
        case n.Item(spread=False) if isinstance(call := facts.parent_of[user], n.Call):
            if isinstance(method := call.callee, n.Attribute):
                if solver.types[method.owner].without(t.NULL).within(t.COLLECTION):
                    return method.name in _STORING and call.args[-1] is user
            action = solver.actions.get(call)
            return bool(action and action.callees and not action.rows)
        case n.Entry(key=key):
            return key is not node
    holders = n.Item | n.Declarator | n.FieldValue | n.ForEach | n.Return | n.ExprStmt
    return isinstance(user, holders)
