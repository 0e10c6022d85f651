"""A function's parameter list, and the checks that its parameters need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import libcst as cst

from transpiler.analysis.infer.entry_checks import least_value
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.refusals import accepted_type
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import is_only_read
from transpiler.emit.core.stub_advice import note_inferred_type
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import is_boxed, variable
from transpiler.emit.expressions.inner_comments import beside_parameters
from transpiler.emit.functions.signature_hints import parameter_hint
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


@dataclass
class Shape:
    """How a function differs from a plain translation of its scope."""

    name: str
    has_self: bool = False
    decorators: list[Expr] = field(default_factory=list)
    doc: Sequence[n.Comment] = ()
    prologue: Callable[[], None] | None = None
    cleanup: Callable[[], None] | None = None  # runs however a call ends
    takes_parameters: bool = True  # False when Python's protocol passes none
    parameter_types: dict[Symbol, Expr] = field(default_factory=dict)
    returns: Expr | None = None
    bound: Sequence[Symbol] = ()  # variables of which it gets a copy when it is made
    gives_nothing: bool = False
    convert_result: Callable[[Value], Expr] | None = None


def parameter_marks(e: Emitter, scope: Scope) -> list[Expr]:
    """What `addyrt` must know about the parameters when the script runs."""
    facts = e.world.signatures[scope]
    is_seen = facts.is_spelt or facts.has_escaped
    marks = {
        "by_reference": [s for s in scope.parameters if is_boxed(e, s) and s.parameter],
        "required": [
            s
            for s in scope.parameters
            if is_seen and s.parameter and s.parameter.required
        ],
    }
    args = [
        py.keyword(key, py.list_of(py.string(e.names.of(symbol)) for symbol in symbols))
        for key, symbols in marks.items()
        if symbols
    ]
    return [e.call("parameters", *args)] if args else []


def signature(
    e: Emitter, scope: Scope, shape: Shape, *, annotated: bool = True
) -> cst.Parameters:
    """Also emits what the parameters need at the top of the body."""
    plain = [cst.Param(py.name("self"))] if shape.has_self else []
    rest: dict[str, Any] = {}
    if annotated:
        _check_on_entry(e, scope)
    returned = e.analysis.returning.get(scope)
    outputs = returned.outputs if returned else []
    given = [each for each in scope.parameters if each not in outputs]
    for symbol in given if shape.takes_parameters else ():
        parameter = symbol.parameter
        assert parameter
        note = None
        if annotated:
            kind = shape.parameter_types.get(symbol) or parameter_hint(e, symbol)
            note_inferred_type(e, symbol, kind)
            note = cst.Annotation(
                py.subscript(e.external("Ref"), kind) if is_boxed(e, symbol) else kind
            )
        if parameter.variadic:
            rest = _variadic(e, scope, symbol, note)
        else:
            default = parameter.default and default_value(e, parameter)
            if (
                default
                and note
                and (is_boxed(e, symbol) or _has_empty_default(parameter))
            ):
                note = cst.Annotation(e.external("Any"))
            equal = {"equal": py.TIGHT_EQUAL} if default and not note else {}
            plain.append(cst.Param(py.name(e.names.of(symbol)), note, default=default, **equal))  # type: ignore[arg-type]
        if parameter.required:
            check_not_empty(e, parameter, variable(e, symbol))
    for symbol in shape.bound:
        name = py.name(py.code(variable(e, symbol)))
        seen = (
            e.world.types.get(use.node, t.NEVER)
            for use in symbol.reads.within(scope.function, e.unit)
        )
        copy = cst.Param(
            name, cst.Annotation(type_hints.annotation(e, t.join(seen))), default=name
        )
        rest.setdefault("kwonly_params", []).append(copy)
    if annotated and shape.takes_parameters and not outputs:
        plain = beside_parameters(e, scope.function, plain)
    return cst.Parameters(plain, **rest)


def _check_on_entry(e: Emitter, scope: Scope) -> None:
    tests = []
    for symbol in scope.parameters:
        is_given_null = e.world.parameter_cell(symbol).type.has(t.NULL)
        if is_given_null and not accepted_type(e.world, symbol).has(t.NULL):
            e.assured.add(symbol)  # the annotation says so
        if symbol in e.world.entry_checks:
            test = ">" if least_value(e.world, symbol) else ">="
            tests.append(py.compare(variable(e, symbol), test, py.literal(0)))
    if tests:
        e.emit(ir.assert_(py.all_of(*tests)))


def _has_empty_default(parameter: n.Parameter) -> bool:
    """An omitted argument escapes the check of `name!`, so it must be told from a given one."""
    return (
        parameter.required
        and parameter.default is not None
        and parameter.default.value in (None, "")
    )


def check_not_empty(e: Emitter, parameter: n.Parameter, code: Expr) -> None:
    check = e.call(
        "not_empty", code, py.string(e.names.of(e.facts.symbol_of[parameter]))
    )
    if parameter.default and _has_empty_default(parameter):
        is_omitted = py.compare(code, "is", cst.Ellipsis())
        e.emit(
            ir.assign(
                code, py.conditional(is_omitted, e.code(parameter.default), check)
            )
        )
    elif not parameter.variadic:
        e.emit(ir.evaluate(check))


def default_value(e: Emitter, parameter: n.Parameter) -> Expr:
    assert parameter.default
    code = (
        cst.Ellipsis() if _has_empty_default(parameter) else e.code(parameter.default)
    )
    if not isinstance(code, cst.Call) or py.is_name(code.func, "datetime"):
        return code
    # A call as a default is frowned upon, so it gets a name.
    wish = f"DEFAULT_{e.names.word(parameter.name).upper()}"
    name = e.module_alias(wish, (wish, py.code(code)))
    e.preamble.setdefault(name, ir.assign(py.name(name), code))
    return py.name(name)


def _variadic(
    e: Emitter, scope: Scope, symbol: Symbol, note: cst.Annotation | None
) -> dict[str, Any]:
    """Python gives a tuple where the script has a list."""
    name = py.name(e.names.of(symbol))
    if e.world.signatures[scope].takes_rest_by_name:
        items = py.name(e.fresh(f"{name.value.rstrip('_')}_items"))
        spreads = e.world.signatures[scope].lone_lists.type
        gathered = e.call("legacy.spread_last" if spreads else "list", items)
        e.emit(ir.If([ir.assign(name, gathered)], py.is_none(name)))
        by_name = cst.Param(
            name, note and cst.Annotation(e.external("Any")), default=py.NONE
        )
        return {"star_arg": cst.Param(items, note), "kwonly_params": [by_name]}
    is_seen = (
        e.world.signatures[scope].is_spelt or e.world.signatures[scope].has_escaped
    )
    if e.world.signatures[scope].lone_lists.type:
        items = name if is_seen else py.name(e.fresh("args"))
        e.emit(ir.assign(name, e.call("legacy.spread_last", items)))
        return {
            "star_arg": cst.Param(items, note and cst.Annotation(e.external("Any")))
        }
    reads = [use.node for use in symbol.reads]
    if symbol.writes or not all(
        is_only_read(e.facts, read, follows_variable=False) for read in reads
    ):
        repeats = (*n.LOOPS, n.Lambda)
        is_once = (
            len(symbol.uses) == 1 and symbol.reads and symbol.reads[0].scope is scope
        )
        if (
            is_once
            and not any(
                isinstance(outer, repeats) for outer in e.facts.ancestors(reads[0])
            )
            and not e.facts.nodes(n.Label)
        ):
            e.aliases[symbol] = e.call("list", name)
        elif is_seen:
            e.emit(ir.assign(name, e.call("list", name)))
        else:
            items = py.name(e.fresh("args"))
            e.emit(ir.assign(name, e.call("list", items)))
            name = items
    return {"star_arg": cst.Param(name, note)}
