"""A whole module: docstring, imports, declarations, `main()` and its guard."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import libcst as cst

from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_main_test
from transpiler.emit.classes.reflection import library_descriptions
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Frame
from transpiler.emit.core.variables import library_alias, variable
from transpiler.emit.flow import gotos, jumps
from transpiler.emit.functions.definitions import (
    culture_decorators,
    function_body,
    is_bare_return,
)
from transpiler.emit.modules import hosted
from transpiler.emit.modules.guard import console_set_up
from transpiler.emit.python import ir, py, tidy
from transpiler.emit.python.comments import is_banner, is_doc
from transpiler.emit.python.imports import import_statement
from transpiler.emit.python.py import Expr
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

MAIN = "main"
# Where code translated at run time leaves the value of its last expression.
SNIPPET_RESULT = "__result__"
# The interpreter allows about 5,000 nested calls, and one may take several frames here.
_RECURSION_LIMIT = 20_000


class ModuleParts(NamedTuple):
    """The imports go between these two."""

    docstring: list[ir.Stmt]
    code: list[ir.Stmt]


def module_body(e: Emitter) -> ModuleParts:
    block = e.unit.tree.block
    docstring = _docstring(e, block)
    tables = library_descriptions(e)
    with e.capture() as code:
        if e.facts.is_snippet:
            _snippet(e, block)
        elif e.unit in e.facts.entries:
            _entry(e, block)
        else:
            _library(e, block)
        e.emit(*e.comments.remark(e.unit.tree.comments))
    _fill_late_imports(e)
    for group, frame in e.declarations:
        group.body = [*_declarations(frame), *_unassigned(e, frame)]
    if code:
        code[0].blank_before = True
    return ModuleParts(
        docstring, [*_script_path(e), *e.preamble.values(), *tables, *code]
    )


def _declarations(frame: Frame) -> list[ir.Stmt]:
    kinds = ((cst.Global, frame.globals), (cst.Nonlocal, frame.nonlocals))
    return [
        ir.Simple(kind([cst.NameItem(py.name(each)) for each in names]))
        for kind, names in kinds
        if names
    ]


def _unassigned(e: Emitter, frame: Frame) -> list[ir.Stmt]:
    """`nonlocal` needs a variable, even if nothing reads what its own function gave it."""
    return [
        ir.declare(py.name(name), e.annotation(e.world.variables[symbol].type))
        for symbol in frame.lent
        if symbol not in frame.typed and not symbol.parameter
        if (name := e.names.of(symbol)) not in frame.globals
    ]


def _docstring(e: Emitter, block: n.Block) -> list[ir.Stmt]:
    """The first comment describes the file if it stands apart from the code."""
    first = block.body[0] if block.body else None
    comments = first.leading if first else block.closing
    count = next(
        (i + 1 for i, comment in enumerate(comments) if comment.blank_after), None
    )
    if count is None and (first is None or isinstance(first, n.Import)):
        count = len(comments)
    heading = comments[: count or 0]
    if len(heading) == 1 and is_banner(heading[0]):
        return []
    if len(heading) == len(comments) and isinstance(
        first, n.FunctionDecl | n.ClassDecl
    ):
        if heading and is_doc(heading[-1]) and not heading[-1].blank_after:
            return []
    return e.comments.docstring(heading, 0, e.options.line_length)


def _script_path(e: Emitter) -> list[ir.Stmt]:
    """For `running_script`, if some function asks for `__name`."""
    if not e.layout.asks_for_script or e.unit in e.facts.entries:
        return []
    return [ir.assign(py.name("__addy_script__"), py.string(e.unit.relative_path))]


def _snippet(e: Emitter, block: n.Block) -> None:
    if block.body and isinstance(last := block.body[-1], n.ExprStmt):
        _top_level(e, block.body[:-1])
        with e.commented(last):
            e.deliver(
                last.value,
                lambda value: e.emit(ir.assign(py.name(SNIPPET_RESULT), value.code)),
            )
    else:
        _top_level(e, block.body)


def _library(e: Emitter, block: n.Block) -> None:
    guard = e.layout.guards.get(e.unit)
    body = block.body[:-1] if guard else block.body
    late = [
        symbol
        for symbol in e.scope.symbols.values()
        if symbol.is_value
        and symbol.uses
        and not symbol.is_shared
        and e.layout.is_at_module_level(symbol)
        if all(
            use.scope.host is not e.scope
            or (guard and e.facts.is_inside(use.node, guard))
            for use in symbol.writes
        )
    ]
    _declare_late_names(e, late)
    _prepare_probed(e)
    (_with_culture if e.options.culture else _top_level)(e, body)
    if guard and runs_own_main(e, [guard]):
        e.emit(*e.comments.around(guard, [_guard(e)], e.room))
    elif guard:
        assert isinstance(guard.then, n.Block)
        lifted, rest = _by_place(e, guard.then.body)
        _top_level(e, lifted)
        with e.commented(guard):
            _main(e, rest, guard.then.closing)
    e.emit(*e.comments.remark(block.closing))


def _with_culture(e: Emitter, body: Sequence[n.Stmt]) -> None:
    before = e.runtime_uses
    is_simple = not any(
        isinstance(each, n.Label | n.Return)
        for s in body
        for each in n.walk(s, into_functions=False)
    )
    for group in [[each] for each in body] if is_simple else [body]:
        with e.capture() as statements:
            _top_level(e, group)
        is_declaration = is_simple and isinstance(group[0], n.FunctionDecl)
        if e.runtime_uses > before and not is_declaration:
            statements = [ir.With(statements, culture_decorators(e)[0])]
        before = e.runtime_uses
        e.emit(*statements)


def _top_level(e: Emitter, body: Sequence[n.Stmt]) -> None:
    """Statements at the module's own level, where Python has no `return`."""
    returns = [
        node
        for each in body
        for node in n.walk(each, into_functions=False)
        if isinstance(node, n.Return)
    ]
    if (
        branched := jumps.without_jumps(body, returns) if returns else body
    ) is not None:
        return gotos.sequence(e, branched)
    with jumps.leavable(e, e.unit.tree, jumps.RETURN):
        target = e.frame.targets[e.unit.tree, jumps.RETURN]
        e.frame.leave = lambda node: jumps.jump(e, target)
        gotos.sequence(e, body)
    e.frame.leave = None


