"""Giving each global one home, and settling the variables that are local only sometimes."""

from __future__ import annotations

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.import_graph import ImportGraph
from transpiler.analysis.resolve.namespace import Existence, Namespace, code_of
from transpiler.analysis.resolve.scratch import localise_scratch_variables
from transpiler.analysis.resolve.symbols import (
    Scope,
    ScopeKind,
    Symbol,
    SymbolKind,
    Use,
)
from transpiler.codes import notes
from transpiler.program import Unit
from transpiler.syntax import nodes as n


def settle_storage(facts: Facts, space: Namespace) -> None:
    localise_scratch_variables(facts)
    _merge_borrowed(facts, space)
    _settle_stand_ins(facts, space)
    for symbols in space.namesakes():
        _merge_namesakes(facts, space, symbols)
    graph = facts.import_graph
    for symbol in facts.symbols:
        is_evaluated = facts.is_evaluated(symbol)
        if symbol.kind is SymbolKind.UNDEFINED:
            is_evaluated = any(
                use.scope.unit in facts.evaluating for use in symbol.uses
            )
        elif not symbol.is_global:
            continue
        # Text evaluated at run time needs all of a program's globals in one namespace.
        symbol.is_shared |= facts.is_snippet or (is_evaluated and len(facts.units) > 1)
        if symbol.scope is None:
            continue
        symbol.is_transient |= is_evaluated or facts.is_snippet
        home = symbol.scope.unit
        for use in symbol.uses:
            user = use.scope.unit
            if user is not home and (
                symbol.is_transient
                or not _is_loaded_for(facts, graph, use, home)
                or (not graph.loads(user, home) and _can_be_missing(facts, use))
            ):
                _share(
                    facts, symbol, use, f"`{symbol.name}` belongs to {home.source.path}"
                )
                break


def _can_be_missing(facts: Facts, use: Use) -> bool:
    """Whether a use of a name is fine even if the import that brings it has not run."""
    user = facts.parent_of.get(use.node)
    is_assigned = isinstance(user, n.Assign) and user.target is use.node and not user.op
    return is_assigned or isinstance(user, n.Is)


def _is_loaded_for(facts: Facts, graph: ImportGraph, use: Use, home: Unit) -> bool:
    """Whether an import that has surely run by then brings the script that defines a name."""
    for node, library in use.scope.unit.imports.items():
        if graph.loads(library, home) and node in facts.parent_of:
            place = facts.scope_around(node, use.scope.unit).root
            if place.role is ScopeKind.SCRIPT or place is use.scope.root:
                return True
    return False


def absorb(facts: Facts, kept: Symbol, merged: Symbol) -> None:
    """Make all uses of one symbol uses of another."""
    facts.move_uses({use.node for use in merged.uses}, merged, kept)
    kept.declarations += merged.declarations
    kept.is_transient |= merged.is_transient
    kept.is_probed |= merged.is_probed
    merged.declarations = []
    for ending in facts.ends_with.values() if merged.is_global else ():
        ending[:] = (kept if each is merged else each for each in ending)
    if merged.scope:
        merged.scope.symbols.pop(merged.name, None)
    for decl, parent in facts.parent_symbol.items():
        if parent is merged:
            facts.parent_symbol[decl] = kept


def _merge_borrowed(facts: Facts, space: Namespace) -> None:
    """A name that a library takes from its importers is one variable in all of them."""
    for symbol in list(facts.symbols):
        users = {use.scope.unit: use for use in symbol.uses}
        kept = symbol.stands_for or symbol
        for unit, use in users.items() if kept.is_global else ():
            own = space.own_or_imported(unit, kept.name)
            if own and (own is kept or own.is_exported):
                continue
            for other in space.defined_elsewhere(unit, kept.name):
                if other is not kept and other.uses:
                    _share(facts, kept, use, f"several scripts define `{kept.name}`")
                    if other.kind is not kept.kind:
                        kept.kind = SymbolKind.VARIABLE
                    absorb(facts, kept, other)
                    for local in facts.symbols:
                        if local.stands_for is other:
                            local.stands_for = kept


