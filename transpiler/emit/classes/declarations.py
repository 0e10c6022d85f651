"""Class and record declarations."""

from __future__ import annotations

import re

import libcst as cst

from addyrt._spelling import to_script
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.public import is_library
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.reflected import meets_eval
from transpiler.analysis.resolve.scopes import annotations_in
from transpiler.emit.classes import fields, methods, reflection
from transpiler.emit.classes.added_fields import declare_added_fields
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.type_hints import TYPE_NAMES
from transpiler.emit.core.variables import class_reference, variable
from transpiler.emit.functions.definitions import declaring
from transpiler.emit.python import ir, py
from transpiler.emit.python.comments import doc_comments
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def declaration(e: Emitter, node: n.ClassDecl) -> None:
    cls, symbol = e.facts.classes[node], e.facts.symbol_of[node]
    name = e.names.of(symbol)
    with declaring(e, node, symbol):
        shared_statics = _shared_statics(e, cls)
        bases = _bases(e, cls, node, bool(shared_statics))
        with e.capture(indent=1) as body:
            e.emit(
                *e.comments.docstring(
                    doc_comments(node), e.depth, e.options.line_length
                )
            )
            if shared_statics:
                e.emit(ir.assign(py.name("__statics__"), py.literal(shared_statics)))
            later = _members(e, cls, node)
        e.emit(ir.Class(body, name, bases, _decorators(e, cls, name)))
    if e.frame.is_module and e.facts.parent_of[node] is e.unit.tree.block:
        e.defined_classes.add(symbol)
    attributes = {e.names.member(member) for member in cls.members.values()}
    e.imports.defers_annotations |= not attributes.isdisjoint(TYPE_NAMES)
    e.hidden_by_members |= attributes & _names_needed_by(body)
    if reflection.is_described_here(e, cls):
        e.emit(reflection.description(e, cls, py.name(name)))
    else:
        for value in (
            each.value for note in annotations_in(node) for each in note.fields
        ):
            if not e.effects.of(value).is_pure:
                e.perform(value)
    fields.assign_statics(e, cls, py.name(name), later)


def _names_needed_by(body: list[ir.Stmt]) -> set[str]:
    """The outside names that a class's body evaluates, which its members must not hide."""
    codes: list[Expr] = []
    for statement in body:
        if isinstance(statement, ir.Def):
            codes += (
                each
                for each in statement.decorators
                if not isinstance(each, cst.Attribute)
            )
            codes += (
                each.default for each in statement.parameters.params if each.default
            )
        elif isinstance(statement, ir.Simple) and isinstance(
            statement.node, cst.Assign | cst.AnnAssign
        ):
            codes += filter(None, [statement.node.value])
    roots = (re.match(r"\w+(?=[(.]|$)", py.code(code)) for code in codes)
    return {root[0] for root in roots if root}


def _members(e: Emitter, cls: ClassInfo, node: n.ClassDecl) -> list[Member]:
    later = fields.static_fields(e, cls)
    if cls.is_record:
        fields.record_members(e, cls)
    else:
        fields.declare_unset(e, cls)
        declare_added_fields(e, cls)
        fields.initialiser(e, cls)
    for member in cls.members.values():
        if member.node and member.kind in (MemberKind.METHOD, MemberKind.PROPERTY):
            with e.commented(member.node):
                (
                    methods.method
                    if member.kind is MemberKind.METHOD
                    else methods.property_
                )(e, member)
        elif member.node and member.kind is MemberKind.FIELD and member not in later:
            node_comments = [
                *member.node.leading,
                *e.comments.within(member.node.span),
                *member.node.trailing,
            ]
            e.emit(*e.comments.remark(node_comments))
    e.emit(*methods.cursor_iterator(e, cls), *e.comments.remark(node.closing))
    return later


def _bases(
    e: Emitter, cls: ClassInfo, node: n.ClassDecl, has_shared_statics: bool
) -> list[Expr | cst.Arg]:
    bases: list[Expr | cst.Arg] = []
    if cls in e.layout.prefilled and cls.parent not in e.layout.prefilled:
        bases.append(e.external("Prefilled"))
    if parent := e.facts.parent_symbol.get(node):
        bases.append(variable(e, parent))
    elif cls.parent:
        bases.append(class_reference(e, cls.parent))
    if variables := type_hints.class_parameters(e, cls):
        names = (type_hints.written(e, each) for each in variables)
        bases.append(py.subscript(e.external("Generic"), *names))
    if has_shared_statics:
        bases.append(py.keyword("metaclass", e.external("StaticMembers")))
    elif _has_abstract_members(cls) and not any(
        map(_has_abstract_members, list(cls.lineage())[1:])
    ):
        bases.append(e.external("ABC"))
    return bases