def _entry(e: Emitter, block: n.Block) -> None:
    outside, inside = _by_place(e, e.layout.top_level(e.unit))
    hoisted = {
        e.facts.symbol_of.get(node) for each in outside for node in _targets(each)
    }
    late = [
        s
        for s in e.scope.symbols.values()
        if s not in hoisted and s.is_value and s.uses
    ]
    with e.capture() as declarations:
        if e.options.culture:
            _with_culture(e, outside)
        else:
            for statement in outside:
                e.statement(statement)
    first_definition = next(
        (
            i
            for i, each in enumerate(declarations)
            if _starts_definition(declarations, i)
        ),
        len(declarations),
    )
    e.emit(*declarations[:first_definition])
    defined, e.defined_classes = e.defined_classes, set()
    _declare_late_names(
        e, [s for s in late if not s.is_shared and e.layout.is_at_module_level(s)]
    )
    e.defined_classes = defined
    e.emit(*declarations[first_definition:])
    if own_main := runs_own_main(e, inside):
        e.emit(*e.comments.around(own_main, [_guard(e)], e.room))
    elif inside or e.unit.binding_types(e.options) or not outside:
        _main(e, inside, block.closing)


def _by_place(e: Emitter, body: Sequence[n.Stmt]) -> tuple[list[n.Stmt], list[n.Stmt]]:
    """The statements that stand outside `main()`, and the rest."""
    outside = e.layout.outside_main
    return [x for x in body if x in outside], [x for x in body if x not in outside]


