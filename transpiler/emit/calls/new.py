"""`new` and `with`."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import find_targets
from transpiler.analysis.resolve.classes import ClassInfo, MemberKind, classes_of
from transpiler.codes import notes
from transpiler.emit.assignment.targets import (
    fresh_target,
    refuse,
    store,
)
from transpiler.emit.calls import ref_arguments
from transpiler.emit.calls.arguments import evaluate_arguments, python_arguments
from transpiler.emit.calls.dispatch import use_row
from transpiler.emit.calls.wrong_names import refused_by_exception
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.row_calls import Operation
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import class_reference, variable
from transpiler.emit.expressions import members
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def new(e: Emitter, node: n.New) -> Expr | Value:
    created = _create(e, node)
    if not node.fields:
        return created
    owner = (
        created
        if isinstance(created, Value)
        else Value(created, e.type_of(node), e.effects.of(node), node)
    )
    if target := fresh_target(e, node):
        # `p = new Point { x = 1 }` is `p = Point()` and `p.x = 1`.
        store(e, target, owner)
        _set_fields(e, owner := Value(e.code(target), e.type_of(node)), node.fields)
        return owner
    return _with_fields(e, owner, node.fields)


def _with_fields(e: Emitter, owner: Value, fields: list[n.FieldValue]) -> Expr | Value:
    found = [find_targets(e.world, e.scope, owner.type, each.name) for each in fields]
    is_data = all(
        m.kind is MemberKind.FIELD and m.write_scope == "public" and not m.is_static
        for each in found
        for m in each.members
    )
    if not is_data:
        owner = e.save(owner)
        _set_fields(e, owner, fields)
        return owner
    owner, *values = e.values([each.value for each in fields], [owner])
    args = [
        py.keyword(members.attribute_name(e, targets, each.name), value.code)
        for each, targets, value in zip(fields, found, values, strict=True)
    ]
    return e.call("with_fields", owner.code, *args)


def _set_fields(e: Emitter, owner: Value, fields: list[n.FieldValue]) -> None:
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
                refuse(e, reason, value)
                continue
            statics = [
                m for m in found.members if m.is_static and m.kind is MemberKind.FIELD
            ]
            holder = class_reference(e, statics[0].owner) if statics else owner.code
            name = members.attribute_name(e, found, each.name)
            e.emit(ir.assign(py.attribute(holder, name), value.code))


def _create(e: Emitter, node: n.New) -> Expr | Value:
    if external := e.facts.externals.get(node):
        if external.row:
            built = use_row(e, node, external.row)
            return built.code(node) if isinstance(built, Operation) else built
        assert external.foreign
        return ref_arguments.invoke(
            e, node, Value(members.foreign_type(e, external.foreign), t.ANY)
        )
    symbol = e.facts.symbol_of[node]
    classes = classes_of(e.facts, symbol)
    if len(classes) == 1 and (reason := _refusal(e, classes[0])):
        e.note(notes.CERTAIN_FAULT, node, reason)
        return members.raising(e, reason)
    if classes and classes[0].decl is None:
        return error_call(e, node, variable(e, symbol))
    function = Value(variable(e, symbol), t.ANY)
    if not classes or symbol in e.facts.used_early:
        function = replace(function, checked=lambda: variable(e, symbol))
    if node in e.layout.early_allocations:
        function = Value(
            py.method(function.code, "allocate"),
            t.ANY,
            e.effects.of_initialisers(classes[0]),
        )
    return ref_arguments.invoke(e, node, function)


def _refusal(e: Emitter, cls: ClassInfo) -> str:
    if cls.modifier in ("abstract", "static"):
        return f"`{cls.name}` is {cls.modifier}, so it has no instances of its own"
    scope = cls.constructor.scope if cls.constructor else "public"
    return (
        ""
        if cls.allows(scope, e.scope.owner)
        else f"the constructor of `{cls.name}` is {scope}"
    )


def error_call(e: Emitter, node: n.New | n.Constructor, function: Expr) -> Expr:
    """`Exception(name, message)` is `ScriptError(message, name=name)`."""
    if refusal := refused_by_exception(e, node):
        return refusal
    _, args = evaluate_arguments(e, node, Value(function, t.ANY))
    if any(arg.is_spread for arg in args):
        return py.call(
            function,
            py.starred(
                py.subscript(
                    py.list_of(a.value.code for a in args),
                    py.slice_of(None, None, py.literal(-1)),
                )
            ),
        )
    by_name = dict(zip(("name", "msg"), args, strict=False))
    by_name |= {arg.name: arg for arg in args if arg.name}
    if (
        len(args) != 2
        or by_name.keys() != {"name", "msg"}
        or by_name["name"] is by_name["msg"]
    ):
        if len(args) > 2:
            return py.call(function, *python_arguments(e, node, args))
        return py.call(function, *(arg.value.code for arg in args))
    values = [by_name["name"].value, by_name["msg"].value]
    e.reorder(values, [1, 0])
    return py.call(function, values[1].code, py.keyword("name", values[0].code))


def copy_with(e: Emitter, node: n.With) -> Expr | Value:
    owner = e.value(node.owner)
    classes = classes_in(owner.type)
    order = [
        p.name
        for cls in classes[:1]
        if cls.decl
        for p in cls.decl.record_parameters or ()
    ]
    fields = node.fields
    pairs = combinations((each.value for each in fields), 2)
    if order and any(e.analysis.failures.are_ordered(*pair) for pair in pairs):
        fields = sorted(
            fields,
            key=lambda each: order.index(each.name) if each.name in order else -1,
        )
    owner, *values = e.values([each.value for each in fields], [owner.present()])
    args: list[cst.Arg] = [
        py.keyword(
            members.attribute_name(
                e, find_targets(e.world, e.scope, owner.type, each.name), each.name
            ),
            value.code,
        )
        for each, value in zip(fields, values, strict=True)
    ]
    is_plain = owner.type.within(t.INSTANCE) and all(
        _is_plain_record(cls, fields) for cls in classes
    )
    is_plain &= not e.table.traits.with_copies_any_object
    return e.call("replace" if is_plain else "copy_with", owner.code, *args)


def _is_plain_record(cls: ClassInfo, fields: list[n.FieldValue]) -> bool:
    parameters = cls.decl.record_parameters if cls.decl else None
    if parameters is None or any(parameter.variadic for parameter in parameters):
        return False
    return {each.name for each in fields} <= {
        parameter.name for parameter in parameters
    }
