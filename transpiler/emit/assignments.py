"""Assignments, `++`, destructuring and variable declarations."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import libcst as cst

from transpiler.analysis.classes import Member, MemberKind
from transpiler.analysis.effects import PURE, Effects, combined
from transpiler.analysis.infer.heap import classes_in, sites_of
from transpiler.analysis.infer.members import Targets, find_targets, members_named
from transpiler.analysis.names import SPECIAL_METHODS
from transpiler.analysis.symbols import Symbol
from transpiler.analysis.targets import Part, destructured
from transpiler.emit import hints, ir, logic, members, operators, py, text
from transpiler.emit.context import (
    Emitter,
    Value,
    effect_rule,
    expression_rule,
    statement_rule,
)
from transpiler.emit.functions import define_as
from transpiler.emit.operations import Operation
from transpiler.emit.py import Expr
from transpiler.emit.shortcuts import is_only_read, unwrapped
from transpiler.emit.variables import class_reference, is_plain_local, variable
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Python's `a += b` would change these in place, where AddyScript makes a new value.
_MUTABLE = t.LIST | t.BLOB | t.MAP | t.QUEUE | t.STACK | t.ANY


def store(e: Emitter, target: n.Expr, value: Value) -> None:
    """Assign a value that has been translated, evaluating the target after it."""
    match target:
        case n.Name():
            _store_variable(e, e.facts.symbol_of[target], value)
        case n.Attribute():
            if isinstance(target.owner, n.Super):
                owner = members.owner_of(e, target)
            else:
                value, owner = e.values([target.owner], [value])
            store_member(e, target, owner, value)
        case n.Index():
            value, key, owner = members.index_operands(e, target, [value])
            _store_item(e, target, owner, key, value)
        case n.Slice():
            value, lower, upper, owner = members.slice_bounds(e, target, [value])
            row = e.table.require(Role.SYNTAX, "[..]=")
            e.emit(
                Operation(
                    e, row, [owner, lower, upper, value], order=[3, 1, 2, 0]
                ).statement(target)
            )
        case n.Path():
            found = members.static_member(e, target, writes=True)
            if isinstance(found, str):
                return _refuse(e, found, value)
            e.emit(ir.assign(found, value.code))
        case n.TupleDisplay():
            _unpack(e, target, value)
        case n.SetDisplay():
            _unpack_object(e, target, value)


def _read(e: Emitter, target: n.Expr) -> Value:
    """The value of a target, without the effect of the assignment that follows."""
    value, whole = e.value(target), e.effects.of(target)
    if isinstance(target, n.Name):
        return replace(value, effects=e.effects.reading(e.facts.symbol_of[target]))
    path = combined(e.effects.of(child) for child in n.children(target))
    if path.is_pure and not (
        target in e.world.actions and e.world.actions[target].callees
    ):
        return replace(value, effects=Effects(whole.reads, 0, whole.local_reads))
    return value


def _refuse(e: Emitter, reason: str, *operands: Value) -> None:
    for operand in operands:
        if not operand.effects.is_pure:
            e.discard(operand)
    e.fail(reason)


def _store_variable(e: Emitter, symbol: Symbol, value: Value) -> None:
    code = value.code
    if value.node and value.type.within(t.TUPLE) and py.sole_argument(code, "tuple"):
        if py.is_split(unwrapped(code)) and is_only_read(e.facts, value.node):
            e.tuples_as_lists.update(sites_of(value.type))
            code = unwrapped(code)
    target = variable(e, symbol, writes=True)
    annotation = None
    if (
        is_plain_local(e, symbol)
        and symbol not in e.frame.typed
        and not symbol.parameter
    ):
        e.frame.typed.add(symbol)
        annotation = needed_annotation(e, e.world.variables[symbol].type, value)
    if (
        isinstance(code, cst.BinaryOperation)
        and code.left.deep_equals(target)
        and not annotation
    ):
        if value.type.within(t.SCALAR):
            return e.emit(ir.augment(target, py.binary_symbol(code), code.right))
    if not (value.node is None and code.deep_equals(target)):
        e.emit(ir.assign(target, code, annotation))
    if (
        value.node
        and value.type.has(t.NULL)
        and value.type.without(t.NULL)
        and not value.type.is_unknown
    ):
        if e.world.nullness.rejects_null(value.node, e.unit):
            e.emit(ir.assert_(py.is_not_none(target)))


def needed_annotation(e: Emitter, whole: Type, first: Value) -> Expr | None:
    """An annotation for a variable or field, if its first value does not say it all."""
    shape = hints.shape_of(e, whole)
    if shape == hints.shape_of(e, first.type) and not _is_vague(e, first):
        return None
    return hints.written(e, shape)


def _is_vague(e: Emitter, value: Value) -> bool:
    """Whether a type checker would infer less than we did from a collection's display."""
    match value.node:
        case (
            n.ListDisplay(items=[]) | n.SetDisplay(items=[]) | n.MapDisplay(entries=[])
        ):
            return True
        case (
            n.Call(callee=n.Path(parts=["queue" | "stack", _]), args=[]) | n.New()
        ) if value.type.within(t.COLLECTION):
            return True
        case n.ListDisplay(items=items) | n.SetDisplay(items=items):
            parts = [item.value for item in items if not item.spread]
        case n.MapDisplay(entries=entries):
            parts = [entry.value for entry in entries]
        case n.Binary(op="*", left=n.ListDisplay() as left):
            parts = [item.value for item in left.items if not item.spread]
        case _:
            return False
    inside = hints.shape_of(e, e.world.items(value.type))
    if any(_is_vague(e, Value(py.NONE, e.type_of(part), node=part)) for part in parts):
        return True
    return any(hints.shape_of(e, e.type_of(part)) != inside for part in parts)


