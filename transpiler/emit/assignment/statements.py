"""Assignments, `++`, destructuring and variable declarations."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_spelt_alike
from transpiler.codes import notes
from transpiler.emit.assignment.increments import path_effects, step_afterwards, update
from transpiler.emit.assignment.targets import (
    read_target,
    replace_if,
    store,
    stored_value,
    target_code,
)
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import with_default
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import is_plain_local, variable
from transpiler.emit.expressions import logic, operators, text
from transpiler.emit.functions.closures import define_as
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.emit.python.tallies import key_test
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_CONSTANTS = t.SCALAR.without(t.NULL)


def assignment(e: Emitter, node: n.Assign) -> bool:
    def combine() -> None:
        update(e, node, lambda old: _combined(e, node, old))

    if node.op == "??":
        _fill_if_empty(e, node)
    elif node.op:
        if not step_afterwards(e, node, node.value, combine):
            combine()
    elif not _chain(e, node):
        _assign_statement(e, node, node.value)
    return True


def _is_needless(e: Emitter, store: n.Assign | n.Declarator) -> bool:
    """A first value that only makes a variable exist, for a block or a `&` parameter."""
    facts, target = e.facts, store.target
    statement = facts.parent_of.get(store)
    if not (isinstance(store.value, n.Literal) and isinstance(target, n.Name)):
        return False
    if not isinstance(statement, n.ExprStmt | n.VarDecl) or e.frame.is_module:
        return False
    symbol = facts.symbol_of.get(target)
    has_comments = statement.leading or statement.trailing or store.trailing
    if not symbol or symbol.parameter or has_comments or not is_plain_local(e, symbol):
        return False
    live = facts.liveness.range_at(target)
    is_unread = live and not live.is_read and symbol.reads
    is_first = symbol.writes[0].node is target and all(
        use.scope is symbol.scope for use in symbol.writes
    )
    # The next assignment must tell a type checker as much.
    is_typical = all(
        e.stored_type(use.node).kinds == e.stored_type(target).kinds
        for use in symbol.writes
    )
    return (
        is_first
        and is_typical
        and bool(is_unread or target in e.analysis.unread_outputs)
    )


def _assign_statement(e: Emitter, node: n.Assign | n.Declarator, value: n.Expr) -> None:
    def assign() -> None:
        assign_to(e, node.target, value)

    if _is_needless(e, node):
        return
    if not (_define(e, node.target, value) or step_afterwards(e, node, value, assign)):
        assign()


def assign_to(e: Emitter, target: n.Expr, value: n.Expr) -> None:
    is_short = isinstance(target, n.Name) or not any(
        isinstance(x, n.Call | n.Lambda) for x in n.walk(target)
    )
    if is_short and not isinstance(target, n.TupleDisplay | n.SetDisplay):
        e.deliver(value, lambda it: store(e, target, it))
    else:
        store(e, target, e.value(value))


def _define(e: Emitter, target: n.Expr, value: n.Expr) -> bool:
    """`name = lambda` is a `def`."""
    if not isinstance(target, n.Name) or not isinstance(value, n.Lambda):
        return False
    return define_as(e, e.facts.symbol_of[target], value)


def _chain(e: Emitter, node: n.Assign) -> bool:
    """`a = b = 0`"""
    targets: list[n.Expr] = []
    value: n.Expr = node
    while (
        isinstance(value, n.Assign)
        and not value.op
        and isinstance(value.target, n.Name)
    ):
        if value in e.facts.faults:
            return False
        targets.append(value.target)
        value = value.value
    if len(targets) < 2:
        return False
    result = e.value(value)
    codes = [target_code(e, each, result.type) for each in targets]
    e.emit(
        ir.Simple(
            cst.Assign(
                [ir.target(each) for each in codes if each], py.at_least(result.code)
            )
        )
    )
    return True


def _combined(e: Emitter, node: n.Assign, old: Value) -> tuple[Value, Expr]:
    """The old value, saved if the operand's statements needed that, and the new one."""
    old, operand = e.values([node.value], [old])
    if (
        node.op == "+"
        and old.type.within(t.STRING)
        and not operand.type.within(t.STRING)
    ):
        return old, py.binary(old.code, "+", text.as_text(e, operand, is_joined=True))
    return old, operators.apply(e, node.op, [old, operand], node)


def _fill_if_empty(e: Emitter, node: n.Assign) -> None:
    """The script always stores, which shows only through a setter or an impure target."""
    target = node.target
    calls_script = runs_code(e.world, node, target)
    calls_script |= (
        isinstance(target, n.Attribute | n.Index) and e.type_of(target.owner).is_unknown
    )
    is_fixed = isinstance(target, n.Index) and e.type_of(target.owner).has(
        t.TUPLE | t.STRING
    )
    if calls_script or is_fixed or not path_effects(e, node).is_pure:
        return store(e, target, _coalesced(e, node))
    read = read_target(e, target)
    test = _starts_a_group(e, node, read) or logic.is_empty(e, read)
    logic.branches(e, test, lambda: assign_to(e, target, node.value), lambda: None)


