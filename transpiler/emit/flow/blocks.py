"""Blocks, `if`, `try` and `import`."""

from __future__ import annotations

from contextlib import ExitStack

import libcst as cst

from transpiler.analysis.resolve.symbols import ScopeKind, Symbol
from transpiler.analysis.resolve.targets import is_main_test
from transpiler.analysis.typed.plain_collections import is_tested_add
from transpiler.emit.assignment.targets import store
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import (
    end_block,
    end_blocks_inside,
    is_plain_local,
    variable,
)
from transpiler.emit.flow import gotos, is_tests, jumps, patterns
from transpiler.emit.python import ir, py, tidy
from transpiler.emit.python.py import Expr
from transpiler.library.rows import ResourceType
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def block(e: Emitter, node: n.Block) -> None:
    gotos.sequence(e, node.body, e.facts.parent_of.get(node))
    e.emit(*e.comments.remark(node.closing))
    if not jumps.ends_in_a_jump(node.body):
        end_block(e, node)


def if_(e: Emitter, node: n.If) -> None:
    if (
        e.unit in e.facts.entries
        and e.scope.role is ScopeKind.SCRIPT
        and is_main_test(e.facts, node.test)
    ):
        return e.statement(node.then)  # this is `main()` already
    if _add_if_new(e, node):
        return
    if isinstance(node.test, n.Is) and node.test not in e.facts.faults:
        test, bindings = is_tests.test_with_bindings(e, node.test)
    else:
        test, bindings = _script_guard(e, node.test) or e.test(node.test), []
    with e.capture(indent=1) as then:
        patterns.bind(e, bindings)
        e.statement(node.then)
    is_flat = isinstance(node.otherwise, n.If) or ir.never_falls_through(then)
    with e.capture(indent=not is_flat) as otherwise:
        e.statement(node.otherwise)
    e.emit(*tidy.branch(test, then, otherwise))


def _add_if_new(e: Emitter, node: n.If) -> bool:
    """`if (seen.add(item))`, on a Python set, whose `add` gives no answer."""
    call = node.test.operand if isinstance(node.test, n.Unary) else node.test
    if not is_tested_add(e.facts, call):
        return False
    assert isinstance(call, n.Call) and isinstance(call.callee, n.Attribute)
    if not e.analysis.natives.covers(e.type_of(call.callee.owner)):
        return False
    seen, item = e.code(call.callee.owner), e.code(call.args[0].value)
    then, otherwise = e.body(node.then), e.body(node.otherwise)
    (then if call is node.test else otherwise).insert(
        0, ir.evaluate(py.method(seen, "add", item))
    )
    test = py.compare(item, "not in" if call is node.test else "in", seen)
    e.emit(*tidy.branch(test, then, otherwise))
    return True


def _script_guard(e: Emitter, node: n.Expr) -> Expr | None:
    if e.frame.is_module and not e.facts.is_snippet and is_main_test(e.facts, node):
        return py.compare(py.name("__name__"), "==", py.string("__main__"))
    return None


def import_(e: Emitter, node: n.Import) -> None:
    library = e.unit.imports.get(node)
    if (
        library
        and node not in e.layout.early_imports
        and library not in e.facts.entries
    ):
        group = ir.Group([])
        e.late_imports.append((group, e.frame, node))
        e.emit(group)


def try_(e: Emitter, node: n.Try) -> None:
    resource = node.resource
    if resource is None:
        _guard(e, node)
    elif (node.handler or node.cleanup) and e.analysis.raising.may_raise(resource):
        _guard_resource_too(e, node, resource)
    else:
        manager, target = _manager(e, resource)
        with e.capture(indent=1) as body:
            _guard(e, node)
        e.emit(ir.With(body, manager, target))
    end_block(e, node)


def _manager(e: Emitter, resource: n.Expr) -> tuple[Expr, Expr | None]:
    """The `manager as target` of a `with`."""
    target = None
    if (
        isinstance(resource, n.Assign)
        and not resource.op
        and isinstance(resource.target, n.Name)
    ):
        if resource not in e.facts.faults and is_plain_local(
            e, symbol := e.facts.symbol_of[resource.target]
        ):
            target, resource = variable(e, symbol, writes=True), resource.value
            e.frame.typed.add(symbol)
    value = e.value(resource)
    is_ours = value.type.within(t.RESOURCE) and all(
        isinstance(ref, ResourceType) and ref.python for ref in value.type.refs
    )
    return (
        value.code if is_ours and value.type.refs else e.call("disposing", value.code)
    ), target


def _guard_resource_too(e: Emitter, node: n.Try, resource: n.Expr) -> None:
    """`catch` and `finally` cover making the resource, which is disposed of last."""
    stack = py.name(e.fresh("resources"))

    def enter() -> None:
        manager, target = _manager(e, resource)
        entered = py.method(stack, "enter_context", manager)
        e.emit(ir.assign(target, entered) if target else ir.evaluate(entered))

    with e.capture(indent=1) as body:
        with e.capture(indent=1) as first:
            enter()
        _guard(e, node, first)
    e.emit(ir.With(body, e.call("ExitStack"), stack))