def store_member(e: Emitter, node: n.Attribute, owner: Value, value: Value) -> None:
    found = members.find(e, node, owner)
    reached = members.only_members(found)
    if reason := members.refusal(e, node, reached, writes=True):
        return _refuse(e, reason, value, owner)
    if not (found.is_scripted or found.is_unknown or owner.type.may_be(t.RESOURCE)):
        if not value.effects.is_pure:
            e.discard(value)
        return e.emit(
            ir.evaluate(e.call("missing_member", owner.code, py.string(node.name)))
        )
    value, owner = _guard_read_only(e, node, found, owner, value)
    name = members.attribute_name(e, found, node.name)
    holder = owner.present().code
    if isinstance(node.owner, n.Super):
        if (
            reached
            and reached[0].kind is MemberKind.PROPERTY
            and not reached[0].is_static
        ):
            setter = py.attribute(
                py.attribute(class_reference(e, reached[0].owner), name), "__set__"
            )
            return e.emit(ir.evaluate(py.call(setter, py.name("self"), value.code)))
        holder = py.name("self")
    if (
        len(reached) == 1
        and reached[0].is_static
        and reached[0].kind is MemberKind.FIELD
    ):
        if not owner.effects.is_pure:
            value = e.save(value)
            e.discard(owner)
        holder = class_reference(e, reached[0].original.owner)
    if (
        isinstance(node.owner, n.This)
        and len(reached) == 1
        and reached[0].original in e.untyped_fields
    ):
        e.untyped_fields.remove(field := reached[0].original)
        return introduce_field(e, field, py.attribute(holder, name), value)
    e.emit(ir.assign(py.attribute(holder, name), value.code))


def _guard_read_only(
    e: Emitter, node: n.Attribute, found: Targets, owner: Value, value: Value
) -> tuple[Value, Value]:
    """Python would assign an attribute that only some of the possible owners allow."""
    reached = members_named(e.world, node.name) if found.is_unknown else found.members
    fixed = [
        m.owner
        for m in reached
        if m.write_scope is None and m.kind is not MemberKind.PROPERTY and m.owner.decl
    ]
    if not fixed or not (
        e.analysis.raising.may_be_caught(node, e.scope) or e.options.exact
    ):
        return value, owner
    value, owner = e.reusable(value), e.reusable(owner)
    classes = [
        class_reference(e, cls)
        for cls in fixed
        if cls.unit is e.unit or e.layout.can_import(e.unit, cls.unit)
    ]
    if classes:
        test = e.call(
            "isinstance",
            owner.code,
            classes[0] if len(classes) == 1 else py.tuple_of(classes),
        )
        logic.branches(
            e, test, lambda: e.fail(f"`{node.name}` cannot be assigned"), lambda: None
        )
    return value, owner


