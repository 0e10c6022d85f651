"""The kinds of argument for which a function always raises. No annotation lists them."""

from __future__ import annotations

from collections.abc import Iterator

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.descriptions import descriptions_in
from transpiler.analysis.infer.documented import documented_type
from transpiler.analysis.infer.members import find_targets
from transpiler.analysis.infer.nullness import always_evaluates
from transpiler.analysis.infer.uses import type_from_own_uses
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_void_probe, works_on_null
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_LEAVING = (n.Return, n.Goto, n.Yield)


def accepted_type(solver: Solver, symbol: Symbol) -> Type:
    """What a parameter is given, less what cannot get through the body."""
    assert symbol.parameter and symbol.scope
    given = accepted = solver.parameter_cell(symbol).type
    if symbol.parameter.variadic:
        return given
    if given.is_unknown and not descriptions_in(given):
        return _meant_type(solver, symbol) or given
    if given.kinds.bit_count() < 2:
        return given
    if symbol.parameter.required or solver.nullness.is_always_dereferenced(symbol):
        accepted = accepted.without(t.NULL)
    table = solver.facts.table(symbol.scope.unit)
    for access in _sure_accesses(solver.facts, symbol):
        if not works_on_null(table, access):
            accepted = accepted.without(t.NULL)
        for name in accepted.only(t.SCALAR | t.COLLECTION).kind_names:
            kind = accepted.only(t.BY_NAME.get(name, t.NEVER))
            if kind and isinstance(access, n.Attribute):
                if not find_targets(solver, symbol.scope, kind, access.name).rows:
                    accepted = accepted.without(kind)
    default = symbol.parameter.default
    if default and default.kind == "null":
        accepted |= t.NULL
    return accepted if accepted.without(t.NULL) else given


def _meant_type(solver: Solver, symbol: Symbol) -> Type | None:
    """For a parameter that gets unknown values: the one type that the body can work with.

    The body is right for any value, and so for these.
    """
    assert symbol.parameter
    given = solver.parameter_cell(symbol).type
    opening = Opening(symbol.parameter)
    is_declared = opening in solver.expected and opening not in solver.clues
    if is_declared or solver.is_disabled:
        return None
    meant = documented_type(solver.facts, symbol.parameter)
    accesses = _sure_accesses(solver.facts, symbol)
    if not meant and any(isinstance(each, n.Attribute) for each in accesses):
        meant = type_from_own_uses(solver, symbol)
    known = given.without(t.ANY | t.NULL)
    if (
        not meant
        or not meant.within(t.SCALAR | t.BLOB | t.INSTANCE)
        or symbol.parameter.default
    ):
        return None
    fits = known.kinds & ~meant.kinds == 0 and known.refs <= meant.refs
    return meant if fits and not symbol.writes else None


def _sure_accesses(
    facts: Facts, symbol: Symbol
) -> Iterator[n.Attribute | n.Index | n.Slice]:
    """Those that every call reaches, unless it raises first."""
    assert symbol.scope
    unit, body = symbol.scope.unit, symbol.scope.function.body
    is_its_own = all(use.scope is symbol.scope for use in symbol.writes)
    for statement in body.body if body and is_its_own else ():
        if symbol.writes.within(statement, unit):
            return
        for use in symbol.reads.within(statement, unit):
            access = facts.parent_of[use.node]
            if (
                isinstance(access, n.Attribute | n.Index | n.Slice)
                and access.owner is use.node
            ):
                is_lenient = access.optional or is_void_probe(facts, access)
                if not is_lenient and _is_always_evaluated(facts, access, statement):
                    yield access
        if any(
            isinstance(x, _LEAVING) for x in n.walk(statement, into_functions=False)
        ):
            return


def _is_always_evaluated(facts: Facts, node: n.Node, statement: n.Stmt) -> bool:
    while node is not statement and always_evaluates(facts.parent_of[node], node):
        node = facts.parent_of[node]
    return node is statement