def _has_abstract_members(cls: ClassInfo) -> bool:
    return any(member.is_abstract for member in cls.members.values())


def _shared_statics(e: Emitter, cls: ClassInfo) -> tuple[str, ...]:
    """The statics that need a descriptor, because assigning the attribute would not do."""
    found = []
    for member in cls.members.values():
        if member.is_static and member.original is member:
            is_field = member.kind is MemberKind.FIELD and (
                meets_eval(e.facts, e.unit)
                or _is_written_through_unknown(e, member)
                or _may_bind_self(e, member)
            )
            if is_field or member.writer:
                found.append(e.names.member(member))
    return tuple(found)


def _may_bind_self(e: Emitter, member: Member) -> bool:
    """Python would make a method of a function that is read through an instance."""
    is_callable = e.world.field_cells[member].type.may_be(t.CLOSURE)
    return is_callable and any(
        node.name == member.name for node, _ in e.facts.nodes(n.Attribute)
    )


def _is_written_through_unknown(e: Emitter, member: Member) -> bool:
    for node, _ in e.facts.nodes(n.Attribute):
        if node.name == member.name and node in e.world.stored:
            owner = e.type_of(node.owner)
            reached = {cls.find(member.name) for cls in classes_in(owner)}
            is_sure = owner.without(t.NULL).within(t.INSTANCE) and len(reached) == 1
            if (owner.is_unknown or member in reached) and not is_sure:
                return True
    return False


def _shows_its_name(e: Emitter, cls: ClassInfo) -> bool:
    facts, world = e.facts, e.world
    asks_for_types = facts.nodes(n.TypeOf) or any(
        getattr(node, "name", "") == "type" or "type" in getattr(node, "path", ())
        for kind in (n.Attribute, n.Name, n.PropertyPattern)
        for node, _ in facts.nodes_by_type.get(kind, ())
    )
    is_open = facts.is_open(e.unit) or is_library(facts, e.unit) or world.bindings
    has_base_text = any(each.decl is None for each in cls.lineage())
    is_shown = not (world.shown_classes | world.escaped_classes).isdisjoint(
        cls.family()
    )
    return bool(
        asks_for_types or is_open or has_base_text or is_shown or world.has_openings
    )


def _decorators(e: Emitter, cls: ClassInfo, name: str) -> list[Expr]:
    is_respelt = to_script(name) != cls.name and _shows_its_name(e, cls)
    args = [py.keyword("name", py.string(cls.name))] if is_respelt else []
    if any(each in e.world.shown_classes for each in cls.family()):
        groups = _attribute_groups(e, cls)
        args += [
            py.keyword(key, py.list_of(map(py.string, names)))
            for key, names in groups.items()
            if names
        ]
        spellings = [
            (py.string(attribute), py.string(member.name))
            for member in cls.members.values()
            if (attribute := e.names.member(member)) in groups["fields"]
            if to_script(attribute) != member.name
        ]
        args += [py.keyword("spellings", py.dict_of(spellings))] if spellings else []
    is_declared = args or cls in e.world.shown_classes
    found = [e.call("declares", *args)] if is_declared else []
    if cls.decl and cls.decl.record_parameters is not None:
        flags = (
            ["eq", "init"]
            if any(p.variadic for p in cls.decl.record_parameters)
            else ["eq"]
        )
        found.append(
            e.call("dataclass", *(py.keyword(flag, py.FALSE) for flag in flags))
        )
    return found


def _attribute_groups(e: Emitter, cls: ClassInfo) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {"fields": [], "properties": [], "hidden": []}
    is_spread = any(
        each in e.world.spread_classes or meets_eval(e.facts, e.unit)
        for each in cls.family()
    )
    for member in cls.members.values():
        is_data = (
            member.kind in (MemberKind.FIELD, MemberKind.PROPERTY)
            and member.name != INDEXER
        )
        if (
            not is_data
            or member.is_static
            or (member.target and not member.target.shown_as)
            or member.shown_as
            or isinstance(member.node, n.Parameter)
        ):
            continue
        is_public = member.scope == "public"
        if is_public and isinstance(member.node, n.Field):
            groups["fields"].append(e.names.member(member))
        elif (
            is_public
            and is_spread
            and isinstance(member.node, n.Property)
            and member.node.reader
        ):
            groups["properties"].append(e.names.member(member))
        elif member.kind is MemberKind.FIELD:
            groups["hidden"].append(e.names.member(member))
    return groups