def introduce_field(e: Emitter, field: Member, target: Expr, value: Value) -> None:
    """The first assignment of a field carries its type and the comments of its declaration."""
    annotation = needed_annotation(e, e.world.field_cells[field].type, value)
    statements: list[ir.Stmt] = [ir.assign(target, value.code, annotation)]
    for member in (field.shown_as, field):
        if member and member.node:
            statements = e.comments.around(
                member.node, statements, e.room, keeps_blank=False
            )
    e.emit(*statements)


def _store_item(
    e: Emitter, node: n.Index, owner: Value, key: Value, value: Value
) -> None:
    if not (indexers := members.indexers(e, node, owner)):
        row = e.table.require(Role.SYNTAX, "[]=")
        return e.emit(
            Operation(e, row, [owner, key, value], order=[2, 1, 0]).statement(node)
        )
    if reason := members.refusal(e, node, indexers, writes=True):
        return _refuse(e, reason, value, key, owner)
    e.reorder(values := [value, key, owner], [0, 2, 1])
    value, key, owner = values
    if isinstance(node.owner, n.Super):
        e.reorder(values, [2, 1, 0])
        return e.emit(
            ir.evaluate(
                py.method(owner.code, "__setitem__", values[1].code, values[0].code)
            )
        )
    e.emit(ir.assign(py.subscript(owner.present().code, key.code), value.code))


def target_code(e: Emitter, target: n.Expr, value: Type) -> Expr | None:
    """The Python target for a node, if a plain `target = x` is all that storing takes."""
    probe = py.name("_")

    def build() -> Expr | None:
        untyped, e.untyped_fields = e.untyped_fields, set()
        with e.capture() as statements:
            store(e, target, Value(probe, value))
        e.untyped_fields = untyped
        match statements:
            case [ir.Simple(node=cst.Assign(targets=[only], value=stored))] if (
                stored is probe
            ):
                return only.target
        return None

    if isinstance(target, n.Name):
        symbol = e.facts.symbol_of[target]
        e.frame.typed.add(symbol)
        return variable(e, symbol, writes=True)
    return e.attempt(build)


def _unpack(e: Emitter, target: n.TupleDisplay, value: Value) -> None:
    parts = destructured(target)
    value = value.present()
    source = unwrapped(value.code) if value.type.within(t.TUPLE) else value.code
    if not value.type.without(t.NULL).within(t.SEQUENCE | t.STRING | t.BLOB):
        source = e.call("destructure", source, py.literal(len(parts)))
    names: list[Expr] = []
    later: list[tuple[n.Expr, Value]] = []
    for part in parts:
        if not part.targets:
            names.append(py.name("_"))
            continue
        [each] = part.targets
        item = e.world.types.get((each, "stored")) or t.ANY
        if later or (code := target_code(e, each, item)) is None:
            code = py.name(e.fresh("item"))
            later.append((each, Value(code, item)))
        names.append(py.parenthesised(code) if isinstance(code, cst.Tuple) else code)
    e.emit(ir.assign(py.tuple_of(names), source))
    for each, item_value in later:
        store(e, each, item_value)


def _unpack_object(e: Emitter, target: n.SetDisplay, value: Value) -> None:
    source = (
        value
        if py.is_simple(value.code) and not _assigns(e, target, value)
        else e.save(value, "source")
    )
    parts = destructured(target)
    for item, part in zip(target.items, parts, strict=True):
        first, *others = part.targets
        if part.is_rest:
            named = [
                py.string(e.names.loose(each.member))
                for each in parts
                if not each.is_rest
            ]
            found = Value(
                e.call("other_fields", source.code, *named),
                e.type_of((first, "stored")),
            )
        else:
            found = _object_part(e, item, part, source)
        store(e, first, found)
        for each in others:
            store(e, each, Value(e.code(first), found.type))


def _assigns(e: Emitter, target: n.Expr, value: Value) -> bool:
    return e.effects.of(target).disturbs(value.effects)


