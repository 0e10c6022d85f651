"""What a name stands for: a declaration of the program, or a row of the library table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum

from transpiler.analysis.infer.heap import classes_in, instances
from transpiler.analysis.resolve.classes import (
    ClassInfo,
    Member,
    MemberKind,
    classes_of,
)
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.editor.server.documents import Place
from transpiler.editor.server.mentions import Mention
from transpiler.editor.server.model import Model
from transpiler.library.rows import Role, Row
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


class Kind(Enum):
    """The values are the protocol's types of semantic token."""

    MODULE = "namespace"
    CLASS = "class"
    FUNCTION = "function"
    METHOD = "method"
    PROPERTY = "property"
    EVENT = "event"
    PARAMETER = "parameter"
    VARIABLE = "variable"
    CONSTANT = "enumMember"
    LABEL = "label"


_SYMBOL_KINDS = {
    SymbolKind.CONSTANT: Kind.CONSTANT,
    SymbolKind.FUNCTION: Kind.FUNCTION,
    SymbolKind.CLASS: Kind.CLASS,
}
_MEMBER_KINDS = {
    MemberKind.METHOD: Kind.METHOD,
    MemberKind.EVENT: Kind.EVENT,
    MemberKind.EVENT_VERB: Kind.METHOD,
}
_ROW_KINDS = {
    Role.CONSTANT: Kind.CONSTANT,
    Role.CONSTRUCTOR: Kind.CLASS,
    Role.METHOD: Kind.METHOD,
    Role.PROPERTY: Kind.PROPERTY,
}


@dataclass(frozen=True)
class Meaning:
    name: str
    kind: Kind
    subject: Symbol | Member | Row | None = None
    # Where it is declared, or else first assigned. A module has a unit but no node.
    unit: Unit | None = None
    node: n.Node | None = None


def meanings_of(model: Model, mention: Mention) -> list[Meaning]:
    """Several if the receiver may be of several types; none if nothing is known."""
    facts, node, name = model.facts, mention.node, mention.name
    match node:
        case n.Attribute():
            return [x for x in members_after(model, node) if x.name == name] or [
                x for x in _fields_set(model, name) if x.node
            ][:1]
        case n.Import():
            library = model.unit.imports.get(node)
            return [Meaning(name, Kind.MODULE, unit=library)] if library else []
        case n.Goto():
            label = facts.jump_target.get(node)
            return [Meaning(name, Kind.LABEL, None, model.unit, label)] if label else []
        case n.Member():
            return [_of_declared(model, node)]
        case n.ClassDecl() if mention.part:
            return _of_symbol_if_any(model, facts.parent_symbol.get(node))
        case n.Path() | n.New() if node in facts.externals:
            row = facts.externals[node].row
            parts = node.parts if isinstance(node, n.Path) else node.path
            is_last = mention.part == len(parts) - 1
            return [of_row(row)] if row and is_last else []
        case n.Path() if mention.part:
            classes = classes_of(facts, facts.symbol_of.get(node))
            return [of_member(x) for cls in classes if (x := cls.find(name))]
        case n.FieldValue():
            return [Meaning(name, Kind.PROPERTY, None, model.unit, node)]
        case n.Item():
            return []
    return _of_symbol_if_any(model, facts.symbol_of.get(node))


def _of_symbol_if_any(model: Model, symbol: Symbol | None) -> list[Meaning]:
    if symbol is None or symbol.kind is SymbolKind.UNDEFINED:
        return []
    return [of_symbol(model, symbol)]


def of_symbol(model: Model, symbol: Symbol) -> Meaning:
    if symbol.kind is SymbolKind.BUILTIN:
        return of_builtin(model, symbol.name)
    if symbol.split_from:  # in the script, it is still the one variable
        return replace(of_symbol(model, symbol.split_from), subject=symbol)
    kind = _SYMBOL_KINDS.get(symbol.kind, Kind.VARIABLE)
    unit = symbol.scope.unit if symbol.scope else None
    if symbol.parameter:
        return Meaning(symbol.name, Kind.PARAMETER, symbol, unit, symbol.parameter)
    if symbol.declarations:
        return Meaning(symbol.name, kind, symbol, unit, symbol.declarations[0])
    # A global is introduced by its script's top level, though a function above sets it.
    first = min(
        symbol.writes,
        key=lambda use: (use.scope is not symbol.scope, use.node.span.start),
        default=None,
    )
    if first is None:
        return Meaning(symbol.name, kind, symbol)
    return Meaning(symbol.name, kind, symbol, first.scope.unit, first.node)