def _guard(e: Emitter, node: n.Try, first: list[ir.Stmt] | None = None) -> None:
    if not (node.handler or node.cleanup):
        return e.statement(node.body)
    earlier = len(e.frame.raised_flags)
    statement = ir.Try([*(first or ()), *e.body(node.body)])
    if node.handler and node.error:
        statement.handler = [
            *_cancelled_jumps(node.body, e.frame.raised_flags[earlier:]),
            *_handler(e, statement, node.error, node.handler),
        ]
    if node.cleanup:
        statement.cleanup = _cleanup(e, node.cleanup)
    match statement.handler:
        case [ir.Simple(node=cst.Raise(exc=None), trailing="")]:
            statement.handler = None  # it only throws the error again
    is_needed = statement.handler is not None or statement.cleanup is not None
    e.emit(*([statement] if is_needed else statement.body))


def _cancelled_jumps(body: n.Block, flags: list[str]) -> list[ir.Stmt]:
    """An error in a `finally` or a `dispose` replaces a jump that has set its flag."""
    inside = n.walk(body, into_functions=False) if flags else ()
    if not any(isinstance(x, n.Try) and (x.cleanup or x.resource) for x in inside):
        return []
    return [ir.assign(py.name(flag), py.FALSE) for flag in dict.fromkeys(flags)]


def _handler(
    e: Emitter, clause: ir.Try, name: n.Name, handler: n.Block
) -> list[ir.Stmt]:
    symbol, original = e.facts.symbol_of[name], e.facts.parent_of[name]
    assert isinstance(original, n.Try)
    is_stable = not symbol.writes.within(handler, e.unit)
    e.frame.handlers.append((clause, symbol if is_stable else None))
    is_own = name in e.facts.creations and (symbol.is_private or symbol.stands_for)
    reads = [
        use.node
        for use in (symbol.reads.within(original, e.unit) if is_own else symbol.reads)
    ]
    is_ours = _catches_only_throws(e, original)
    if is_ours:
        clause.kind = e.external("ScriptError")
    with e.capture(indent=1) as body:
        end_blocks_inside(e, original.resource, original.body)
        if reads and _can_name_error(e, symbol):
            clause.error = e.names.of(symbol)
        elif (
            not all(is_stable and _is_rethrown(e, each, handler) for each in reads)
            or symbol.is_transient
            or (symbol.has_unseen_readers and not (is_own or symbol.stands_for))
        ):
            caught = e.cause()
            assert caught
            error = caught if is_ours else e.call("catch", caught)
            store(e, name, Value(error, e.stored_type(name)))
        e.statement(handler)
    e.frame.handlers.pop()
    return body


def _catches_only_throws(e: Emitter, node: n.Node) -> bool:
    if not isinstance(node, n.Try) or node.resource:
        return False
    return e.analysis.raising.only_throws(node.body, e.unit)


def _can_name_error(e: Emitter, symbol: Symbol) -> bool:
    """Python deletes the variable after an `except`, so it must serve nothing else."""
    is_plain = is_plain_local(e, symbol) and symbol.is_private and not symbol.parameter
    tries = [e.facts.parent_of[use.node] for use in symbol.writes]
    if not is_plain or symbol in e.aliases or symbol.is_exported:
        return False
    handlers = [x.handler for x in tries if isinstance(x, n.Try) and x.handler]

    def is_in_a_handler(node: n.Node) -> bool:
        return any(e.facts.is_inside(node, each) for each in handlers)

    return all(
        _catches_only_throws(e, each) and not is_in_a_handler(each) for each in tries
    ) and all(is_in_a_handler(use.node) for use in symbol.reads)


def _is_rethrown(e: Emitter, read: n.Node, handler: n.Block) -> bool:
    """Whether it is the operand of a `throw` that becomes a bare `raise`."""
    if not isinstance(e.facts.parent_of[read], n.Throw):
        return False
    for outer in e.facts.ancestors(read):
        if outer is handler or isinstance(outer, n.Try | n.Function):
            return outer is handler
    return False


def _cleanup(e: Emitter, cleanup: n.Block) -> list[ir.Stmt]:
    original = e.facts.parent_of[cleanup]
    assert isinstance(original, n.Try)
    leaps = e.facts.jumped_to.get(original, [])
    with e.capture(indent=1) as body, ExitStack() as context:
        end_blocks_inside(e, original.resource, original.body, original.handler)
        statements = jumps.without_jumps([cleanup], leaps)
        if statements is None:
            context.enter_context(jumps.leavable(e, original, jumps.BREAK))
        for statement in [cleanup] if statements is None else statements:
            e.statement(statement)
    return (
        [ir.If(body, py.logical_not(e.call("exiting")))] if e.layout.may_exit else body
    )
