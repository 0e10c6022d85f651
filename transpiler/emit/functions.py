"""Functions, lambdas and `return`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import libcst as cst

from transpiler.analysis.classes import Member
from transpiler.analysis.references import has_reference_parameter, parameter_for
from transpiler.analysis.symbols import Scope, ScopeKind, Symbol
from transpiler.emit import hints, ir, py, tidy
from transpiler.emit.comments import doc_comments
from transpiler.emit.context import (
    Emitter,
    Frame,
    Value,
    expression_rule,
    statement_rule,
)
from transpiler.emit.py import Expr
from transpiler.emit.shortcuts import is_only_read
from transpiler.emit.variables import is_boxed, namespace, variable
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_MAKER_PREFIXES = ("make_", "create_", "new_", "build_", "get_")


@dataclass
class Shape:
    """How a function differs from a plain translation of its scope."""

    name: str
    has_self: bool = False
    decorators: list[Expr] = field(default_factory=list)
    doc: Sequence[n.Comment] = ()
    prologue: Callable[[], None] | None = None
    takes_parameters: bool = True  # False when Python's protocol passes none
    parameter_types: dict[Symbol, Expr] = field(default_factory=dict)
    returns: Expr | None = None
    gives_nothing: bool = False
    convert_result: Callable[[Value], Expr] | None = None


def returns_a_value(e: Emitter, scope: Scope) -> bool:
    result = e.world.signatures[scope].result.type
    if not result:  # no `return` is known to be reached
        inside = n.walk(scope.function, into_functions=False)
        return any(isinstance(node, n.Return) and node.value for node in inside)
    return not result.within(t.NULL) and scope not in e.layout.unused_results


def uses_format(e: Emitter, member: Member) -> bool:
    """Whether any `toString` of a hierarchy looks at its argument."""
    relatives = (cls.members.get("toString") for cls in member.original.owner.family())
    functions = [each.function for each in relatives if each and each.function]
    return any(
        e.facts.symbol_of[p].uses for function in functions for p in function.parameters
    )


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
    with e.inside(scope, frame), e.capture(indent=1) as body, e.cramped(False):
        e.emit(declarations)
        yield body


def define(e: Emitter, scope: Scope, shape: Shape) -> ir.Def:
    helpers_before = e.runtime_uses
    doc = e.comments.docstring(shape.doc, e.depth + 1, e.options.line_length)
    with function_body(e, scope) as body:
        e.frame.gives_nothing = shape.gives_nothing or not returns_a_value(e, scope)
        e.frame.convert_result = shape.convert_result
        parameters = signature(e, scope, shape)
        prepare_locals(e, scope)
        if shape.prologue:
            shape.prologue()
        e.statement(scope.function.body)
        _finish(e, scope, body)
        if scope.function.body is None and not doc:
            e.emit(ir.evaluate(cst.Ellipsis()))
        for symbol in scope.parameters:
            e.aliases.pop(symbol, None)
    decorators = [*shape.decorators, *_marks(e, scope)]
    if e.runtime_uses > helpers_before and scope.parent is None:
        decorators += culture_decorators(e)
    returns = shape.returns or _result_annotation(e, scope, shape, body)
    return ir.Def([*doc, *body], shape.name, parameters, returns, decorators)


def culture_decorators(e: Emitter) -> list[Expr]:
    return (
        [e.call("culture", py.string(e.options.culture))] if e.options.culture else []
    )


def _marks(e: Emitter, scope: Scope) -> list[Expr]:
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


def _finish(e: Emitter, scope: Scope, body: list[ir.Stmt]) -> None:
    if scope.function.body is None:
        return
    gives_something = scope in e.analysis.returning or not e.frame.gives_nothing
    if not gives_something:
        tidy.drop_final(body, is_bare_return)
    elif not ir.never_falls_through(body):
        if scope in e.analysis.returning or e.world.signatures[
            scope
        ].result.type.may_be(t.NULL):
            give(e, Value(py.NONE, t.NULL))


def is_bare_return(statement: ir.Stmt) -> bool:
    node = statement.node if isinstance(statement, ir.Simple) else None
    return isinstance(node, cst.Return) and node.value is None


def _result_annotation(
    e: Emitter, scope: Scope, shape: Shape, body: list[ir.Stmt]
) -> Expr:
    result = e.world.signatures[scope].result.type
    has_value = not shape.gives_nothing and returns_a_value(e, scope)
    if scope in e.analysis.returning:
        types = [result] if has_value else []
        types += [e.world.variables[each].type for each in _references(scope)]
        parts = [hints.annotation(e, each) for each in types]
        return (
            parts[0] if len(parts) == 1 else py.subscript(e.external("tuple"), *parts)
        )
    if has_value:
        return hints.annotation(e, result)
    if not result and scope.function.body and not shape.gives_nothing:
        leaves = any(ir.is_a(each, cst.Return) for each in ir.walk(body))
        return e.external(
            "NoReturn" if ir.never_falls_through(body) and not leaves else "Any"
        )
    return py.NONE


def _references(scope: Scope) -> list[Symbol]:
    return [
        each
        for each in scope.parameters
        if each.parameter and each.parameter.by_reference
    ]


def parameter_type(e: Emitter, scope: Scope, place: int) -> Type:
    """A parameter's annotation must also cover what the body assigns to it."""
    symbol, given = (
        scope.parameters[place],
        e.world.signatures[scope].parameters[place].type,
    )
    assert symbol.parameter
    return (
        given if symbol.parameter.variadic else given | e.world.variables[symbol].type
    )