def of_builtin(model: Model, name: str) -> Meaning:
    table = model.table
    if row := table.find(Role.FUNCTION, name) or table.find(Role.CONSTANT, name):
        return of_row(row)
    if name == "eval":
        return of_row(Row(Role.FUNCTION, name, "text", t.ANY, ""))
    return Meaning(name, Kind.CLASS if name[0].isupper() else Kind.CONSTANT)


def of_row(row: Row) -> Meaning:
    name = row.name.rpartition("::")[2]
    return Meaning(name, _ROW_KINDS.get(row.role, Kind.FUNCTION), row)


def of_member(member: Member) -> Meaning:
    kind = _MEMBER_KINDS.get(member.kind, Kind.PROPERTY)
    node = member.node or (member.target.node if member.target else None)
    return Meaning(member.name, kind, member, member.owner.unit, node)


def _of_declared(model: Model, node: n.Member) -> Meaning:
    decl = model.facts.parent_of[node]
    assert isinstance(decl, n.ClassDecl)
    for member in model.facts.classes[decl].members.values():
        if member.node is node:
            return of_member(member)
    return Meaning(node.name, Kind.METHOD, None, model.unit, node)  # the constructor


def members_after(model: Model, access: n.Attribute) -> list[Meaning]:
    """All that could be written after the dot."""
    scope = model.scope_at(Place(access.span.end_line, access.span.end_column))
    if isinstance(access.owner, n.Super | n.This) and scope.owner:
        cls = scope.owner if isinstance(access.owner, n.This) else scope.owner.parent
        receiver = instances([cls]) if cls else t.NEVER
    else:
        receiver = model.type_of(access.owner)
    if not receiver.without(t.NULL):
        receiver = t.ANY
    return [*_scripted_members(model, scope, receiver), *_rows_for(model, receiver)]


def _scripted_members(
    model: Model, scope: Scope, receiver: t.Type
) -> Iterator[Meaning]:
    classes = (
        model.facts.classes.values() if receiver.is_unknown else classes_in(receiver)
    )
    members = (
        x for cls in classes for x in visible_members(cls, scope) if not x.is_static
    )
    yield from map(of_member, dict.fromkeys(members))
    names = [name for site in model.solver.objects_in(receiver) for name in site.fields]
    for cls in classes_in(receiver):
        names += model.solver.dynamic_fields[[*cls.lineage()][-1]]
    if receiver.is_unknown:
        names += sorted(model.facts.member_names)
    # Inference also has a cell for a field that is only read, and so does not exist.
    for name in dict.fromkeys(names):
        yield from [*_fields_set(model, name)][:1]


def visible_members(cls: ClassInfo, scope: Scope) -> Iterator[Member]:
    for name in dict.fromkeys(name for each in cls.lineage() for name in each.members):
        member = cls.find(name, scope.owner)
        if member and member.owner.allows(member.scope, scope.owner):
            yield member


def _fields_set(model: Model, name: str) -> Iterator[Meaning]:
    """The places that give an object a field which no class declares."""
    facts = model.facts
    if any(name in cls.members for cls in facts.classes.values()):
        return
    places: Sequence[tuple[n.Node, Unit]] = [
        *facts.nodes(n.FieldValue),
        *((node.target, unit) for node, unit in facts.nodes(n.Assign)),
    ]
    for node, unit in places:
        if isinstance(node, n.FieldValue | n.Attribute) and node.name == name:
            yield Meaning(name, Kind.PROPERTY, None, unit, node)


def _rows_for(model: Model, receiver: t.Type) -> Iterator[Meaning]:
    table, seen = model.table, set()
    for row in table.rows:
        key = row.role, row.name
        if row.role not in (Role.METHOD, Role.PROPERTY) or not row.name.isidentifier():
            continue
        if receiver.is_unknown:
            if not row.receiver.refs:  # those of .NET would swamp the language's own
                yield of_row(row)
        elif key not in seen:
            seen.add(key)
            yield from (of_row(each) for each, _ in table.members(*key, receiver))
