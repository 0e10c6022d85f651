"""What a library needs of its caller's class, as a `Protocol`, so that it need not import it."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_void_probe
from transpiler.analysis.typed.refusals import accepted_type
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.type_hints import ANY, Local, Shape
from transpiler.emit.python import ir, py
from transpiler.library.rows import Role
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


def protocol_from_uses(e: Emitter, symbol: Symbol) -> Shape:
    """For a parameter that only Python passes, and of which the body only uses members."""
    assert symbol.parameter and symbol.scope
    given, opening = e.world.parameter_cell(symbol).type, Opening(symbol.parameter)
    is_only_from_python = given.kinds == t.TRACED.kinds and given.refs == {opening}
    is_free = not (
        symbol.writes or symbol.parameter.variadic or opening in e.world.expected
    )
    holder = e.facts.parent_of.get(symbol.scope.function)
    cls = symbol.scope.owner
    is_bound = cls and (
        cls.parent or cls.subclasses or getattr(holder, "name", "") in SPECIAL_METHODS
    )
    if not (is_only_from_python and is_free and symbol.reads) or is_bound:
        return ANY
    # Whether each member is assigned.
    members: dict[str, bool] = {}
    for use in symbol.reads:
        access = e.facts.parent_of[use.node]
        if (
            not isinstance(access, n.Attribute)
            or access.optional
            or is_void_probe(e.facts, access)
        ):
            return ANY
        if (
            access.name in SPECIAL_METHODS
            or access.name == "type"
            or access.name.startswith("_")
        ):
            return ANY
        members[access.name] = (
            members.get(access.name, False) or access in e.world.stored
        )
    if all(
        any(e.table.named(role, x) for role in (Role.METHOD, Role.PROPERTY))
        for x in members
    ):
        return ANY  # it may be a built-in value
    wish = "".join(map(str.capitalize, e.names.word(symbol.name).split("_")))
    wish = (
        f"{wish}Like"
        if len(wish) > 2
        else f"Has{e.names.word(min(members)).title().replace('_', '')}"
    )
    name = e.module_alias(wish, (wish, frozenset(members.items())))
    if name not in e.preamble:
        body = [_unknown_member(e, *each) for each in members.items()]
        e.preamble[name] = ir.Class(body, name, [e.external("Protocol")], [])
    return Shape(Local(name))


def _unknown_member(e: Emitter, name: str, is_assigned: bool) -> ir.Stmt:
    """A field, a property and a method all satisfy a property that is only read."""
    name, kind = e.names.loose(name), e.external("Any")
    if is_assigned:
        return ir.declare(py.name(name), kind)
    body: list[ir.Stmt] = [ir.evaluate(cst.Ellipsis())]
    return ir.Def(body, name, cst.Parameters([_SELF]), kind, [e.external("property")])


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
