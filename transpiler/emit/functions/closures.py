"""Lambdas: as a `lambda` or a named `def`, with copies of what they capture."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.analysis.resolve.ref_arguments import (
    has_reference_parameter,
    parameter_for,
)
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Frame
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import variable
from transpiler.emit.functions.definitions import define
from transpiler.emit.functions.parameters import Shape, signature
from transpiler.emit.python import ir, py
from transpiler.emit.python.comments import doc_comments
from transpiler.emit.python.py import Expr
from transpiler.emit.python.words import singular
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_CALLBACK_NAMES = {"select": "{}_of", "where": "is_{}", "sort": "compare_{}"}
_MAKER_PREFIXES = ("make_", "create_", "new_", "build_", "get_")


def _result_node(scope: Scope) -> n.Expr | None:
    """The expression that is a lambda's whole body, if Python's `lambda` can hold it."""
    function = scope.function
    only = (
        function.body.body[0]
        if function.body and len(function.body.body) == 1
        else None
    )
    if (
        not isinstance(only, n.Return)
        or only.value is None
        or only.leading
        or only.trailing
    ):
        return None
    if len(scope.symbols) > len(scope.parameters) or has_reference_parameter(function):
        return None
    inside = n.walk(function, into_functions=False)
    assigns = any(isinstance(node, n.Assign | n.Step | n.ThrowExpr) for node in inside)
    return (
        None if assigns or any(p.required for p in function.parameters) else only.value
    )


def closure(e: Emitter, node: n.Lambda) -> Expr:
    scope = e.facts.scope_of[node.function]
    copies = e.analysis.capture.copies(scope) or _loop_variables(e, node, scope)
    if not copies:
        return _plain_closure(e, node, scope)
    if not _can_bind(e, scope, copies):
        return _with_copies(e, node, scope, copies)
    name = e.fresh(_closure_name(e, node))
    e.emit(define(e, scope, Shape(name, bound=copies)))
    return py.name(name)


def _can_bind(e: Emitter, scope: Scope, symbols: Sequence[Symbol]) -> bool:
    """Whether keyword-only defaults can hold the copies, where no caller sees them."""
    seen = e.world.signatures[scope]
    is_read_only = not any(
        symbol.writes.within(scope.function, e.unit) for symbol in symbols
    )
    are_names = all(isinstance(variable(e, symbol), cst.Name) for symbol in symbols)
    is_hidden = not (
        seen.is_spelt or seen.has_escaped or has_reference_parameter(scope.function)
    )
    return is_read_only and are_names and is_hidden


def _loop_variables(e: Emitter, node: n.Lambda, scope: Scope) -> list[Symbol]:
    """What a callback takes from a loop around it. Linters want it bound, though it runs at once."""
    loops = [each for each in e.facts.ancestors(node) if isinstance(each, n.LOOPS)]
    call = e.facts.parent_of.get(e.facts.parent_of[node])
    if (
        not loops
        or e.wants_one_expression
        or not isinstance(call, n.Call)
        or e.analysis.capture.is_kept(node)
    ):
        return []
    changing = [
        symbol
        for symbol in scope.free
        if symbol.is_value and symbol.writes.within(loops[-1], e.unit)
    ]
    is_steady = not any(
        e.effects.of(call).disturbs(e.effects.reading(each)) for each in changing
    )
    return changing if is_steady and _can_bind(e, scope, changing) else []


def _plain_closure(e: Emitter, node: n.Lambda, scope: Scope, name: str = "") -> Expr:
    result = _result_node(scope)
    if result and (function := _forwarded_to(e, scope, result)):
        return e.code(function)

    def as_lambda() -> Expr:
        assert result
        with e.inside(scope, e.new_frame(scope, e.frame)):
            parameters = signature(e, scope, Shape(""), annotated=False)
            code = py.lambda_of(parameters, e.code(result))
        for symbol in scope.parameters:
            e.aliases.pop(symbol, None)
        return code

    is_named_value = isinstance(
        e.facts.parent_of[node], n.Assign | n.Declarator
    ) and isinstance(getattr(e.facts.parent_of[node], "target", None), n.Name)
    if result and not (is_named_value and not name) and (code := e.attempt(as_lambda)):
        return code
    name = e.fresh(name or _closure_name(e, node))
    e.emit(define(e, scope, Shape(name)))
    return py.name(name)


def _forwarded_to(e: Emitter, scope: Scope, result: n.Expr) -> n.Name | None:
    """The `f` of a callback `|x| => f(x)`, where passing `f` itself is the same."""
    if (
        not scope.is_immediate
        or not isinstance(result, n.Call)
        or not isinstance(result.callee, n.Name)
    ):
        return None
    passed = [
        None if item.spread or item.name else e.facts.symbol_of.get(item.value)
        for item in result.args
    ]
    declarations = e.facts.symbol_of[result.callee].declarations
    functions = [
        each.function for each in declarations if isinstance(each, n.FunctionDecl)
    ]
    if (
        passed != scope.parameters
        or len(functions) != 1
        or len(functions[0].parameters) != len(passed)
    ):
        return None
    parameters = [*functions[0].parameters, *scope.function.parameters]
    return (
        None
        if any(p.by_reference or p.variadic or p.default for p in parameters)
        else result.callee
    )


def _with_copies(
    e: Emitter, node: n.Lambda, scope: Scope, copies: list[Symbol]
) -> Expr:
    """A function that makes the closure gives it variables of its own."""
    inner = _closure_name(e, node)
    maker = e.fresh(f"make_{inner}")
    values = [variable(e, symbol) for symbol in copies]
    written_back = e.analysis.capture.written_back(scope, copies)
    names = [
        (
            value
            if isinstance(value, cst.Name) and symbol not in written_back
            else py.name(e.fresh(f"own_{e.names.of(symbol)}"))
        )
        for symbol, value in zip(copies, values, strict=True)
    ]

    def write_back() -> None:
        for symbol, value, name in zip(copies, values, names, strict=True):
            if symbol in written_back:
                if isinstance(value, cst.Name):
                    e.frame.nonlocals[value.value] = None
                e.emit(ir.assign(value, name))

    outer_aliases = dict(e.aliases)
    e.aliases.update(zip(copies, names, strict=True))
    frame = Frame(
        Scope(scope.role, scope.unit, scope.function), e.frame, guests=set(copies)
    )
    with e.inside(e.scope, frame), e.capture(indent=1) as body:
        if written_back:
            shape = Shape(e.fresh(inner), cleanup=write_back)
            e.emit(define(e, scope, shape), ir.return_(py.name(shape.name)))
        else:
            e.emit(ir.return_(_plain_closure(e, node, scope, inner)))
    e.aliases.clear()
    e.aliases.update(outer_aliases)
    kinds = [
        cst.Annotation(type_hints.annotation(e, e.world.variables[s].type))
        for s in copies
    ]
    parameters = cst.Parameters(
        [cst.Param(name, kind) for name, kind in zip(names, kinds, strict=True)]
    )
    e.emit(
        ir.Def(body, maker, parameters, type_hints.annotation(e, t.referring_to(scope)))
    )
    return py.call(py.name(maker), *values)


def _closure_name(e: Emitter, node: n.Lambda) -> str:
    """A name for a `def`, from the place where the lambda goes."""
    parent = e.facts.parent_of[node]
    user = e.facts.parent_of.get(parent)
    word = ""
    match parent:
        case n.FieldValue(name=word) | n.Item(name=str(word)):
            pass
        case n.Entry(key=n.Literal(value=str(word))) if word.isidentifier():
            pass
        case n.Assign(target=n.Attribute(name=word)):
            pass
        case n.Assign(target=n.Name(name=name)) | n.Declarator(
            target=n.Name(name=name)
        ):
            word = f"new_{name}"
        case n.Return() if outer := e.names.word(e.scope.function.name or "closure"):
            word = next(
                (outer.removeprefix(p) for p in _MAKER_PREFIXES if outer.startswith(p)),
                "inner",
            )
        case n.Call():
            word = "run"
        case n.Item() if isinstance(user, n.Call | n.New):
            word = _parameter_name(e, user, parent)
        case _:
            word = ""
    return e.names.word(word) if word.isidentifier() and word.strip("_") else "callback"


def _destination(e: Emitter, node: n.Node) -> str:
    """The name of the variable or function whose value a node is."""
    match e.facts.parent_of[node]:
        case n.Assign(target=n.Name(name=name)) | n.Declarator(
            target=n.Name(name=name)
        ):
            return name
        case n.Return():
            return e.scope.function.name
    return ""


def _parameter_name(e: Emitter, call: n.Call | n.New, item: n.Item) -> str:
    method = (
        call.callee.name
        if isinstance(call, n.Call) and isinstance(call.callee, n.Attribute)
        else ""
    )
    if method.startswith("add_"):
        return f"on_{method.removeprefix('add_')}"
    if method and method not in e.facts.member_names:
        if method in _CALLBACK_NAMES and (result := _destination(e, call)):
            return _CALLBACK_NAMES[method].format(singular(e.names.word(result)))
        rows = e.table.named(Role.METHOD, method)
        names = {row.parameters[-1].name for row in rows if row.parameters}
        return names.pop() if len(names) == 1 and "value" not in names else ""
    action = e.world.actions.get(call)
    found = (
        parameter_for(scope.function, call.args, item)
        for scope in (action.callees if action else ())
    )
    return next((parameter.name for parameter in found if parameter), "")


def define_as(e: Emitter, symbol: Symbol, node: n.Lambda) -> bool:
    """`name = lambda`, where the variable never holds anything else."""
    scope = e.facts.scope_of[node.function]
    if len(symbol.writes) > 1 or symbol.parameter or e.analysis.capture.copies(scope):
        return False
    if not isinstance(target := variable(e, symbol, writes=True), cst.Name):
        return False
    e.frame.typed.add(symbol)
    statement = e.facts.parent_of[e.facts.parent_of[node]]
    e.emit(define(e, scope, Shape(target.value, doc=doc_comments(statement))))
    return True


def inline_call(e: Emitter, call: n.Call, callee: n.Lambda) -> Value | None:
    """`(| | => x)()`, which is also what `eval("x")` comes to, is `x`."""
    scope = e.facts.scope_of[callee.function]
    body = callee.function.body
    only = body.body[0] if body and len(body.body) == 1 else None
    if (
        call.args
        or scope.symbols
        or not isinstance(only, n.Return)
        or only.value is None
    ):
        return None
    with e.inside(scope):
        return e.value(only.value)
