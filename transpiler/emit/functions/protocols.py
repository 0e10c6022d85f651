"""What a library needs of its caller's class, as a `Protocol`, so that it need not import it."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.cells import Cell, Opening
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.classes import ClassInfo, MemberKind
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

_PLAIN = (MemberKind.FIELD, MemberKind.PROPERTY, MemberKind.METHOD)
_SELF = cst.Param(py.name("self"))


def stand_in(e: Emitter, cls: ClassInfo, is_variable: bool) -> Shape:
    """The protocol, or a type variable that it bounds."""
    members = _members_used(e, cls)
    if not members:
        return ANY
    name = e.module_alias(f"{cls.name}Like", (cls, "protocol"))
    if name not in e.preamble:
        e.preamble[name] = ir.Group([])  # its members may mention it
        body = [each for pair in members.items() for each in _declared(e, cls, *pair)]
        del e.preamble[name]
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


def _members_used(e: Emitter, cls: ClassInfo) -> dict[str, bool] | None:
    """Each with whether it is assigned. None if the use is more than a protocol can say."""
    found: dict[str, bool] = {}
    for node in n.walk(e.unit.tree):
        if _calls_without_a_name(e, cls, node):
            return None
        if not isinstance(node, n.Attribute):
            continue
        if any(each.descends_from(cls) for each in classes_in(e.type_of(node.owner))):
            member = cls.find(node.name)
            is_special = node.name in SPECIAL_METHODS and node.name != "compareTo"
            if is_special or (
                member and (member.is_static or member.kind not in _PLAIN)
            ):
                return None
            found[node.name] = found.get(node.name, False) or node in e.world.stored
    return found


def _calls_without_a_name(e: Emitter, cls: ClassInfo, node: n.Node) -> bool:
    """Whether it uses an operator, an indexer or the iterator of the class."""
    action = e.world.actions.get(node)
    is_named = isinstance(getattr(node, "target", node), n.Attribute | n.Call | n.New)
    return not is_named and any(
        each.owner
        and cls.descends_from(each.owner)
        and each.function.name != "toString"
        for each in (action.callees if action else ())
    )


def _declared(
    e: Emitter, cls: ClassInfo, spelt: str, is_assigned: bool
) -> list[ir.Stmt]:
    member, (*_, root) = cls.find(spelt), cls.lineage()
    name = e.names.member(member) if member else e.names.public(spelt)
    scope = e.facts.scope_of[member.function] if member and member.function else None
    if scope:
        value = e.world.signatures[scope].result.type
    elif member:
        value = e.world.field_cells[member.original].type
    else:
        value = e.world.dynamic_fields[root].get(spelt, Cell()).type
    e.imports.defers_annotations |= value.has(t.INSTANCE) or bool(value.refs)
    shape = own = type_hints.shape_of(e, value)
    if not is_assigned and shape.is_flat:
        foreign = type_hints.foreign_classes(e, shape)
        shape = shape.replacing({cls: stand_in(e, cls, False) for cls in foreign})
    kind = type_hints.written(e, shape)
    if is_assigned or (not scope and shape == own):
        return [ir.declare(py.name(name), kind)]
    plain, rest = [_SELF], {}
    for symbol in scope.parameters if scope else ():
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
    is_method = member and member.kind is MemberKind.METHOD
    marks = [] if is_method else [e.external("property")]
    parameters = cst.Parameters(plain).with_changes(**rest)
    return [ir.Def([ir.evaluate(cst.Ellipsis())], name, parameters, kind, marks)]