def _starts_a_group(e: Emitter, node: n.Assign, read: Value) -> Expr | None:
    """For `m[k] ??= []; m[k].add(x);`, if no list is left empty: `k not in m`."""
    facts, target = e.facts, node.target
    statement, made = facts.parent_of[node], e.type_of(node.value)
    if not (isinstance(target, n.Index) and isinstance(statement, n.ExprStmt)):
        return None
    match facts.following(statement, 1), read.code:
        case [
            n.ExprStmt(value=n.Call(callee=n.Attribute(name="add") as add))
        ], cst.Call(cst.Attribute(table), [key]) if is_spelt_alike(
            facts, add.owner, target
        ):
            groups = e.world.items(e.type_of(target.owner))
            owners = sites_of(e.type_of(target.owner))
            is_own = (groups.kinds, groups.refs) == (made.kinds, made.refs) and not any(
                site.is_public for site in owners
            )
            is_plain = isinstance(node.value, n.ListDisplay) and with_default(
                e, read, py.NONE
            )
            if is_own and is_plain and e.world.never_shrinks(groups):
                adding = e.effects.of(facts.parent_of[add])
                is_reentered = adding.disturbs(
                    e.effects.contents(e.type_of(target.owner))
                )
                if not (is_reentered or facts.may_be_caught(node)):
                    return key_test(py.compare(key.value, "not in", table))
    return None


def _coalesced(e: Emitter, node: n.Assign) -> Value:
    value = e.save(read_target(e, node.target), "value")
    replace_if(e, logic.is_empty(e, value), value, node.value)
    return Value(value.code, e.type_of(node))


def _is_own_field(e: Emitter, node: n.Assign) -> bool:
    """Whether its target, read again, is simply the value that was stored."""
    match node.target:
        case n.Attribute(owner=n.This()) | n.Path():
            is_foreign = node.target in e.facts.externals or e.type_of(node).is_unknown
            is_returned = isinstance(e.facts.parent_of[node], n.Return)
            return is_returned and not (
                is_foreign or runs_code(e.world, node, node.target)
            )
    return False


def assignment_value(e: Emitter, node: n.Assign) -> Value:
    if node.op == "??":
        value = _coalesced(e, node)
    elif node.op and _is_own_field(e, node) and not e.wants_one_expression:
        e.perform(node)
        return read_target(e, node.target)
    elif node.op:
        value = Value(
            _combined(e, node, read_target(e, node.target))[1],
            e.type_of(node),
            e.effects.of(node),
        )
    else:
        value = e.value(node.value)
    return stored_value(e, node, node.target, value)


def expression_statement(e: Emitter, node: n.ExprStmt) -> None:
    value = node.value
    if not (
        isinstance(value, n.Call)
        and step_afterwards(e, value, value, lambda: e.perform(value))
    ):
        e.perform(value)


def variables(e: Emitter, node: n.VarDecl) -> None:
    for declarator in node.declarators:
        with e.commented(declarator):
            target, value = declarator.target, declarator.value
            if fault := e.facts.faults.get(target):
                e.fail(fault)
            elif value is None:
                _declare(e, e.facts.symbol_of[target])
            else:
                _assign_statement(e, declarator, value)
            if node.is_const and value and not fault:
                _check_constant(e, target, value)


def _check_constant(e: Emitter, target: n.Name, value: n.Expr) -> None:
    kinds = e.type_of(value)
    if not kinds.may_be(_CONSTANTS):
        reason = "a constant must be a bool, number, date, duration or string"
        e.note(notes.CERTAIN_FAULT, value, reason, "use `var`")
        e.fail(reason)
    elif not kinds.within(_CONSTANTS) and e.facts.may_be_caught(value):
        e.emit(ir.evaluate(e.call("check_constant", e.code(target))))


def _declare(e: Emitter, symbol: Symbol) -> None:
    """`var x;` gives no value, but Python must know whose variable it is."""
    whole = e.world.variables[symbol].type
    closures = {use.scope for use in symbol.reads if use.scope is not symbol.scope}
    is_copied = not symbol.is_global and any(
        symbol in e.analysis.capture.copies(scope) for scope in closures
    )
    is_passed_empty = any(
        e.facts.parent_of[use.node] in e.facts.by_reference for use in symbol.reads
    ) and any(each.starts_outside for each in e.facts.liveness.ranges_of(symbol))
    if symbol.is_probed or symbol.is_transient or is_copied or is_passed_empty:
        annotation = None
        if is_plain_local(e, symbol) and symbol not in e.frame.typed:
            e.frame.typed.add(symbol)
            annotation = type_hints.annotation(e, whole | t.NULL) if whole else None
        return e.emit(ir.assign(variable(e, symbol, writes=True), py.NONE, annotation))
    is_assigned_elsewhere = any(use.scope is not symbol.scope for use in symbol.writes)
    if is_plain_local(e, symbol) and symbol not in e.frame.typed:
        shapes = {
            type_hints.shape_of(e, e.stored_type(use.node)) for use in symbol.writes
        }
        if is_assigned_elsewhere or len(shapes) != 1:
            e.frame.typed.add(symbol)
            e.emit(ir.declare(variable(e, symbol), type_hints.annotation(e, whole)))
