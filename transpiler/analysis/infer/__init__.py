"""Whole-program type inference, by abstract interpretation to a fixed point.

A collection's type is the set of places that may have created it, so what is stored
through one name is known through every alias. When unsure, the answer is "unknown".
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial

from transpiler.analysis.infer import calls, expressions, statements
from transpiler.analysis.infer.heap import instances
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stability import Stability
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, SymbolKind
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

# Importing `expressions` and `statements` adds their rules.
__all__ = ["Solver", "expressions", "infer", "statements"]

# What the engine passes to these methods, when nothing in the program calls them.
_IMPLICIT_ARGUMENTS = {"toString": t.STRING}


def infer(
    facts: Facts,
    null_fields: set[Member],
    bindings: Mapping[str, str],
    *,
    disabled: bool = False,
    open_functions: bool = False,
) -> Solver:
    """`bindings` gives the declared type name of each variable that the host supplies.

    With `disabled` no expression has a proven type. The output must then behave the same,
    which is how the tests check that inference is sound.
    """
    solver = Solver(facts, partial(_analyse, Stability(facts)))
    solver.is_disabled = solver.keeps_long = disabled
    outside = facts.script_scope[facts.entries[0]]
    solver.reader = outside
    _seed(solver, null_fields, bindings)
    if open_functions:
        _open_declarations(solver)
    for unit in reversed(facts.units):
        solver.reach(facts.script_scope[unit])
    solver.settle()
    _call_the_uncalled(solver)
    solver.reader = solver.place = None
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


def _seed(
    solver: Solver, null_fields: set[Member], bindings: Mapping[str, str]
) -> None:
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
        if symbol.is_binding:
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
    if any(map(facts.is_open, facts.units)):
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
        solver.escape_class(cls)
        if cls.initialiser:
            solver.escape_function(cls.initialiser)
        if cls.constructor:
            solver.escape_function(solver.facts.scope_of[cls.constructor.function])


def _declared_type(solver: Solver, name: str) -> t.Type:
    kind = t.BY_NAME.get(name, t.ANY)
    if kind.within(t.COLLECTION | t.OBJECT):
        return solver.unknown(kind)
    return kind.without(t.NAN) if kind.within(t.SCALAR | t.BLOB) else t.ANY


def _call_the_uncalled(solver: Solver) -> None:
    """What nothing in the program calls is for Python callers, who may pass anything."""
    facts = solver.facts
    mentioned = {node.name for node, _ in facts.nodes(n.Attribute)}
    mentioned |= {node.parts[-1] for node, _ in facts.nodes(n.Path)}
    mentioned |= {
        symbol.name for symbol in facts.symbols if symbol.declarations and symbol.reads
    }

    def turn(scope: Scope) -> int:
        """Those that no code names go first, since they may call the others."""
        if scope.role is ScopeKind.LAMBDA:
            return 2
        is_constructor = isinstance(facts.parent_of.get(scope.function), n.Constructor)
        is_part_of_new = is_constructor or scope.role is ScopeKind.INITIALISER
        name = (
            scope.owner.name if scope.owner and is_part_of_new else scope.function.name
        )
        return int(
            name in mentioned
            or bool(is_part_of_new and scope.owner and scope.owner.subclasses)
        )

    scopes = sorted(
        (s for s in solver.signatures if not _is_dropped(solver, s)), key=turn
    )
    for scope in scopes:
        if not solver.signatures[scope].is_reached:
            solver.supply_this(scope)
            _fill_empty_parameters(solver, scope)
            solver.reach(scope)
            solver.settle()
    while sum(_fill_empty_parameters(solver, scope) for scope in scopes):
        solver.settle()


def _is_dropped(solver: Solver, scope: Scope) -> bool:
    """Whether it is an accessor of a property that has become a plain attribute."""
    accessor = solver.facts.parent_of.get(scope.function)
    owner = solver.facts.parent_of.get(accessor) if accessor else None
    if not (scope.owner and isinstance(owner, n.Property)):
        return False
    return scope.owner.members[owner.name].kind is MemberKind.FIELD


def _fill_empty_parameters(solver: Solver, scope: Scope) -> bool:
    signature = solver.signatures[scope]
    filled = False
    for parameter, cell in zip(
        scope.function.parameters, signature.parameters, strict=True
    ):
        only_default = parameter.name not in signature.given and not cell.type.without(
            t.NULL
        )
        if not cell.type or only_default:
            implied = (
                _IMPLICIT_ARGUMENTS.get(scope.function.name) if scope.owner else None
            )
            solver.write(cell, implied or t.ANY)
            filled = True
    if (
        scope.role is ScopeKind.METHOD
        and not scope.is_static
        and not signature.this.type
    ):
        solver.supply_this(scope)
        filled = True
    return filled