def _object_part(e: Emitter, item: n.Item, part: Part, source: Value) -> Value:
    stored = e.type_of((part.targets[0], "stored"))
    found = find_targets(e.world, e.scope, source.type, part.member)
    if (default := part.default) is None:
        return Value(members.read_member(e, item, source, part.member, found), stored)
    name = py.string(members.attribute_name(e, found, part.member))
    target = part.targets[0]
    if isinstance(target, n.Name) and _is_fresh_variable(e, target, default):
        e.destinations[target] = e.facts.symbol_of[target]
    value = Value(result_variable(e, target, e.names.word(part.member)), stored)
    e.emit(ir.assign(value.code, e.call("member_or_none", source.code, name)))
    _replace_if(e, py.is_none(value.code), value, default)
    return value


def _replace_if(e: Emitter, test: Expr, held: Value, other: n.Expr) -> None:
    def fill_in() -> None:
        e.deliver(other, lambda it: e.emit(ir.assign(held.code, it.code)))

    logic.branches(e, test, fill_in, lambda: None)


@effect_rule(n.Assign)
def assignment(e: Emitter, node: n.Assign) -> bool:
    target, value = node.target, node.value
    if node.op == "??":
        _fill_if_empty(e, node)
    elif node.op:
        _update(e, node, lambda old: _combined(e, node, old))
    elif not (
        _define(e, target, value) or _chain(e, node) or _step_afterwards(e, node, value)
    ):
        assign_to(e, target, value)
    return True


def assign_to(e: Emitter, target: n.Expr, value: n.Expr) -> None:
    if (
        isinstance(value, n.New)
        and value.fields
        and _is_fresh_variable(e, target, value)
    ):
        return construct_into(e, value, target)
    is_short = isinstance(target, n.Name) or not any(
        isinstance(x, n.Call | n.Lambda) for x in n.walk(target)
    )
    if is_short and not isinstance(target, n.TupleDisplay | n.SetDisplay):
        if isinstance(target, n.Name) and _is_fresh_variable(e, target, value):
            e.destinations[value] = e.facts.symbol_of[target]
        e.deliver(value, lambda it: store(e, target, it))
    else:
        store(e, target, e.value(value))


def construct_into(e: Emitter, node: n.New, target: n.Expr) -> None:
    """`p = new Point { x = 1 }` is `p = Point()` and `p.x = 1`."""
    e.bare_creations.add(node)
    store(e, target, e.value(node))
    e.bare_creations.remove(node)
    set_fields(e, Value(e.code(target), e.type_of(node)), node.fields)


def set_fields(e: Emitter, owner: Value, fields: list[n.FieldValue]) -> None:
    for each in fields:
        with e.commented(each):
            value = e.value(each.value)
            found = find_targets(e.world, e.scope, owner.type, each.name)
            restricted = [
                m
                for m in members.only_members(found)
                if not isinstance(m.node, n.Field)
            ]
            if reason := members.refusal(e, each, restricted, writes=True):
                _refuse(e, reason, value)
                continue
            statics = [
                m for m in found.members if m.is_static and m.kind is MemberKind.FIELD
            ]
            holder = class_reference(e, statics[0].owner) if statics else owner.code
            name = members.attribute_name(e, found, each.name)
            e.emit(ir.assign(py.attribute(holder, name), value.code))


def result_variable(e: Emitter, node: n.Expr, hint: str) -> cst.Name:
    """Where statements should leave a node's value: in the variable that it is for, if any."""
    symbol = e.destinations.get(node)
    if symbol and is_plain_local(e, symbol) and symbol not in e.aliases:
        e.frame.typed.add(symbol)
        return py.name(e.names.of(symbol))
    return py.name(e.fresh(hint))


def _is_fresh_variable(e: Emitter, target: n.Expr, value: n.Expr) -> bool:
    """Whether nothing can tell if the variable gets its object before the object is ready."""
    if not isinstance(target, n.Name) or e.facts.in_try(target):
        return False
    return not e.effects.writing(e.facts.symbol_of[target]).disturbs(
        e.effects.of(value)
    )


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


