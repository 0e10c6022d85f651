"""Whole-program type inference, by abstract interpretation to a fixed point.

A collection's type is the set of places that may have created it, so what is stored
through one name is known through every alias. When unsure, the answer is "unknown".
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial

from transpiler.analysis.infer import calls, expressions, statements
from transpiler.analysis.infer.cells import Generic, Opening
from transpiler.analysis.infer.drafts import draft_stores
from transpiler.analysis.infer.generics import find_generics
from transpiler.analysis.infer.heap import instances
from transpiler.analysis.infer.instantiating import mixes_callers
from transpiler.analysis.infer.list_rows import rows_for_tuples
from transpiler.analysis.infer.outside import call_the_uncalled, supply_expected
from transpiler.analysis.infer.positions import stored_positions
from transpiler.analysis.infer.public import close_contracts, open_to_python
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stability import Stability
from transpiler.analysis.infer.stub_checks import check_against_stubs
from transpiler.analysis.infer.stubs import read_stubs
from transpiler.analysis.infer.uses import documented_types, types_from_uses
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.classes import ClassInfo, Member
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.reflected import reflected_classes, sees_every_access
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, SymbolKind
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

# Importing `expressions` and `statements` adds their rules.
__all__ = ["Solver", "expressions", "infer", "statements"]

# A type that is inferred from uses can show another: a list's, then that of its items.
_ROUNDS = 6


def infer(
    facts: Facts,
    null_fields: set[Member],
    *,
    disabled: bool = False,
    open_functions: bool = False,
) -> Solver:
    """With `disabled` no expression has a proven type.

    The output must then behave the same, which is how the tests check that inference is sound.
    """
    analyse = partial(_analyse, Stability(facts))
    declared = read_stubs(facts)
    expected = dict(declared.types)
    clues: dict[Opening, n.Node] = {}
    tuple_rows: set[n.ListDisplay] = set()
    whole_quotients: set[n.Binary] = set()

    def solve(generics: Mapping[Scope, Generic]) -> Solver:
        solver = Solver(facts, analyse)
        solver.is_disabled = solver.keeps_long = disabled
        solver.expected, solver.clues, solver.generics = expected, clues, generics
        solver.sees_every_access = sees_every_access(facts) and not disabled
        solver.tuple_rows, solver.whole_quotients = tuple_rows, whole_quotients
        solver.draft_stores = draft_stores(facts)
        solver.reader = facts.script_scope[facts.entries[0]]
        open_to_python(solver)
        supply_expected(solver, declared)
        _seed(solver, null_fields)
        if open_functions:
            _open_declarations(solver)
        for unit in reversed(facts.units):
            solver.reach(facts.script_scope[unit])
        solver.settle()
        call_the_uncalled(solver)
        close_contracts(solver)
        solver.reader = solver.place = None
        return solver

    solver = solve({})
    for _ in range(_ROUNDS) if solver.has_openings and not disabled else ():
        if not (found := documented_types(solver) or types_from_uses(solver)):
            break
        for opening, (kind, clue) in found.items():
            expected[opening], clues[opening] = kind, clue
        solver = solve({})
    if not (declared.types or disabled):
        tuple_rows, whole_quotients = rows_for_tuples(solver), stored_positions(solver)
        solver = solve({}) if tuple_rows or whole_quotients else solver
    generics = find_generics(solver)
    if mixes_callers(solver, generics):
        sharper = solve(generics)
        if find_generics(sharper) == generics:
            solver = sharper
    solver.generics = generics
    check_against_stubs(solver, declared)
    return solver


def _analyse(stability: Stability, solver: Solver, scope: Scope) -> None:
    w = Walker(solver, stability, scope)
    holder = solver.facts.parent_of.get(scope.function)
    w.take_parameters(scope)
    if scope.role is ScopeKind.SCRIPT:
        for symbol in scope.symbols.values():
            if symbol.is_binding:
                w.narrow((symbol,), solver.bindings[symbol])
    elif scope.role is ScopeKind.INITIALISER:
        _initialise_fields(w, scope)
    elif isinstance(holder, n.Constructor) and scope.owner and scope.owner.parent:
        args = calls.arguments(w, holder.args)
        with w.acting(holder):
            this = solver.read(solver.signatures[scope].this)
            if scope.owner.calls_parent(w.table.traits):
                calls.construct(solver, scope.owner.parent, this, args)
        calls.write_back(w, holder)
    elif isinstance(holder, n.Constructor):
        solver.escape(t.join(arg.type for arg in calls.arguments(w, holder.args)))
    elif isinstance(holder, n.FunctionDecl) and scope.function.body is None:
        for symbol in scope.parameters:  # an external function
            solver.escape(w.read(symbol))
        solver.write(solver.signatures[scope].result, t.ANY)
    w.finish(scope)


def _initialise_fields(w: Walker, scope: Scope) -> None:
    assert scope.owner
    for member in scope.owner.fields(static=scope.is_static):
        cell = w.solver.field_cells[member]
        if member.initialiser:
            w.solver.write(cell, w.value(member.initialiser))
        elif isinstance(member.node, n.Parameter):
            w.solver.write(cell, w.read(w.facts.symbol_of[member.node]))


def _seed(solver: Solver, null_fields: set[Member]) -> None:
    facts = solver.facts
    error = facts.builtin_classes["Exception"]
    solver.write(solver.thrown, instances([error]))
    origins = {"source": t.STRING | t.NULL, "line": t.INT | t.NULL}
    for name, member in error.members.items():
        solver.write(solver.field_cells[member], origins.get(name, t.STRING))
    for member in null_fields:
        solver.write(solver.field_cells[member], t.NULL)
    for symbol in facts.symbols:
        cell = solver.variables[symbol]
        for decl in symbol.declarations:
            if isinstance(decl, n.FunctionDecl):
                solver.write(cell, t.referring_to(facts.scope_of[decl.function]))
        if symbol.is_binding and symbol.scope:
            bindings = symbol.scope.unit.binding_types(facts.options)
            solver.bindings[symbol] = _declared_type(
                solver, bindings.get(symbol.name, "")
            )
            solver.write(cell, solver.bindings[symbol])
        if facts.is_evaluated(symbol) or (symbol.is_global and facts.is_snippet):
            if (
                symbol.kind in (SymbolKind.VARIABLE, SymbolKind.FUNCTION)
                or symbol.is_binding
            ):
                solver.open_up(cell)
    if any(node.name == "sharedValue" for node, _ in facts.nodes(n.Attribute)):
        for member in (
            m for cls in reflected_classes(facts) for m in cls.fields(static=True)
        ):
            solver.let_out(solver.field_cells[member])
    if any(map(facts.is_open, facts.units)) and not solver.sees_every_access:
        solver.keeps_long = True
        _open_classes(
            solver, [cls for cls in facts.classes.values() if facts.is_open(cls.unit)]
        )
    if facts.evaluating or facts.is_snippet:
        solver.write(solver.thrown, t.ANY)


def _open_declarations(solver: Solver) -> None:
    facts = solver.facts
    for decl, unit in facts.nodes(n.FunctionDecl):
        if unit in facts.entries:
            solver.escape_function(facts.scope_of[decl.function])
    _open_classes(
        solver, [cls for cls in facts.classes.values() if cls.unit in facts.entries]
    )


def _open_classes(solver: Solver, classes: Iterable[ClassInfo]) -> None:
    for cls in classes:
        solver.open_class(cls)
        if cls.initialiser:
            solver.escape_function(cls.initialiser)
        if cls.constructor:
            solver.escape_function(solver.facts.scope_of[cls.constructor.function])


def _declared_type(solver: Solver, name: str) -> t.Type:
    kind = t.BY_NAME.get(name, t.ANY)
    if kind.within(t.COLLECTION | t.OBJECT):
        return solver.unknown(kind)
    return kind.without(t.NAN) if kind.within(t.SCALAR | t.BLOB) else t.ANY
