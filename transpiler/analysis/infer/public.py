"""What Python code can reach, and so may fill with any value of its annotated type."""

from __future__ import annotations

import math
from collections.abc import Iterator

from transpiler.analysis.infer.cells import Cell, Site
from transpiler.analysis.infer.entry_checks import (
    checked_parameters,
    keeps_its_sign,
    least_value,
)
from transpiler.analysis.infer.heap import (
    classes_in,
    common_ancestors,
    concrete_family,
    instances,
    sites_of,
)
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.structs import find_structs, reconcile
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol, SymbolKind
from transpiler.analysis.resolve.targets import is_main_test
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def is_public(facts: Facts, scope: Scope) -> bool:
    """Whether Python code can call it by name."""
    if scope.role is ScopeKind.INITIALISER:
        return bool(scope.parameters)  # a record's constructor
    if scope.role is not ScopeKind.METHOD:
        return scope.role is ScopeKind.FUNCTION
    holder = facts.parent_of[scope.function]
    assert isinstance(holder, n.Member | n.Accessor)
    return isinstance(holder, n.Constructor) or holder.scope != "private"


def open_to_python(solver: Solver) -> None:
    """Mark the parameters, fields, results and globals that Python can supply."""
    facts = solver.facts
    solver.entry_checks = {} if solver.is_disabled else checked_parameters(facts)
    for scope, signature in solver.signatures.items():
        if is_public(facts, scope):
            for symbol, cell in zip(
                scope.parameters, signature.parameters, strict=True
            ):
                cell.is_public = symbol not in solver.entry_checks
            if scope.owner and not scope.is_static:
                signature.this.is_public = True
                signature.result.is_public = _can_be_overridden(facts, scope)
                signature.yields.is_public = signature.result.is_public
    for member in _public_fields(facts):
        is_final = isinstance(member.node, n.Field) and member.node.is_final
        if member.write_scope in ("public", "protected") and not is_final:
            solver.field_cells[member.original].is_public = True
    for symbol in facts.symbols:
        if _is_setting(facts, symbol):
            solver.variables[symbol].is_public = True


def _can_be_overridden(facts: Facts, scope: Scope) -> bool:
    cls, holder = scope.owner, facts.parent_of.get(scope.function)
    if isinstance(holder, n.Accessor):
        holder = facts.parent_of[holder]
    assert cls
    if not isinstance(holder, n.Member) or holder.is_final:
        return False
    is_base = bool(cls.subclasses) or cls.modifier == "abstract"
    is_final = cls.modifier == "final" or cls.is_record
    return is_base or (cls.unit not in facts.entries and not is_final)


def _public_fields(facts: Facts) -> Iterator[Member]:
    for cls in facts.classes.values():
        for member in cls.members.values():
            if member.kind is MemberKind.FIELD and member.scope != "private":
                yield member


def _is_constant(facts: Facts, field: Member) -> bool:
    """A script's own table, which its name and modifiers ask callers to leave alone."""
    is_final = isinstance(field.node, n.Field) and field.node.is_final
    is_own = field.owner.unit is not None and not is_library(facts, field.owner.unit)
    return is_own and is_final and field.is_static and field.name.isupper()


def _is_setting(facts: Facts, symbol: Symbol) -> bool:
    """Whether it is a library's variable, which those who import it may assign."""
    if not (symbol.scope and symbol.is_exported and symbol.kind is SymbolKind.VARIABLE):
        return False
    is_constant = symbol.name.isupper() and len(symbol.writes) == 1
    return not is_constant and is_library(facts, symbol.scope.unit)


def is_library(facts: Facts, unit: Unit) -> bool:
    """Also a script that is converted without its importers: it only declares."""
    return unit not in facts.entries or all(
        _only_declares(facts, each) for each in unit.tree.block.body
    )


def _only_declares(facts: Facts, statement: n.Stmt) -> bool:
    match statement:
        case n.ExprStmt(value=value):
            return isinstance(value, n.Assign)
        case n.If(test=test):
            return is_main_test(facts, test)
    return isinstance(statement, n.FunctionDecl | n.ClassDecl | n.VarDecl | n.Import)


def close_contracts(solver: Solver) -> None:
    """Widen what has been inferred until it holds for all that the annotations admit."""
    while True:
        _open_what_is_handed_out(solver)
        _drop_needless_checks(solver)
        _cover_assignments(solver)
        for cls in sorted(solver.escaped_classes & solver.shown_classes, key=hash):
            solver.show(t.join(solver.show_fields(cls)), t.STRING)
        if not solver.worklist.dirty:
            solver.structs = find_structs(solver)
            reconcile(solver)
        if not solver.worklist.dirty:
            _fill_gaps(solver)
        if not solver.worklist.dirty:
            return
        solver.settle()


def _open_what_is_handed_out(solver: Solver) -> None:
    """Python can call the closures that it gets, and change the collections."""
    facts = solver.facts
    shared = [
        solver.field_cells[each.original]
        for each in _public_fields(facts)
        if not _is_constant(facts, each)
    ]
    for fields in solver.dynamic_fields.values():
        for name in (each for each in fields if not each.startswith("_")):
            solver.make_public(fields[name])
            shared.append(fields[name])
    results = _public_results(solver)
    results += (
        cell
        for signature in solver.signatures.values()
        if signature.is_replaceable
        for cell in signature.parameters
    )
    variables = {s: cell for s, cell in solver.variables.items() if s.is_global}
    kept = {site for c in solver.field_cells.values() for site in sites_of(c.type)}
    for cell in shared:
        solver.publish(cell.type.only(t.COLLECTION | t.OBJECT))
    for site in (site for cell in results for site in sites_of(cell.type)):
        if site in kept:
            solver.publish(t.referring_to(site))
    for symbol, cell in variables.items():
        if symbol.scope and any(
            u.scope.unit is not symbol.scope.unit for u in symbol.uses
        ):
            solver.publish(cell.type.only(t.COLLECTION | t.OBJECT))
    for ref in _reachable([*shared, *results, *variables.values()]):
        if isinstance(ref, Scope) and not solver.signatures[ref].is_handed_out:
            solver.signatures[ref].is_handed_out = True
            for cell in (
                solver.signatures[ref].parameters if not is_public(facts, ref) else ()
            ):
                solver.make_public(cell)