def _starts_definition(statements: list[ir.Stmt], place: int) -> bool:
    return isinstance(
        next(iter(ir.code_in(statements[place : place + 2])), None), ir.Def | ir.Class
    )


def _targets(statement: n.Stmt) -> list[n.Node]:
    if isinstance(statement, n.VarDecl):
        return [each.target for each in statement.declarators if each.value]
    value = statement.value if isinstance(statement, n.ExprStmt) else None
    return [value.target] if isinstance(value, n.Assign) else []


def _declare_late_names(e: Emitter, symbols: Sequence[Symbol]) -> None:
    """Globals that get their value later, inside a function."""
    for place, symbol in enumerate(symbols):
        name, whole = py.name(e.names.of(symbol)), e.world.variables[symbol].type
        statement = ir.declare(name, type_hints.annotation(e, whole))
        if symbol.is_probed and not symbol.is_transient:
            statement = ir.assign(
                name, py.NONE, type_hints.annotation(e, whole | t.NULL)
            )
        statement.blank_before = place == 0
        e.frame.typed.add(symbol)
        e.emit(statement)


def _prepare_probed(e: Emitter) -> None:
    """A variable that `is void` may meet before its assignment starts as None."""
    for symbol in e.scope.symbols.values():
        is_here = e.frame.is_module == e.layout.is_at_module_level(symbol)
        if (
            symbol.is_probed
            and symbol.is_value
            and is_here
            and not symbol.is_transient
            and not symbol.is_shared
        ):
            if not symbol.is_binding and symbol not in e.frame.typed:
                e.frame.typed.add(symbol)
                kind = type_hints.annotation(e, e.world.variables[symbol].type | t.NULL)
                e.emit(ir.assign(variable(e, symbol), py.NONE, kind))


def runs_own_main(e: Emitter, statements: Sequence[n.Stmt]) -> n.Stmt | None:
    """The statement `main();`, if that is all that the script's top level does."""
    match _without_guard(e, statements):
        case [n.ExprStmt(value=n.Call(callee=n.Name() as callee, args=[])) as only]:
            symbol = e.facts.symbol_of[callee]
            is_ours = (
                symbol.declarations and symbol.scope is e.facts.script_scope[e.unit]
            )
            if (
                is_ours
                and e.names.of(symbol) == MAIN
                and not any(each.is_binding for each in e.scope.symbols.values())
                and not symbol.is_shared
            ):
                return only
    return None


def _without_guard(e: Emitter, statements: Sequence[n.Stmt]) -> Sequence[n.Stmt]:
    match statements:
        case [n.If(test=test, then=then, otherwise=None)] if is_main_test(
            e.facts, test
        ):
            return then.body if isinstance(then, n.Block) else [then]
    return statements


def _main(
    e: Emitter, statements: Sequence[n.Stmt], closing: Sequence[n.Comment]
) -> None:
    e.externals[e.scope].add(MAIN)
    bindings = [symbol for symbol in e.scope.symbols.values() if symbol.is_binding]
    are_global = [s for s in bindings if s.is_shared or e.layout.is_at_module_level(s)]
    names = [py.name(e.names.of(symbol)) for symbol in bindings]
    helpers_before = e.runtime_uses
    with function_body(e, e.scope) as body:
        given = [
            py.name(e.fresh(f"initial_{name.value}")) if symbol in are_global else name
            for symbol, name in zip(bindings, names, strict=True)
        ]
        e.frame.typed.update(bindings)
        for symbol, name in zip(bindings, given, strict=True):
            value = hosted.accepted(e, symbol, name)
            if symbol in are_global or (value is not name and symbol.reads):
                e.emit(ir.assign(variable(e, symbol, writes=True), value))
        _prepare_probed(e)
        if bindings:
            e.frame.leave = lambda node: hosted.return_bindings(e, bindings)
        gotos.sequence(e, statements, e.scope.function)
        e.emit(*e.comments.remark(closing))
        if bindings and not ir.never_falls_through(body):
            hosted.return_bindings(e, bindings)
        tidy.drop_final(body, is_bare_return)
    decorators = culture_decorators(e) if e.runtime_uses > helpers_before else []
    if not bindings:
        e.emit(ir.Def(body, MAIN, cst.Parameters(), py.NONE, decorators), _guard(e))
        return
    returns = py.subscript(e.external("dict"), e.external("str"), e.external("Any"))
    if are_global:  # a parameter cannot be a global
        runner = e.module_alias("_run")
        e.emit(
            ir.Def(
                body,
                runner,
                cst.Parameters(hosted.parameters(e, bindings, given)),
                returns,
                decorators,
            )
        )
        body, decorators = [ir.return_(py.call(py.name(runner), *names))], []
    keywords = cst.Parameters(
        star_arg=cst.ParamStar(), kwonly_params=hosted.parameters(e, bindings, names)
    )
    e.emit(ir.Def(body, MAIN, keywords, returns, [*hosted.isolation(e), *decorators]))


