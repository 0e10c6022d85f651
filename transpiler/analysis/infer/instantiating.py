"""Calling a generic function without mixing up the types of its different callers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from transpiler.analysis.infer.cells import RESULT, Argument, Generic
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver


def mixes_callers(solver: Solver, generics: Mapping[Scope, Generic]) -> bool:
    """Whether solving again with these could tell apart what is now one union."""
    for scope, generic in generics.items():
        given = {s.name: solver.parameter_cell(s).type for s in scope.parameters}
        for bound in _bounds(solver, generic, given).values():
            if len(bound.kind_names) + bool(bound.refs) * (len(bound.refs) - 1) > 1:
                return True
    return False


def _bounds(
    solver: Solver, generic: Generic, given: Mapping[str, Type]
) -> dict[int, Type]:
    """What each variable stands for, unless a callback can supply values for it too."""
    found: dict[int, Type] = {}
    for holder, term in generic.terms.items():
        if isinstance(holder, Symbol) and holder.parameter:
            value = given.get(holder.name, t.NEVER)
            for _ in range(term.depth - holder.parameter.variadic):
                value = solver.items(value)
            found[term.variable] = found.get(term.variable, t.NEVER) | value.varying()
    return {key: value for key, value in found.items() if generic.is_closed(key)}


def instantiate(
    solver: Solver, generic: Generic, given: Mapping[str, Type]
) -> Type | None:
    """Pass this call's values to this call's callbacks; give its result, if that is one."""
    bounds = _bounds(solver, generic, given)
    for symbol, calls in generic.callbacks.items():
        terms = (
            generic.terms.get((symbol, place)) for place in range(len(calls[0].args))
        )
        args = [
            Argument(
                bounds.get(term.variable, t.NEVER)
                if term and not term.depth
                else t.NEVER
            )
            for term in terms
        ]
        for callback in _plain_functions(solver, given.get(symbol.name, t.NEVER)):
            solver.fill_parameters(callback, args)
    result = generic.terms.get(RESULT)
    return bounds.get(result.variable) if result and not result.depth else None


def call_back(
    solver: Solver, scope: Scope, call: n.Call, callee: Type, args: Sequence[Argument]
) -> Type:
    """A call in a function's body, less the arguments that `instantiate` passes."""
    generic = solver.generics.get(scope)
    if not generic or solver.facts.symbol_of.get(call.callee) not in generic.callbacks:
        return solver.call_value(callee, args)
    terms = (generic.terms.get(item.value) for item in call.args)
    rest = [
        (
            Argument(t.NEVER)
            if term and not term.depth and generic.is_closed(term.variable)
            else arg
        )
        for term, arg in zip(terms, args, strict=True)
    ]
    plain = _plain_functions(solver, callee)
    others = Type(callee.kinds, callee.refs.difference(plain))
    if plain and not others.only(t.CLOSURE).refs:
        others = others.without(t.CLOSURE)
    return solver.call_value(others, args) | t.join(
        solver.call_value(t.referring_to(each), rest) for each in plain
    )


def _plain_functions(solver: Solver, value: Type) -> list[Scope]:
    scopes = (ref for ref in value.refs if isinstance(ref, Scope))
    return [scope for scope in scopes if scope not in solver.generics]