def _update(
    e: Emitter, node: n.Assign | n.Step, compute: Callable[[Value], tuple[Value, Expr]]
) -> None:
    target = node.target
    read = _read(e, target)
    old, code = compute(read)
    stored = e.type_of((target, "stored"))
    value = Value(
        code,
        stored,
        combined([old.effects, e.effects.of(getattr(node, "value", None))]),
    )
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
    e.emit(*statements)


def _can_update_in_place(e: Emitter, node: n.Assign | n.Step, old: Value) -> bool:
    """The script evaluates the target's owner and index again after the operand."""
    path = _path_effects(e, node)
    operand = e.effects.of(node.value) if isinstance(node, n.Assign) else PURE
    return not old.type.has(_MUTABLE) and path.is_pure and not operand.disturbs(path)


def _fill_if_empty(e: Emitter, node: n.Assign) -> None:
    """The script always stores, which shows only through a setter or an impure target."""
    target = node.target
    runs_code = any(e.world.actions[each].callees for each in (node, target))
    runs_code |= (
        isinstance(target, n.Attribute | n.Index) and e.type_of(target.owner).is_unknown
    )
    if runs_code or not _path_effects(e, node).is_pure:
        return store(e, target, _coalesced(e, node))
    test = logic.is_empty(e, _read(e, target))
    logic.branches(e, test, lambda: assign_to(e, target, node.value), lambda: None)


def _coalesced(e: Emitter, node: n.Assign) -> Value:
    value = e.save(_read(e, node.target), "value")
    _replace_if(e, logic.is_empty(e, value), value, node.value)
    return Value(value.code, e.type_of(node))


@expression_rule(n.Assign)
def assignment_value(e: Emitter, node: n.Assign) -> Value:
    if node.op == "??":
        value = _coalesced(e, node)
    elif node.op:
        value = Value(
            _combined(e, node, _read(e, node.target))[1],
            e.type_of(node),
            e.effects.of(node),
        )
    else:
        value = e.value(node.value)
    return _stored(e, node, node.target, value)


def _is_in_a_test(e: Emitter, node: n.Node) -> bool:
    """There `:=` reads well; elsewhere a statement of its own reads better."""
    return isinstance(
        next(each for each in e.facts.ancestors(node) if isinstance(each, n.Stmt)), n.If
    )


def _stored(e: Emitter, node: n.Expr, target: n.Expr, value: Value) -> Value:
    """Assign a value, and give it."""
    if isinstance(target, n.Name):
        symbol = e.facts.symbol_of[target]
        place = variable(e, symbol, writes=True)
        if isinstance(place, cst.Name) and (
            e.is_cramped or (isinstance(node, n.Assign) and _is_in_a_test(e, node))
        ):
            e.frame.typed.add(symbol)
            return Value(
                py.walrus(place.value, value.code), value.type, e.effects.of(node), node
            )
        store(e, target, value)
        return Value(place, value.type, e.effects.reading(symbol), target)
    if not (py.is_simple(value.code) and not _assigns(e, target, value)):
        value = e.save(value, "value")
    store(e, target, value)
    return value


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


@effect_rule(n.Step)
def step(e: Emitter, node: n.Step) -> bool:
    if isinstance(node.target, n.This) or _overloads_steps(e, e.type_of(node.target)):
        return False
    if not _path_effects(e, node).is_pure:  # the script evaluates the target once more
        for child in reversed(n.children(node.target)):
            if isinstance(child, n.Expr):
                e.perform(child)
    _update(e, node, lambda old: (old, _stepped(e, node, old)))
    return True


def _path_effects(e: Emitter, node: n.Step | n.Assign) -> Effects:
    return combined(e.effects.of(child) for child in n.children(node.target))