def signature(
    e: Emitter, scope: Scope, shape: Shape, *, annotated: bool = True
) -> cst.Parameters:
    """Also emits what the parameters need at the top of the body."""
    plain = [cst.Param(py.name("self"))] if shape.has_self else []
    rest: dict[str, object] = {}
    for place, symbol in enumerate(scope.parameters if shape.takes_parameters else ()):
        parameter = symbol.parameter
        assert parameter
        note = None
        if annotated:
            kind = shape.parameter_types.get(symbol) or hints.annotation(
                e, parameter_type(e, scope, place)
            )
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
        elif annotated and _is_wrongly_optional(e, scope, place):
            e.emit(ir.assert_(py.is_not_none(variable(e, symbol))))
    return cst.Parameters(plain, **rest)  # type: ignore[arg-type]


def _is_wrongly_optional(e: Emitter, scope: Scope, place: int) -> bool:
    """Whether a caller may pass null where that can only raise. An `assert` says so."""
    symbol, given = (
        scope.parameters[place],
        e.world.signatures[scope].parameters[place].type,
    )
    is_optional = (
        given.has(t.NULL) and not given.is_unknown and not given.within(t.NULL)
    )
    is_plain = symbol.parameter is not None and not symbol.parameter.variadic
    return is_optional and is_plain and e.world.nullness.is_doomed(symbol)


def _has_empty_default(parameter: n.Parameter) -> bool:
    """An omitted argument escapes the check of `name!`, so it must be told from a given one."""
    return (
        parameter.required
        and parameter.default is not None
        and parameter.default.value in (None, "")
    )


def check_not_empty(e: Emitter, parameter: n.Parameter, code: Expr) -> None:
    check = e.call("not_empty", code, py.string(parameter.name))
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
) -> dict[str, object]:
    """Python gives a tuple where the script has a list."""
    name = py.name(e.names.of(symbol))
    if e.world.signatures[scope].takes_rest_by_name:
        items = py.name(e.fresh(f"{name.value.rstrip('_')}_items"))
        e.emit(ir.If([ir.assign(name, e.call("list", items))], py.is_none(name)))
        by_name = cst.Param(
            name, note and cst.Annotation(e.external("Any")), default=py.NONE
        )
        return {"star_arg": cst.Param(items, note), "kwonly_params": [by_name]}
    if e.world.signatures[scope].lone_lists.type:
        items = py.name(e.fresh("args"))
        e.emit(ir.assign(name, e.call("legacy.spread_last", items)))
        return {
            "star_arg": cst.Param(items, note and cst.Annotation(e.external("Any")))
        }
    reads = [use.node for use in symbol.reads]
    if symbol.writes or not all(
        is_only_read(e.facts, read, follows_variable=False) for read in reads
    ):
        repeats = (n.For, n.ForEach, n.While, n.DoWhile, n.Lambda)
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
        elif (
            e.world.signatures[scope].is_spelt or e.world.signatures[scope].has_escaped
        ):
            e.emit(ir.assign(name, e.call("list", name)))
        else:
            items = py.name(e.fresh("args"))
            e.emit(ir.assign(name, e.call("list", items)))
            name = items
    return {"star_arg": cst.Param(name, note)}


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
        elif symbol.is_probed and not symbol.parameter and not symbol.is_global:
            if not any(
                isinstance(e.facts.parent_of[use.node], n.Declarator)
                for use in symbol.writes
            ):
                e.frame.typed.add(symbol)
                kind = hints.annotation(e, e.world.variables[symbol].type | t.NULL)
                e.emit(ir.assign(name, py.NONE, kind))