def _public_results(solver: Solver) -> list[Cell]:
    return [
        cell
        for scope, signature in solver.signatures.items()
        if is_public(solver.facts, scope) or signature.is_handed_out
        for cell in (signature.result, signature.yields)
    ]


def sites_handed_out(solver: Solver) -> set[Site]:
    """The collections that Python gets from a call or finds in a field."""
    fields = (solver.field_cells[x.original] for x in _public_fields(solver.facts))
    found = _reachable([*fields, *_public_results(solver)])
    return {ref for ref in found if isinstance(ref, Site)}


def _reachable(cells: list[Cell]) -> list[t.Referent]:
    found: dict[t.Referent, None] = {}
    while cells:
        for ref in cells.pop().type.refs:
            if ref not in found and not isinstance(ref, ClassInfo):
                found[ref] = None
                cells += ref.cells if isinstance(ref, Site) else ()
    return list(found)


def _drop_needless_checks(solver: Solver) -> None:
    for symbol in list(solver.entry_checks):
        cell = solver.parameter_cell(symbol)
        if keeps_its_sign(solver, symbol):
            solver.write(cell, cell.type.between(least_value(solver, symbol), math.inf))
        else:
            del solver.entry_checks[symbol]
            solver.make_public(cell)


def _cover_assignments(solver: Solver) -> None:
    """A parameter that a branch or loop may set to null, or to a float, is annotated so."""
    facts = solver.facts
    for scope, signature in solver.signatures.items():
        for symbol, cell in zip(scope.parameters, signature.parameters, strict=True):
            if (
                cell.is_public
                and symbol.parameter
                and symbol.parameter.by_reference
                and symbol.reads
            ):
                # What it hands back comes in again, under the same annotation.
                solver.write(cell, solver.variables[symbol].type)
            for use in symbol.writes if cell.is_public and cell.type else ():
                statements = [
                    x for x in facts.ancestors(use.node) if isinstance(x, n.Stmt)
                ]
                is_conditional = len(statements) > 2  # itself and the body
                if (
                    is_conditional
                    and symbol.parameter
                    and not symbol.parameter.variadic
                ):
                    kinds = t.NULL | (t.REAL if cell.type.within(t.REAL) else t.NEVER)
                    kinds |= cell.type.only(t.INSTANCE)
                    solver.write(cell, solver.stored.get(use.node, t.NEVER).only(kinds))


def _width(solver: Solver, value: t.Type) -> int:
    """How many members its annotation has, at most."""
    variants = {
        solver.structs.get(site)
        or (
            site.kind,
            *(_outline(solver, cell.type) for cell in (site.keys, site.items)),
        )
        for site in sites_of(value)
        if site.items.type or site in solver.structs or site.slots
    }
    plain = t.families(value.without(t.COLLECTION | t.OBJECT | t.INSTANCE))
    return len(plain) + len(variants) + len(common_ancestors(classes_in(value)))


def _outline(solver: Solver, value: t.Type) -> object:
    named = (solver.structs.get(site) for site in sites_of(value))
    return frozenset([*t.families(value), *common_ancestors(classes_in(value)), *named])


def _fill_gaps(solver: Solver) -> None:
    """An annotation cannot say that a collection is empty, or list a tuple's lengths."""
    cells = [
        (cell, scope.unit)
        for scope, signature in solver.signatures.items()
        for cell in signature.parameters
        if cell.is_public
    ]
    seen: set[tuple[Cell, Unit]] = set()
    while cells:
        cell, unit = cells.pop()
        if (cell, unit) in seen:
            continue
        seen.add((cell, unit))
        value = cell.type
        for cls in common_ancestors(classes_in(value)):
            # A library names its own base class, and not its caller's subclass.
            graph = solver.facts.import_graph
            own = (x for x in cls.lineage() if x.unit and graph.may_load(unit, x.unit))
            solver.write(cell, instances(concrete_family(next(own, cls))))
        for kind in (t.LIST, t.SET, t.MAP, t.QUEUE, t.STACK):
            sites = sites_of(value.only(kind))
            if sites and not any(site.items.type for site in sites):
                solver.fill(sites[0], t.ANY, t.ANY if kind is t.MAP else t.NEVER)
        tuples = sites_of(value.only(t.TUPLE))
        lengths = {site.slots and len(site.slots) for site in tuples}
        if len(lengths) > 1 or not all(lengths):
            # A tuple may contain itself, so one that is made here serves its own items.
            site = solver.gap_tuples.get(cell) or solver.site(t.TUPLE, cell)
            solver.gap_tuples[site.items] = site
            solver.fill(site, solver.items(value.only(t.TUPLE)) or t.ANY)
            solver.write(cell, t.referring_to(site))
        if _width(solver, value) > t.WIDEST_UNION:
            solver.write(cell, t.ANY)
        cells += ((each, unit) for site in sites_of(value) for each in site.cells)
