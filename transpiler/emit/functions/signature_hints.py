"""The annotations of parameters and results, with type variables where those are true."""

from __future__ import annotations

from collections.abc import Hashable

from transpiler.analysis.infer.cells import RESULT, Generic
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.refusals import accepted_type
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.type_hints import Shape, shape_of, term_shape
from transpiler.emit.functions.protocols import protocol_from_uses, stand_in
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def parameter_hint(e: Emitter, symbol: Symbol) -> Expr:
    assert symbol.scope and symbol.parameter
    generic = e.world.generics.get(symbol.scope, Generic())
    if term := generic.terms.get(symbol):
        shape = term_shape(
            e, symbol.scope, term._replace(depth=term.depth - symbol.parameter.variadic)
        )
    elif calls := generic.callbacks.get(symbol):
        shape = _callback(e, generic, symbol, calls)
    elif (shape := shape_of(e, _taken(e, symbol))) == type_hints.ANY:
        shape = protocol_from_uses(e, symbol)
    return type_hints.written(e, _with_stand_ins(e, symbol.scope, shape))


def result_hint(e: Emitter, scope: Scope) -> Expr:
    generic = e.world.generics.get(scope, Generic())
    result = e.world.signatures[scope].result.type
    shape = _slot(e, generic, RESULT, result)
    places = range(min(e.world.lengths(result) or [0]) if result.within(t.TUPLE) else 0)
    if any((RESULT, place) in generic.terms for place in places):
        parts = (
            _slot(e, generic, (RESULT, i), e.world.item_at(result, i)) for i in places
        )
        shape = Shape("tuple", tuple(parts))
    return type_hints.written(e, _with_stand_ins(e, scope, shape))


def reference_hint(e: Emitter, symbol: Symbol) -> Expr:
    """For the value with which a `&` parameter ends."""
    assert symbol.scope
    generic = e.world.generics.get(symbol.scope, Generic())
    return type_hints.written(
        e, _slot(e, generic, symbol, e.world.variables[symbol].type)
    )


def _taken(e: Emitter, symbol: Symbol) -> Type:
    value = accepted_type(e.world, symbol)
    if symbol.is_reference:
        value |= e.world.variables[symbol].type
    return value


def _slot(e: Emitter, generic: Generic, slot: Hashable, value: Type) -> Shape:
    term = generic.terms.get(slot)
    return term_shape(e, e.scope, term) if term else shape_of(e, value)


def _callback(
    e: Emitter, generic: Generic, symbol: Symbol, calls: list[n.Call]
) -> Shape:
    columns = zip(*(call.args for call in calls), strict=True)
    args = (
        _slot(e, generic, (symbol, place), t.join(e.type_of(x.value) for x in column))
        for place, column in enumerate(columns)
    )
    result = _slot(e, generic, (symbol, RESULT), t.join(map(e.type_of, calls)))
    if all(isinstance(e.facts.parent_of[call], n.ExprStmt) for call in calls):
        result = Shape("object")
    return Shape("Callable", (Shape("[]", tuple(args)), result))


def _with_stand_ins(e: Emitter, scope: Scope, shape: Shape) -> Shape:
    """Replace the classes of a library's callers, where its parameters have them."""
    if not (foreign := type_hints.foreign_classes(e, shape)):
        return shape
    generic = e.world.generics.get(scope, Generic())
    given = [
        shape_of(e, _taken(e, symbol))
        for symbol in scope.parameters
        if symbol not in generic.terms and symbol not in generic.callbacks
    ]
    result = shape_of(e, e.world.signatures[scope].result.type)
    # A list of a protocol is not a list of the class, and neither is a result the class.
    inside = [result, *(each for each in given if not each.is_flat)]
    substitutes = {
        cls: stand_in(
            e, cls, any(cls in type_hints.foreign_classes(e, x) for x in inside)
        )
        for cls in foreign
        if any(cls in type_hints.foreign_classes(e, each) for each in given)
    }
    return shape.replacing(substitutes)