def _settle_stand_ins(facts: Facts, space: Namespace) -> None:
    """Such a variable can simply be the global, unless something could tell."""
    stand_ins = [symbol for symbol in facts.symbols if symbol.stands_for]
    users: dict[Symbol, set[Scope]] = {}
    for local in stand_ins:
        assert local.stands_for and local.scope
        target = local.stands_for
        users.setdefault(target, {use.scope.frame for use in target.uses}).add(
            local.scope.frame
        )
    for local in stand_ins:
        assert local.stands_for and local.scope
        target, scope = local.stands_for, local.scope
        is_reentered = any(
            code_of(scope) in space.reach.callers(code_of(other))
            for other in users[target]
            if other.role is not ScopeKind.SCRIPT
        )
        is_captured = any(use.scope.host is not scope.host for use in local.uses)
        is_declared = local.parameter or any(
            isinstance(facts.parent_of.get(use.node), n.Declarator | n.Try)
            for use in local.writes
        )
        is_imported = target.scope is not None and target.scope.unit is not scope.unit
        # A read that fails in the script would find what the local has left.
        is_missed = any(
            space.existence(use.scope, target) is not Existence.ALWAYS
            for use in target.reads
            if use.scope.host.role is not ScopeKind.SCRIPT
        )
        if is_reentered or is_captured or is_declared or is_imported or is_missed:
            target.is_transient = True
    # Once one function tests whether the global exists, no other may create it.
    for local in stand_ins:
        assert local.stands_for and local.scope
        target, scope = local.stands_for, local.scope
        if target.is_transient:
            mention = n.Name(scope.function.span, target.name)
            facts.parent_of[mention] = scope.function
            target.reads.append(Use(mention, scope))
            target.writes.append(target.reads[-1])
            message = f"`{local.name}` is the global of that name on some calls only"
            fix = f"if a local was meant, declare it with `var {local.name}`"
            facts.report(
                scope.unit, notes.GLOBAL_OR_LOCAL, local.writes[0].node, message, fix
            )
        else:
            local.stands_for = None
            facts.creations.difference_update(use.node for use in local.writes)
            absorb(facts, target, local)


def _merge_namesakes(facts: Facts, space: Namespace, symbols: list[Symbol]) -> None:
    """Globals of one name that meet in a run are one variable: the last loaded wins."""

    def is_visible_elsewhere(symbol: Symbol) -> bool:
        return any(
            use.scope.host is not symbol.scope for use in symbol.reads + symbol.writes
        )

    def is_read_after_an_import(symbol: Symbol) -> bool:
        assert symbol.scope
        return bool(symbol.reads) and symbol.name in space.imported[symbol.scope.unit]

    exported = [symbol for symbol in symbols if symbol.is_exported]
    for kept in exported:
        if not kept.uses or not (
            is_visible_elsewhere(kept) or is_read_after_an_import(kept)
        ):
            continue
        assert kept.scope
        unit = kept.scope.unit
        for other in exported:
            if other is not kept and other.uses and space.meets(other, unit):
                assert other.scope
                reason = f"{other.scope.unit.source.path} also defines `{kept.name}`"
                _share(facts, kept, (kept.writes or kept.reads)[0], reason)
                if other.kind is not kept.kind:
                    kept.kind = SymbolKind.VARIABLE
                absorb(facts, kept, other)


def _share(facts: Facts, symbol: Symbol, use: Use, reason: str) -> None:
    if not symbol.is_shared:
        symbol.is_shared = True
        fix = "pass it as an argument, or give it one home that its users import"
        message = f"{reason}, so it is kept in the shared-state module"
        facts.report(use.scope.unit, notes.SHARED_STATE, use.node, message, fix)
