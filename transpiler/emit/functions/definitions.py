"""Functions, lambdas and `return`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import libcst as cst

from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol
from transpiler.analysis.resolve.targets import is_called
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import namespace, variable
from transpiler.emit.functions.parameters import Shape, parameter_marks, signature
from transpiler.emit.functions.signature_hints import reference_hint, result_hint
from transpiler.emit.python import ir, py, tidy
from transpiler.emit.python.comments import doc_comments
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def returns_a_value(e: Emitter, scope: Scope) -> bool:
    if (returned := e.analysis.returning.get(scope)) and returned.echoed:
        return False  # it is among the new values
    result = e.world.signatures[scope].result.type
    if not result:  # no `return` is known to be reached
        inside = n.walk(scope.function, into_functions=False)
        return any(isinstance(node, n.Return) and node.value for node in inside)
    return not result.within(t.NULL) and scope not in e.layout.unused_results


@contextmanager
def function_body(
    e: Emitter, scope: Scope, guests: Sequence[Symbol] = ()
) -> Iterator[list[ir.Stmt]]:
    frame = e.new_frame(scope, e.frame)
    frame.guests.update(guests)
    if scope.parent is None and not e.frame.is_module:
        # A function declared inside another sees globals, not the locals around it.
        outer = e.frame.names
        names = (
            e.names.of(each)
            for each in scope.free
            if each.is_global and not each.is_shared
        )
        is_main = e.frame.scope.role is ScopeKind.SCRIPT
        frame.globals.update(
            {name: None for name in names if name in outer and not is_main}
        )
    declarations = ir.Group([])
    e.declarations.append((declarations, frame))
    with e.inside(scope, frame), e.capture(indent=1) as body, e.one_expression(False):
        e.emit(declarations)
        yield body


def define(e: Emitter, scope: Scope, shape: Shape) -> ir.Def:
    helpers_before = e.runtime_uses
    doc = e.comments.docstring(shape.doc, e.depth + 1, e.options.line_length)
    with function_body(e, scope) as body:
        has_result = shape.convert_result or returns_a_value(e, scope)
        e.frame.gives_nothing = shape.gives_nothing or not has_result
        e.frame.convert_result = shape.convert_result
        parameters = signature(e, scope, shape)
        prepare_locals(e, scope)
        if shape.prologue:
            shape.prologue()
        e.statement(scope.function.body)
        _finish(e, scope, body)
        tidy.return_the_test(body)
        is_alone = all(symbol.is_private for symbol in scope.symbols.values())
        if is_alone and not (e.frame.globals or e.frame.nonlocals):
            tidy.return_the_comprehension(body)
        if shape.cleanup:
            with e.capture(indent=1) as cleanup:
                shape.cleanup()
            body[1:] = [ir.Try(body[1:], cleanup=cleanup)]  # after the declarations
        if scope.function.body is None and not doc:
            e.emit(ir.evaluate(cst.Ellipsis()))
        for symbol in scope.parameters:
            e.aliases.pop(symbol, None)
    decorators = [*shape.decorators, *parameter_marks(e, scope)]
    if e.runtime_uses > helpers_before and scope.parent is None:
        decorators += culture_decorators(e)
    with e.inside(scope):
        returns = shape.returns or _result_annotation(e, scope, shape, body)
    return ir.Def([*doc, *body], shape.name, parameters, returns, decorators)


def culture_decorators(e: Emitter) -> list[Expr]:
    return (
        [e.call("culture", py.string(e.options.culture))] if e.options.culture else []
    )


def _finish(e: Emitter, scope: Scope, body: list[ir.Stmt]) -> None:
    if scope.function.body is None:
        return
    gives_something = scope in e.analysis.returning or not e.frame.gives_nothing
    if not gives_something:
        tidy.drop_final(body, is_bare_return)
    elif not ir.never_falls_through(body):
        result = e.world.signatures[scope].result.type
        if scope in e.analysis.returning or result.may_be(t.NULL):
            give(e, Value(py.NONE, t.NULL))


def is_bare_return(statement: ir.Stmt) -> bool:
    node = statement.node if isinstance(statement, ir.Simple) else None
    return isinstance(node, cst.Return) and node.value is None


def _result_annotation(
    e: Emitter, scope: Scope, shape: Shape, body: list[ir.Stmt]
) -> Expr:
    result = e.world.signatures[scope].result.type
    has_value = not shape.gives_nothing and returns_a_value(e, scope)
    if returned := e.analysis.returning.get(scope):
        parts = [result_hint(e, scope)] if has_value else []
        parts += [reference_hint(e, each) for each in returned.references]
        return (
            parts[0] if len(parts) == 1 else py.subscript(e.external("tuple"), *parts)
        )
    if has_value:
        return result_hint(e, scope)
    if not result and scope.function.body and not shape.gives_nothing:
        leaves = any(ir.is_a(each, cst.Return) for each in ir.walk(body))
        return e.external(
            "NoReturn" if ir.never_falls_through(body) and not leaves else "Any"
        )
    return py.NONE


def _may_be_used_unset(e: Emitter, symbol: Symbol) -> bool:
    """Whether `is void` may test it, or a closure copy it, before it has a value."""
    closures = {
        outer
        for use in symbol.reads
        if use.node not in e.facts.surely_set
        for outer in use.scope.outwards()
        if symbol in outer.free
    }
    return symbol.is_probed or any(
        symbol in e.analysis.capture.copies(scope)
        for scope in closures
        if scope.role is ScopeKind.LAMBDA
    )


def prepare_locals(e: Emitter, scope: Scope) -> None:
    for symbol in scope.symbols.values():
        name = py.name(e.names.of(symbol))
        if target := symbol.stands_for:
            key = py.string(e.names.of(target))
            e.emit(
                ir.assign(
                    name, e.call("global_or_local", namespace(e, target.is_shared), key)
                )
            )
        elif _may_be_used_unset(e, symbol) and not (
            symbol.parameter or symbol.is_global
        ):
            if not e.facts.is_always_declared(symbol):
                e.frame.typed.add(symbol)
                kind = type_hints.annotation(e, e.world.variables[symbol].type | t.NULL)
                e.emit(ir.assign(name, py.NONE, kind))


def return_(e: Emitter, node: n.Return) -> None:
    if e.frame.leave:
        return e.frame.leave(node)
    if node.value and not e.frame.gives_nothing:
        return e.deliver(node.value, lambda value: give(e, value))
    returned = e.analysis.returning.get(e.frame.scope)
    if node.value and not (returned and returned.echoed):
        e.perform(node.value)
    if not ir.never_falls_through(e.out):
        give(e, Value(py.NONE, t.NULL))


def give(e: Emitter, value: Value) -> None:
    frame = e.frame
    code = frame.convert_result(value) if frame.convert_result else value.code
    results = [] if frame.gives_nothing else [code]
    if returned := e.analysis.returning.get(frame.scope):
        results += [variable(e, symbol) for symbol in returned.references]
    e.emit(
        ir.return_(
            py.tuple_of(results) if len(results) > 1 else next(iter(results), None)
        )
    )


def declaration(e: Emitter, node: n.FunctionDecl) -> None:
    symbol, scope = e.facts.symbol_of[node], e.facts.scope_of[node.function]
    shape = Shape(e.names.of(symbol), doc=doc_comments(node))
    if node.function.body is None:
        shape.decorators.append(_extern(e, node))
        shape.returns = e.external("Any")
    else:
        notes = [
            *node.annotations,
            *(a for p in node.function.parameters for a in p.annotations),
        ]
        for value in (each.value for note in notes for each in note.fields):
            # Nothing can read them back.
            if e.analysis.raising.may_raise(value) or not e.effects.of(value).is_pure:
                e.perform(value)
    with declaring(e, node, symbol):
        e.emit(define(e, scope, shape))


@contextmanager
def declaring(e: Emitter, node: n.Stmt, symbol: Symbol) -> Iterator[None]:
    """A function or class is a global wherever its declaration stands."""
    name = e.names.of(symbol)
    has_rival = len(symbol.declarations) > 1 and not symbol.is_shared
    if (
        e.facts.is_snippet
        or _may_run_again(e, node)
        or (has_rival and e.facts.may_be_caught(node))
    ):
        home = namespace(e, symbol.is_shared)
        e.emit(ir.evaluate(e.call("check_undeclared", home, py.string(name))))
    target = variable(e, symbol, writes=True)
    yield
    if symbol.is_shared:
        e.emit(ir.assign(target, py.name(name)))


def _may_run_again(e: Emitter, node: n.Node, callers: Sequence[n.Node] = ()) -> bool:
    for outer in e.facts.ancestors(node):
        if isinstance(outer, n.LOOPS):
            return True
        if isinstance(outer, n.Function):
            decl = e.facts.parent_of.get(outer)
            if not isinstance(decl, n.FunctionDecl) or e.facts.is_open(e.unit):
                return True
            uses = [use.node for use in e.facts.symbol_of[decl].reads]
            return len(uses) > 1 or any(
                not is_called(e.facts, use)
                or decl in callers
                or _may_run_again(e, use, [*callers, decl])
                for use in uses
            )
    return False


def _extern(e: Emitter, node: n.FunctionDecl) -> Expr:
    def attribute(
        notes: Sequence[n.Annotation], name: str, key: str, default: Expr = py.NONE
    ) -> Expr:
        values = (
            each.value
            for note in notes
            if note.name == name
            for each in note.fields
            if each.name == key
        )
        return next((e.code(value) for value in values), default)

    types = [
        attribute(p.annotations, "Type", "value") for p in node.function.parameters
    ]
    return e.call(
        "dotnet.extern",
        attribute(node.annotations, "LibImport", "value"),
        py.keyword(
            "name",
            attribute(
                node.annotations, "LibImport", "procName", py.string(node.function.name)
            ),
        ),
        py.keyword("returns", attribute(node.annotations, "LibImport", "returnType")),
        py.keyword("types", py.list_of(types)),
    )
