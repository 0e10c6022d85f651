"""Storing a value in a variable, a member, an item or a destructuring target."""

from __future__ import annotations

from dataclasses import replace

import libcst as cst

from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.members import (
    Targets,
    find_targets,
    members_named,
    surely_has,
)
from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.resolve.classes import Member, MemberKind
from transpiler.analysis.resolve.symbols import ScopeKind, Symbol
from transpiler.analysis.resolve.targets import Part, destructured
from transpiler.analysis.typed.effects import Effects, combined
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import is_only_read, unwrapped
from transpiler.emit.core.row_calls import Operation
from transpiler.emit.core.values import Value
from transpiler.emit.core.variable_hints import needed_annotation
from transpiler.emit.core.variables import class_reference, is_plain_local, variable
from transpiler.emit.expressions import logic, members
from transpiler.emit.expressions.null_asserts import assured
from transpiler.emit.python import ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def store(e: Emitter, target: n.Expr, value: Value) -> None:
    """Assign a value that has been translated, evaluating the target after it."""
    match target:
        case n.Name():
            store_variable(e, e.facts.symbol_of[target], value)
        case n.Attribute():
            if isinstance(target.owner, n.Super):
                owner = members.owner_of(e, target)
            else:
                value, owner = e.values([target.owner], [value])
                is_noticed = value.node and e.analysis.failures.is_noticed(value.node)
                if value.effects.is_pure and not is_noticed:
                    owner = assured(e, target, owner)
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
                return refuse(e, found, value)
            e.emit(ir.assign(found, value.code))
        case n.TupleDisplay():
            _unpack(e, target, value)
        case n.SetDisplay():
            _unpack_object(e, target, value)


def read_target(e: Emitter, target: n.Expr) -> Value:
    """The value of a target, without the effect of the assignment that follows."""
    value, whole = e.value(target), e.effects.of(target)
    if isinstance(target, n.Name):
        return replace(value, effects=e.effects.reading(e.facts.symbol_of[target]))
    path = combined(e.effects.of(child) for child in n.children(target))
    if path.is_pure and not (runs_code(e.world, target)):
        return replace(value, effects=Effects(whole.reads, 0, whole.local_reads))
    return value


def refuse(e: Emitter, reason: str, *operands: Value) -> None:
    members.before_failing(e, *operands)
    e.fail(reason)


def store_variable(e: Emitter, symbol: Symbol, value: Value) -> None:
    code = value.code
    if (
        value.node
        and value.type.within(t.TUPLE)
        and recognise.sole_argument(code, "tuple")
    ):
        if recognise.is_split(unwrapped(code)) and is_only_read(e.facts, value.node):
            e.tuples_as_lists.update(sites_of(value.type))
            code = unwrapped(code)
    target = variable(e, symbol, writes=True)
    annotation, returned = None, e.analysis.returning.get(e.scope)
    if (
        is_plain_local(e, symbol)
        and symbol not in e.frame.typed
        and (not symbol.parameter or (returned and symbol in returned.outputs))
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
            e.assured.add(symbol)
            e.emit(ir.assert_(py.is_not_none(target)))


def _is_resource(found: Targets) -> bool:
    return any(share.has(t.RESOURCE) for _, share in found.rows)


def store_member(e: Emitter, node: n.Attribute, owner: Value, value: Value) -> None:
    found = members.find(e, node, owner)
    reached = members.only_members(found)
    if reason := members.refusal(e, node, reached, writes=True):
        return refuse(e, reason, value, owner)
    if not (found.is_scripted or found.is_unknown or _is_resource(found)):
        members.before_failing(e, value)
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
    if not fixed or not (e.facts.may_be_caught(node) or e.options.exact):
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
        return refuse(e, reason, value, key, owner)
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
        _declare_wider(e, symbol, e.stored_type(target))
        return variable(e, symbol, writes=True)
    return e.attempt(build)


def _declare_wider(e: Emitter, symbol: Symbol, first: Type) -> None:
    """Before a loop, an unpacking or a chain, which have no room for an annotation."""
    is_new = is_plain_local(e, symbol) and symbol not in e.frame.typed
    e.frame.typed.add(symbol)
    if is_new and not (symbol.parameter or e.wants_one_expression):
        shape = type_hints.shape_of(e, e.world.variables[symbol].type)
        if shape != type_hints.shape_of(e, first):
            e.emit(ir.declare(variable(e, symbol), type_hints.written(e, shape)))


def _unpack(e: Emitter, target: n.TupleDisplay, value: Value) -> None:
    parts = destructured(target)
    value = value.present()
    if isinstance(value.node, n.TupleDisplay):  # perhaps one that a swap has made
        value = replace(value, type=value.type.only(t.TUPLE) or t.TUPLE)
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
        item = e.stored_type(each)
        if later or (code := target_code(e, each, item)) is None:
            code = py.name(e.fresh("item"))
            later.append((each, Value(code, item)))
        names.append(py.parenthesised(code) if isinstance(code, cst.Tuple) else code)
    e.emit(ir.assign(py.tuple_of(_last_of_each(names)), source))
    for each, item_value in later:
        store(e, each, item_value)


def _last_of_each(targets: list[Expr]) -> list[Expr]:
    """Before 3.11.4, Python gives `a, a = f(), 0` the first of the two values."""
    if not all(isinstance(each, cst.Name) for each in targets):
        return targets
    return [
        py.name("_") if any(map(each.deep_equals, targets[after:])) else each
        for after, each in enumerate(targets, 1)
    ]


def _unpack_object(e: Emitter, target: n.SetDisplay, value: Value) -> None:
    parts = destructured(target)
    if any(not (x.default or x.is_rest or x.member == "type") for x in parts[:1]):
        value = assured(e, target, value).present()
    source = (
        value
        if recognise.is_simple(value.code) and not _assigns(e, target, value)
        else e.save(value, "source")
    )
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
                e.stored_type(first),
            )
        else:
            found = _object_part(e, item, part, source)
        store(e, first, found)
        for each in others:
            store(e, each, Value(e.code(first), found.type))


