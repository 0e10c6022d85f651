"""Maps that are still being filled in, and that only one variable holds.

There `row['units'] = int(row['units'])` replaces the column's type, and does not add to
it. The map counts as a new one from then on, with a site of its own.
"""

from __future__ import annotations

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Each store copies every column. A map with more is a lookup table, and no row.
_MOST_COLUMNS = 64
_LONGEST_DRAFT = 100  # statements, so that a long script stays linear


def draft_stores(facts: Facts) -> set[n.Index]:
    """The targets with a constant key that are assigned before a map has another holder."""
    found: set[n.Index] = set()
    for display, unit in facts.nodes(n.MapDisplay):
        store = facts.parent_of[display]
        statement = facts.parent_of.get(store)
        match store, statement:
            case (n.Assign(op="", target=n.Name() as name), n.ExprStmt()) | (
                n.Declarator(target=name),
                n.VarDecl(declarators=[_]),
            ):
                symbol = facts.symbol_of.get(name)
                assert isinstance(statement, n.Stmt)
                if symbol and symbol.is_private and not symbol.parameter:
                    found.update(_stores_after(facts, unit, statement, symbol))
    return found


def _stores_after(
    facts: Facts, unit: Unit, start: n.Stmt, symbol: Symbol
) -> list[n.Index]:
    found = []
    for statement in facts.following(start, _LONGEST_DRAFT):
        users = (
            facts.parent_of[use.node] for use in symbol.reads.within(statement, unit)
        )
        is_indexed = all(
            isinstance(user, n.Index)
            and facts.symbol_of.get(user.owner) is symbol
            and facts.symbol_of.get(user.index) is not symbol
            for user in users
        )
        if (
            not is_indexed
            or isinstance(statement, n.Label)
            or symbol.writes.within(statement, unit)
        ):
            break
        match statement:
            case n.ExprStmt(
                value=n.Assign(
                    op="", target=n.Index(index=n.Literal(kind="string")) as target
                )
            ) if (facts.symbol_of.get(target.owner) is symbol):
                found.append(target)
    return found if len(found) <= _MOST_COLUMNS else []


def replaces_column(
    w: Walker, target: n.Index, owner: Type, value: Type, by: n.Node
) -> bool:
    """Follow a store into a draft, if it is one."""
    solver, sites = w.solver, sites_of(owner)
    if target not in solver.draft_stores or not owner.within(t.MAP) or len(sites) != 1:
        return False
    symbol, key = w.facts.symbol_of[target.owner], solver.types[target.index]
    if not w.is_tracked(symbol) or solver.variables[symbol].is_public:
        return False
    draft, site = sites[0], solver.site(t.MAP, target)
    if site not in solver.displayed:
        solver.displayed.add(site)
        draft.successor = site
        site.sure_keys = draft.sure_keys | {key.constant}
        site.replaced = draft.replaced | {key.constant}
    _carry_over(solver, draft, site, key.constant)
    with w.acting(by):
        solver.fill(site, value, key)
        solver.note_change(owner | t.referring_to(site))
    w.assign(symbol, t.referring_to(site))
    w.learn(w.has_key_path(target.owner, w.path(target.index)), t.referring_to(site))
    return True


def _carry_over(solver: Solver, draft: Site, site: Site, key: str) -> None:
    computed = solver.read(draft.entries[None])
    for name, cell in list(draft.entries.items()):
        if name not in (key, None) and solver.read(cell):
            kept = cell.type | (computed if name in draft.replaced else t.NEVER)
            solver.fill(site, kept, t.constant(t.STRING, name))
    solver.write(site.earlier, computed | solver.read(draft.earlier))
    solver.write(site.items, site.earlier.type)
    solver.write(site.keys, solver.read(draft.keys))
