"""`++` and `--`, and the read, change and store that `+=` shares with them."""

from __future__ import annotations

from collections.abc import Callable

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.typed.effects import PURE, Effects, combined
from transpiler.analysis.typed.python_names import SPECIAL_METHODS
from transpiler.emit.assignment.targets import (
    read_target,
    store,
    stored_value,
)
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import is_plain_local
from transpiler.emit.expressions import logic, operators
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.numeric import adds_exactly
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Python's `a += b` would change these in place, where AddyScript makes a new value.
_MUTABLE = t.LIST | t.BLOB | t.MAP | t.QUEUE | t.STACK | t.ANY
_LONGEST_REPEATED_KEY = 4  # nodes


def update(
    e: Emitter, node: n.Assign | n.Step, compute: Callable[[Value], tuple[Value, Expr]]
) -> None:
    with e.substituting(_named_key(e, node)):
        _update(e, node, compute)


def _named_key(e: Emitter, node: n.Assign | n.Step) -> dict[n.Expr, Value]:
    """`m[k] = m.get(k, 0) + 1` has its key twice, so a long one gets a variable."""
    target = node.target
    if not isinstance(target, n.Index) or e.wants_one_expression:
        return {}
    is_looked_up = e.type_of(target.owner).within(t.MAP) and e.type_of(target).has(
        t.NULL
    )
    is_long = len([*n.walk(target.index)]) > _LONGEST_REPEATED_KEY
    path, operand = path_effects(e, node), e.effects.of(getattr(node, "value", None))
    if is_looked_up and is_long and path.is_pure and not operand.disturbs(path):
        if not e.is_substituted(target.index):
            return {target.index: e.save(e.value(target.index), "key")}
    return {}


def _update(
    e: Emitter, node: n.Assign | n.Step, compute: Callable[[Value], tuple[Value, Expr]]
) -> None:
    target = node.target
    read = read_target(e, target)
    old, code = compute(read)
    stored = e.stored_type(target)
    value = Value(
        code,
        stored,
        combined([old.effects, e.effects.of(getattr(node, "value", None))]),
    )
    if not path_effects(e, node).is_pure:  # it runs again, unless the new value fails
        value = e.save(value)
    with e.capture() as statements:
        store(e, target, value)
    only = statements[0] if len(statements) == 1 else None
    if (
        isinstance(only, ir.Simple)
        and isinstance(only.node, cst.Assign)
        and old is read
    ):
        place = only.node.targets[0].target
        if (
            isinstance(code, cst.BinaryOperation)
            and code.left.deep_equals(place)
            and only.node.value is code
        ):
            if _can_update_in_place(e, node, old):
                statements = [ir.augment(place, py.binary_symbol(code), code.right)]
    match statements:
        case [ir.Simple(node=cst.AugAssign() as addition)] if _adds_to_exact_sum(
            e, node, stored
        ):
            statements = [ir.ExactSum(addition)]
    e.emit(*statements)


def _adds_to_exact_sum(e: Emitter, node: n.Assign | n.Step, total: Type) -> bool:
    symbol = e.facts.symbol_of.get(node.target)
    is_local = isinstance(node.target, n.Name) and symbol and is_plain_local(e, symbol)
    is_exact = adds_exactly(total)
    return bool(
        is_local and symbol and symbol.is_private and is_exact and node.op[0] == "+"
    )


def _can_update_in_place(e: Emitter, node: n.Assign | n.Step, old: Value) -> bool:
    """The script evaluates the target's owner and index again after the operand."""
    path = path_effects(e, node)
    operand = e.effects.of(node.value) if isinstance(node, n.Assign) else PURE
    return not old.type.has(_MUTABLE) and path.is_pure and not operand.disturbs(path)


def _stepped(e: Emitter, node: n.Step, old: Value) -> Expr:
    if (
        old.type.may_be(t.INSTANCE)
        and not node.prefix
        and _overloads_steps(e, old.type)
    ):
        function = e.table.require(Role.OPERATOR, node.op).fallback
        return e.call(function, old.code, py.keyword("postfix", py.TRUE))
    return operators.apply(e, node.op, [old], node)


def _overloads_steps(e: Emitter, value: Type) -> bool:
    classes = e.facts.classes.values() if value.is_unknown else classes_in(value)
    return any(
        cls.find(name) for cls in classes for name in ("++", "--", "post++", "post--")
    )


def step(e: Emitter, node: n.Step) -> bool:
    if isinstance(node.target, n.This) or _overloads_steps(e, e.type_of(node.target)):
        return False
    if not path_effects(e, node).is_pure:  # the script evaluates the target once more
        path = reversed(n.children(node.target))
        for part in path if runs_code(e.world, node.target) else [node.target]:
            if isinstance(part, n.Expr):
                e.perform(part)
    update(e, node, lambda old: (old, _stepped(e, node, old)))
    return True


def path_effects(e: Emitter, node: n.Step | n.Assign) -> Effects:
    return combined(e.effects.of(child) for child in n.children(node.target))