def _assigns(e: Emitter, target: n.Expr, value: Value) -> bool:
    return e.effects.of(target).disturbs(value.effects)


def _object_part(e: Emitter, item: n.Item, part: Part, source: Value) -> Value:
    stored = e.stored_type(part.targets[0])
    found = find_targets(e.world, e.scope, source.type, part.member)
    if (default := part.default) is None:
        return Value(members.read_member(e, item, source, part.member, found), stored)
    if surely_has(source.type, part.member, found):
        read = members.read_member(e, item, source, part.member, found)
    else:
        name = py.string(members.attribute_name(e, found, part.member))
        # Only an object may lack it. A built-in value raises.
        is_builtin = source.type.without(t.OBJECT | t.INSTANCE | t.ANY)
        read = e.call("probe" if is_builtin else "member_or_none", source.code, name)
    target = part.targets[0]
    fresh = target if _is_fresh_variable(e, target, default) else None
    value = Value(_holder(e, fresh, e.names.word(part.member)), stored)
    e.emit(ir.assign(value.code, read))
    replace_if(e, py.is_none(value.code), value, default)
    return value


def replace_if(e: Emitter, test: Expr, held: Value, other: n.Expr) -> None:
    def fill_in() -> None:
        e.deliver(other, lambda it: e.emit(ir.assign(held.code, it.code)))

    logic.branches(e, test, fill_in, lambda: None)


def result_variable(e: Emitter, node: n.Expr, hint: str) -> cst.Name:
    """Where statements should leave a node's value: in the variable that it is for, if any."""
    return _holder(e, fresh_target(e, node), hint)


def fresh_target(e: Emitter, value: n.Expr) -> n.Expr | None:
    """The variable that a statement assigns this value to, if it can be filled in steps."""
    user = e.facts.parent_of.get(value)
    if isinstance(user, n.Assign):
        if user.op or not isinstance(e.facts.parent_of.get(user), n.ExprStmt):
            return None
    elif not isinstance(user, n.Declarator):
        return None
    return user.target if _is_fresh_variable(e, user.target, value) else None


def _holder(e: Emitter, target: n.Expr | None, hint: str) -> cst.Name:
    symbol = e.facts.symbol_of[target] if target else None
    if symbol and is_plain_local(e, symbol) and symbol not in e.aliases:
        e.frame.typed.add(symbol)
        return py.name(e.names.of(symbol))
    return py.name(e.fresh(hint))


def _is_fresh_variable(e: Emitter, target: n.Expr, value: n.Expr) -> bool:
    """Whether nothing can tell if the variable gets its object before the object is ready."""
    if not isinstance(target, n.Name) or e.facts.may_be_caught(
        target, in_own_function=True
    ):
        return False
    symbol = e.facts.symbol_of[target]
    is_passing = (
        symbol.is_private and is_plain_local(e, symbol) and not symbol.is_reference
    )
    if not is_passing and e.scope.host.role is not ScopeKind.SCRIPT:
        # It outlives the call, so whoever catches an error would find it half set.
        return False
    return not e.effects.writing(symbol).disturbs(e.effects.of(value))


def _is_in_a_test(e: Emitter, node: n.Node) -> bool:
    """There `:=` reads well; elsewhere a statement of its own reads better."""
    return isinstance(
        next(each for each in e.facts.ancestors(node) if isinstance(each, n.Stmt)), n.If
    )


def stored_value(e: Emitter, node: n.Expr, target: n.Expr, value: Value) -> Value:
    """Assign a value, and give it."""
    if isinstance(target, n.Name):
        symbol = e.facts.symbol_of[target]
        place = variable(e, symbol, writes=True)
        if isinstance(place, cst.Name) and (
            e.wants_one_expression
            or (isinstance(node, n.Assign) and _is_in_a_test(e, node))
        ):
            e.frame.typed.add(symbol)
            return Value(
                py.walrus(place.value, value.code), value.type, e.effects.of(node), node
            )
        store(e, target, value)
        # With no node, since what is known of the target's is its old value.
        return Value(place, value.type, e.effects.reading(symbol))
    storing = combined([e.effects.of(target), e.effects.of_action(node)])
    is_changed = _assigns(e, target, value) or storing.disturbs(value.effects)
    if is_changed or not recognise.is_simple(value.code):
        value = e.save(value, "value")
    store(e, target, value)
    return value