@statement_rule(n.Return)
def return_(e: Emitter, node: n.Return) -> None:
    if e.frame.leave:
        return e.frame.leave(node)
    if node.value and not e.frame.gives_nothing:
        return e.deliver(node.value, lambda value: give(e, value))
    if node.value:
        e.perform(node.value)
    if not ir.never_falls_through(e.out):
        give(e, Value(py.NONE, t.NULL))


def give(e: Emitter, value: Value) -> None:
    frame = e.frame
    code = frame.convert_result(value) if frame.convert_result else value.code
    results = [] if frame.gives_nothing else [code]
    if frame.scope in e.analysis.returning:
        results += [variable(e, symbol) for symbol in _references(frame.scope)]
    e.emit(
        ir.return_(
            py.tuple_of(results) if len(results) > 1 else next(iter(results), None)
        )
    )


@statement_rule(n.FunctionDecl)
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
            if not e.effects.of(value).is_pure:  # nothing can read them back
                e.perform(value)
    with declaring(e, node, symbol):
        e.emit(define(e, scope, shape))


@contextmanager
def declaring(e: Emitter, node: n.Stmt, symbol: Symbol) -> Iterator[None]:
    """A function or class is a global wherever its declaration stands."""
    name = e.names.of(symbol)
    may_repeat = (n.Function, n.For, n.ForEach, n.While, n.DoWhile)
    if e.facts.nodes(n.Try) or e.facts.is_open(e.unit):
        if (
            e.facts.is_snippet
            or any(isinstance(outer, may_repeat) for outer in e.facts.ancestors(node))
            or (
                len(symbol.declarations) > 1
                and not symbol.is_shared
                and e.facts.in_try(node)
            )
        ):
            e.emit(
                ir.evaluate(
                    e.call(
                        "check_undeclared",
                        namespace(e, symbol.is_shared),
                        py.string(name),
                    )
                )
            )
    target = variable(e, symbol, writes=True)
    yield
    if symbol.is_shared:
        e.emit(ir.assign(target, py.name(name)))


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


@expression_rule(n.Lambda)
def closure(e: Emitter, node: n.Lambda) -> Expr:
    scope = e.facts.scope_of[node.function]
    if copies := e.analysis.capture.copies(scope):
        return _with_copies(e, node, scope, copies)
    return _plain_closure(e, node, scope)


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
    names = [
        py.name(py.code(v) if isinstance(v, cst.Name) else e.fresh(e.names.of(s)))
        for s, v in zip(copies, values, strict=True)
    ]
    outer_aliases = dict(e.aliases)
    e.aliases.update(zip(copies, names, strict=True))
    frame = Frame(
        Scope(scope.role, scope.unit, scope.function), e.frame, guests=set(copies)
    )
    with e.inside(e.scope, frame), e.capture(indent=1) as body:
        e.emit(ir.return_(_plain_closure(e, node, scope, inner)))
    e.aliases.clear()
    e.aliases.update(outer_aliases)
    kinds = [
        cst.Annotation(hints.annotation(e, e.world.variables[s].type)) for s in copies
    ]
    parameters = cst.Parameters(
        [cst.Param(name, kind) for name, kind in zip(names, kinds, strict=True)]
    )
    e.emit(ir.Def(body, maker, parameters, hints.annotation(e, t.referring_to(scope))))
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


def _parameter_name(e: Emitter, call: n.Call | n.New, item: n.Item) -> str:
    method = (
        call.callee.name
        if isinstance(call, n.Call) and isinstance(call.callee, n.Attribute)
        else ""
    )
    if method.startswith("add_"):
        return f"on_{method.removeprefix('add_')}"
    for row in (
        e.table.named(Role.METHOD, method) if method not in e.facts.member_names else ()
    ):
        return (
            row.parameters[-1].name
            if row.parameters and row.parameters[-1].name != "value"
            else ""
        )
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