def step_value(e: Emitter, node: n.Step) -> Value:
    target, operand = node.target, e.type_of(node.target)
    if node in e.postponed:
        return read_target(e, target)
    if isinstance(target, n.This) or _overloads_steps(e, operand):
        return _overloaded_step(e, node)
    back = -1 if node.op == "++" else 1
    is_undoable = (
        operand.without(t.NULL).within(t.INTEGER) and not e.world.reveals_overflow
    )
    if isinstance(target, n.Name) and (node.prefix or is_undoable):
        if e.wants_one_expression:
            new = Value(
                _stepped(e, node, read_target(e, target)),
                e.type_of(node),
                e.effects.of(node),
            )
            new = stored_value(e, node, target, new)
        else:
            step(e, node)
            new = Value(
                e.code(target),
                e.type_of(node),
                e.effects.reading(e.facts.symbol_of[target]),
            )
        return new if node.prefix else new.coded(py.offset(new.code, back))
    is_data = not runs_code(e.world, target) and path_effects(e, node).is_pure
    if node.prefix and is_data:
        step(e, node)
        return Value(
            read_target(e, target).present().code, e.type_of(node), e.effects.of(node)
        )
    if not path_effects(e, node).is_pure:
        first = e.save(read_target(e, target))
        update(e, node, lambda old: (old, _stepped(e, node, old)))
        return first if not node.prefix else first.coded(_stepped(e, node, first))
    old = read_target(e, target)
    rejects_null = e.table.require(Role.OPERATOR, node.op).rejects_null
    old = e.save(old.present() if rejects_null else old)
    new = Value(_stepped(e, node, old), e.stored_type(target))
    if node.prefix:
        return stored_value(e, node, target, new)
    if is_data:
        step(e, node)
    else:
        store(e, target, new)
    return old


def _overloaded_step(e: Emitter, node: n.Step) -> Value:
    """On an instance a step only calls the overload, and assigns nothing."""
    old = read_target(e, node.target)
    if old.type.within(t.INSTANCE) or isinstance(node.target, n.This):
        key = node.op if node.prefix else f"post{node.op}"
        if e.world.all_define(old.type, key):
            method = SPECIAL_METHODS[key]
            return Value(
                py.method(old.code, method), e.type_of(node), e.effects.of(node)
            )
        return Value(_stepped(e, node, old), e.type_of(node), e.effects.of(node))
    old = e.save(old)
    result = e.save(Value(_stepped(e, node, old), e.type_of(node)), "result")

    def keep() -> None:
        store(e, node.target, result)
        if not node.prefix:
            e.emit(ir.assign(result.code, old.code))

    logic.branches(
        e, e.call("isinstance", old.code, e.external("int")), keep, lambda: None
    )
    return result


def step_afterwards(
    e: Emitter, statement: n.Node, value: n.Expr, run: Callable[[], None]
) -> bool:
    """`x = items[i++]` is `x = items[i]` and then `i += 1`."""
    steps = _movable_steps(e, statement) or _sole_step(e, statement, value)
    if not steps:
        return False
    e.postponed.update(steps)
    run()
    e.postponed.difference_update(steps)
    for each in steps:
        step(e, each)
    return True


def _sole_step(e: Emitter, statement: n.Node, value: n.Expr) -> list[n.Step]:
    """`this.id = Counter::next++`, between two plain places."""
    if (
        not isinstance(value, n.Step)
        or value.prefix
        or value in e.postponed
        or value in e.facts.faults
    ):
        return []
    assert isinstance(statement, n.Assign | n.Declarator)
    places = [statement.target, value.target]
    is_plain = all(
        isinstance(each, n.Name | n.Path)
        or (isinstance(each, n.Attribute) and isinstance(each.owner, n.This))
        for each in places
    )
    calls_script = runs_code(e.world, statement, value, *places)
    is_apart = not e.effects.of(statement.target).conflicts_with(e.effects.of(value))
    return (
        [value]
        if is_plain
        and is_apart
        and not calls_script
        and e.type_of(value.target).within(t.INTEGER)
        else []
    )


def _movable_steps(e: Emitter, statement: n.Node) -> list[n.Step]:
    if len(e.effects.of(statement).local_writes) == 0 or e.facts.may_be_caught(
        statement, in_own_function=True
    ):
        return []
    found, mentions = [], []
    pending = [statement]
    while pending:
        node = pending.pop()
        is_lazy = isinstance(node, n.Binary) and node.op in ("&&", "||", "??")
        if isinstance(node, n.Assign) and node.op:
            is_lazy = node.op == "??" or not isinstance(node.target, n.Name)
        is_lazy |= isinstance(node, n.Step) and not isinstance(node.target, n.Name)
        if (
            is_lazy
            or isinstance(node, n.Conditional | n.SwitchExpr | n.Lambda)
            or getattr(node, "optional", False)
        ):
            return []
        if isinstance(node, n.Name):
            mentions.append(e.facts.symbol_of.get(node))
        if (
            isinstance(node, n.Step)
            and not node.prefix
            and isinstance(node.target, n.Name)
        ):
            found.append(node)
        pending += reversed(n.children(node))
    return [
        each
        for each in found
        if each not in e.facts.faults and each not in e.postponed
        if e.type_of(each.target).within(t.INTEGER)
        and mentions.count(symbol := e.facts.symbol_of[each.target]) == 1
        and e.effects.writing(symbol).local_writes
    ]
