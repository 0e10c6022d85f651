"""What a library needs of its caller's class, as a `Protocol`, so that it need not import it."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.typed.refusals import accepted_type
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.type_hints import ANY, Local, Shape
from transpiler.emit.python import ir, py
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.python import SPECIAL_METHODS

_SELF = cst.Param(py.name("self"))


def stand_in(e: Emitter, cls: ClassInfo, is_variable: bool) -> Shape:
    """The protocol, or a type variable that it bounds."""
    members = _members_used(e, cls)
    if not members:
        return ANY
    name = e.module_alias(f"{cls.name}Like", (cls, "protocol"))
    if name not in e.preamble:
        body = [each for pair in members.items() for each in _declared(e, *pair)]
        e.preamble[name] = ir.Class(body, name, [e.external("Protocol")], [])
    if is_variable:
        name = type_hints.type_variable(e, f"{cls.name}T", py.name(name))
    return Shape(Local(name))


def _members_used(e: Emitter, cls: ClassInfo) -> dict[Member, bool] | None:
    """Each with whether it is assigned. None if the use is more than a protocol can say."""
    found: dict[Member, bool] = {}
    for node in n.walk(e.unit.tree):
        action = e.world.actions.get(node)
        is_named = isinstance(node, n.Attribute | n.Call | n.New | n.Hole)
        is_named |= isinstance(getattr(node, "target", None), n.Attribute)
        if action and not is_named:  # an operator, an indexer or a loop
            if any(
                x.owner and cls.descends_from(x.owner) and x.function.name != "toString"
                for x in action.callees
            ):
                return None
        if isinstance(node, n.Attribute):
            if any(
                each.descends_from(cls) for each in classes_in(e.type_of(node.owner))
            ):
                member = cls.find(node.name)
                if (
                    not member
                    or member.is_static
                    or member.kind.name.startswith("EVENT")
                ):
                    return None
                if member.name in SPECIAL_METHODS and member.name != "compareTo":
                    return None
                found[member] = found.get(member, False) or node in e.world.stored
    return found


def _declared(e: Emitter, member: Member, is_assigned: bool) -> list[ir.Stmt]:
    name = e.names.member(member)
    scope = member.function and e.facts.scope_of[member.function]
    value = (
        e.world.signatures[scope].result.type
        if scope
        else e.world.field_cells[member.original].type
    )
    e.imports.defers_annotations |= value.has(t.INSTANCE) or bool(value.refs)
    kind = type_hints.annotation(e, value)
    if not scope or (member.kind is MemberKind.PROPERTY and is_assigned):
        return [ir.declare(py.name(name), kind)]
    plain, rest = [_SELF], {}
    for symbol in scope.parameters:
        assert symbol.parameter
        given = accepted_type(e.world, symbol)
        e.imports.defers_annotations |= bool(given.refs)
        parameter = cst.Param(
            py.name(e.names.of(symbol)),
            cst.Annotation(type_hints.annotation(e, given)),
            default=cst.Ellipsis() if symbol.parameter.default else None,
        )
        if symbol.parameter.variadic:
            rest = {"star_arg": parameter}
        else:
            plain.append(parameter)
    marks = [e.external("property")] if member.kind is MemberKind.PROPERTY else []
    parameters = cst.Parameters(plain).with_changes(**rest)
    return [ir.Def([ir.evaluate(cst.Ellipsis())], name, parameters, kind, marks)]