def _guard(e: Emitter) -> ir.If:
    body: list[ir.Stmt] = [*console_set_up(e), ir.evaluate(py.call(py.name(MAIN)))]
    if e.effects.may_run_deep(e.layout.scopes[e.unit]) or e.unit in e.facts.evaluating:
        limit: Expr = cst.Integer(f"{_RECURSION_LIMIT:_}")
        body.insert(0, ir.evaluate(e.call("sys.setrecursionlimit", limit)))
    return ir.If(
        body,
        py.compare(py.name("__name__"), "==", py.string("__main__")),
        blank_before=True,
    )


def _fill_late_imports(e: Emitter) -> None:
    done: set[Unit] = set()  # by an import that has surely run
    for group, frame, node in e.late_imports:
        library = e.unit.imports[node]
        needed = [
            each for each in e.late_modules if e.facts.import_graph.loads(library, each)
        ]
        needed.sort(key=lambda each: each is not library)
        if library not in needed:
            group.body.append(
                ir.evaluate(e.call("import_module", py.string(library.module)))
            )
        needed = [
            each for each in needed if each not in done or frame.scope is not e.scope
        ]
        if e.facts.parent_of[node] is e.unit.tree.block:
            done.update(needed)
        for each in needed:
            group.body.append(_import_of(e, each))
            if not frame.is_module and not _is_own_import(e, frame, each):
                frame.globals[library_alias(e, each)] = None
                _import_for_types(e, each)


def _is_own_import(e: Emitter, frame: Frame, library: Unit) -> bool:
    """Whether `main()` alone uses a library, and nothing else imports it."""
    is_main = frame.scope is e.scope and e.late_modules[library] == {e.scope}
    return is_main and all(other is frame for _, other, _ in e.late_imports)


def _import_for_types(e: Emitter, library: Unit) -> None:
    """A type checker does not see an import inside a function."""
    package, _, name = library.module.rpartition(".")
    alias = library_alias(e, library)
    if package:
        e.imports.add(package, name, alias if alias != name else "", for_types=True)
    else:
        e.imports.add(name, alias=alias, for_types=True)


def _import_of(e: Emitter, library: Unit) -> ir.Stmt:
    package, _, name = library.module.rpartition(".")
    alias = library_alias(e, library)
    return (
        import_statement(package, [(name, alias)])
        if package
        else import_statement(name, [], alias)
    )


def shared_body(symbols: Sequence[str]) -> list[ir.Stmt]:
    docstring = cst.SimpleString(
        '"""The globals that the modules of one program have in common."""'
    )
    body: list[ir.Stmt] = [
        ir.evaluate(docstring),
        import_statement("typing", [("Any", "")]),
    ]
    body += [ir.declare(py.name(name), py.name("Any")) for name in symbols]
    body[1].blank_before = body[2].blank_before = True
    return body