@expression_rule(n.Step)
def step_value(e: Emitter, node: n.Step) -> Value:
    target, operand = node.target, e.type_of(node.target)
    if node in e.postponed:
        return _read(e, target)
    if isinstance(target, n.This) or _overloads_steps(e, operand):
        return _overloaded_step(e, node)
    back = -1 if node.op == "++" else 1
    is_undoable = (
        operand.without(t.NULL).within(t.INTEGER) and not e.world.reveals_overflow
    )
    if isinstance(target, n.Name) and (node.prefix or is_undoable):
        if e.is_cramped:
            new = Value(
                _stepped(e, node, _read(e, target)), e.type_of(node), e.effects.of(node)
            )
            new = _stored(e, node, target, new)
        else:
            step(e, node)
            new = Value(
                e.code(target),
                e.type_of(node),
                e.effects.reading(e.facts.symbol_of[target]),
            )
        return new if node.prefix else new.coded(py.offset(new.code, back))
    is_data = not e.world.actions[target].callees and _path_effects(e, node).is_pure
    if node.prefix and is_data:
        step(e, node)
        return Value(
            _read(e, target).present().code, e.type_of(node), e.effects.of(node)
        )
    if not _path_effects(e, node).is_pure:
        first = e.save(_read(e, target))
        _update(e, node, lambda old: (old, _stepped(e, node, old)))
        return first if not node.prefix else first.coded(_stepped(e, node, first))
    old = e.save(_read(e, target).present())
    new = Value(_stepped(e, node, old), e.type_of((target, "stored")))
    if node.prefix:
        return _stored(e, node, target, new)
    if is_data:
        step(e, node)
    else:
        store(e, target, new)
    return old


def _overloaded_step(e: Emitter, node: n.Step) -> Value:
    """On an instance a step only calls the overload, and assigns nothing."""
    old = _read(e, node.target)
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


def _step_afterwards(
    e: Emitter, statement: n.Node, value: n.Expr, run: Callable[[], None] | None = None
) -> bool:
    """`x = items[i++]` is `x = items[i]` and then `i += 1`."""
    steps = _movable_steps(e, statement) or _sole_step(e, statement, value)
    if not steps:
        return False
    e.postponed.update(steps)
    if run:
        run()
    else:
        assert isinstance(statement, n.Assign | n.Declarator)
        assign_to(e, statement.target, value)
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
    runs_code = any(
        e.world.actions[each].callees for each in (statement, value, *places)
    )
    is_apart = not e.effects.of(statement.target).conflicts_with(e.effects.of(value))
    return (
        [value]
        if is_plain
        and is_apart
        and not runs_code
        and e.type_of(value.target).within(t.INTEGER)
        else []
    )


def _movable_steps(e: Emitter, statement: n.Node) -> list[n.Step]:
    if len(e.effects.of(statement).local_writes) == 0 or e.facts.in_try(statement):
        return []
    found, mentions = [], []
    pending = [statement]
    while pending:
        node = pending.pop()
        is_lazy = isinstance(node, n.Binary) and node.op in ("&&", "||", "??")
        is_lazy |= isinstance(node, n.Assign) and bool(node.op)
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


@statement_rule(n.ExprStmt)
def expression_statement(e: Emitter, node: n.ExprStmt) -> None:
    value = node.value
    if not (
        isinstance(value, n.Call)
        and _step_afterwards(e, value, value, lambda: e.perform(value))
    ):
        e.perform(value)


@statement_rule(n.VarDecl)
def variables(e: Emitter, node: n.VarDecl) -> None:
    for declarator in node.declarators:
        with e.commented(declarator):
            target, value = declarator.target, declarator.value
            if fault := e.facts.faults.get(target):
                e.fail(fault)
            elif value is None:
                _declare(e, e.facts.symbol_of[target])
            elif not (
                _define(e, target, value) or _step_afterwards(e, declarator, value)
            ):
                assign_to(e, target, value)


def _declare(e: Emitter, symbol: Symbol) -> None:
    """`var x;` gives no value, but Python must know whose variable it is."""
    whole = e.world.variables[symbol].type
    if symbol.is_probed or symbol.is_transient:
        e.world.variables[symbol].type = whole | t.NULL
        return _store_variable(e, symbol, Value(py.NONE, t.NULL))
    is_assigned_elsewhere = any(use.scope is not symbol.scope for use in symbol.writes)
    if is_plain_local(e, symbol) and symbol not in e.frame.typed:
        shapes = {
            hints.shape_of(e, e.type_of((use.node, "stored"))) for use in symbol.writes
        }
        if is_assigned_elsewhere or len(shapes) != 1:
            e.frame.typed.add(symbol)
            e.emit(ir.declare(variable(e, symbol), hints.annotation(e, whole)))
