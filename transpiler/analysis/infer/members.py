"""What `value.name` can reach, and the types of reading, writing and calling it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from transpiler.analysis.infer.cells import Argument, Cell, Site
from transpiler.analysis.infer.heap import classes_in, concrete_family, instances
from transpiler.analysis.infer.rowcalls import type_of_literal
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.symbols import Scope
from transpiler.library.dotnet import surely_lacks
from transpiler.library.rows import Effect, Role, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_HAS_FACTS = t.SCALAR.without(t.NULL)


@dataclass
class Targets:
    """Where a member access may go, each with the part of the receiver that goes there."""

    members: dict[Member, Type] = field(default_factory=dict)
    undeclared: list[ClassInfo] = field(default_factory=list)
    objects: list[Site] = field(default_factory=list)
    methods: list[tuple[Row, Type]] = field(default_factory=list)
    properties: list[tuple[Row, Type]] = field(default_factory=list)
    is_unknown: bool = False

    @property
    def rows(self) -> list[tuple[Row, Type]]:
        return self.methods + self.properties

    @property
    def is_scripted(self) -> bool:
        return bool(self.members or self.undeclared or self.objects)


def find_targets(solver: Solver, scope: Scope, receiver: Type, name: str) -> Targets:
    """The result is shared, and must not be changed."""
    key = (name, receiver.kinds, receiver.refs, scope.owner, scope.unit.dialect)
    if receiver.has(_HAS_FACTS):  # rows look at its bounds and constant
        return _find_targets(solver, scope, receiver, name)
    if key not in solver.targets:
        solver.targets[key] = _find_targets(solver, scope, receiver, name)
    found: Targets = solver.targets[key]
    return found


def _find_targets(solver: Solver, scope: Scope, receiver: Type, name: str) -> Targets:
    table = solver.facts.table(scope.unit)
    found = Targets()
    rows = [*table.named(Role.METHOD, name), *table.named(Role.PROPERTY, name)]
    is_common = any(row.receiver.is_unknown for row in rows)
    rest = receiver.without(t.INSTANCE)
    for cls in classes_in(receiver):
        if member := cls.find(name, scope.owner):
            found.members[member] = found.members.get(member, t.NEVER) | instances(
                [cls]
            )
        elif is_common:
            rest |= instances([cls])
        else:
            found.undeclared.append(cls)
    if not is_common:
        found.objects = solver.objects_in(receiver)
    if rows:
        found.methods = table.members(Role.METHOD, name, rest)
        found.properties = table.members(Role.PROPERTY, name, rest)
    has_row = any(share.has(t.RESOURCE) for _, share in found.rows)
    is_open = receiver.has(t.RESOURCE) and not (has_row or surely_lacks(receiver, name))
    found.is_unknown = receiver.is_unknown or is_open
    return found


def targets_of(solver: Solver, scope: Scope, node: n.Attribute, owner: Type) -> Targets:
    if node.optional:
        owner = owner.without(t.NULL)
    if not isinstance(node.owner, n.Super):
        return find_targets(solver, scope, owner, node.name)
    parent = scope.owner.parent if scope.owner else None
    if member := parent and parent.find(node.name):
        return Targets({member: owner})
    rows = solver.facts.table(scope.unit).named(Role.METHOD, node.name)
    common = [(row, owner) for row in rows if row.receiver.is_unknown]
    return Targets(methods=common, is_unknown=not common)


def members_named(solver: Solver, name: str) -> list[Member]:
    """All that an unknown receiver could have: Python callers may pass our instances."""
    return [
        cls.members[name]
        for cls in solver.facts.classes.values()
        if name in cls.members
    ]


def _loose_cells(solver: Solver, found: Targets, name: str) -> list[Cell]:
    cells = [solver.named_cell(s.fields, name, s.has_escaped) for s in found.objects]
    for cls in found.undeclared:
        *_, root = cls.lineage()
        has_escaped = not solver.escaped_classes.isdisjoint(root.family())
        cells.append(solver.named_cell(solver.dynamic_fields[root], name, has_escaped))
    return cells


def read_declared(solver: Solver, member: Member, this: Type) -> Type:
    if member.kind is MemberKind.FIELD:
        value = solver.read(solver.field_cells[member.original])
        is_fixed = (
            isinstance(member.node, n.Field)
            and member.node.is_final
            and member.is_static
        )
        return value if is_fixed else value.varying()
    if member.kind is MemberKind.PROPERTY:
        return solver.call_member(member, this)
    if member.function:  # a method as a value
        scope = solver.facts.scope_of[member.function]
        solver.write(solver.signatures[scope].this, this)
        return t.referring_to(scope)
    if member.target:
        solver.open_up(solver.field_cells[member.target])
        return t.ANY
    return t.NEVER


def _read_data(solver: Solver, found: Targets, name: str) -> Type:
    result = t.join(map(solver.read, _loose_cells(solver, found, name)))
    result |= t.join(solver.read(site.items) for site in found.objects)
    result = result.varying()
    return result | t.join(
        solver.call_row(row, share, []) for row, share in found.properties
    )


def read_member(solver: Solver, found: Targets, name: str) -> Type:
    result = _read_data(solver, found, name)
    for cls in found.undeclared if name == "__members" else ():
        own = (m for m in cls.fields() if isinstance(m.node, n.Parameter))
        result |= solver.new_tuple(
            [solver.read(solver.field_cells[m]) for m in own], cls.name
        )
    for member, this in found.members.items():
        result |= read_declared(solver, member, this)
    for row, share in found.methods:
        result |= solver.builtin_closure(row, share)
    if found.is_unknown:
        for member in members_named(solver, name):
            solver.escape(read_declared(solver, member, _any_instance(member)))
        result |= solver.unknown(t.MAP) if _is_member_table(solver, name) else t.ANY
    return result


def _is_member_table(solver: Solver, name: str) -> bool:
    """Whether only a TypeInfo can have it. Its keys then reach no class's indexer."""
    facts = solver.facts
    is_closed = solver.reader is not None and solver.reader.unit in facts.reflecting
    is_table = name in ("fields", "properties", "methods", "events")
    return (
        is_table
        and is_closed
        and solver.sees_every_access
        and name not in facts.member_names
    )


def write_declared(solver: Solver, member: Member, this: Type, *args: Type) -> None:
    if member.kind is MemberKind.FIELD:
        solver.write(solver.field_cells[member.original], args[-1])
    elif member.writer and member.writer.body:
        solver.call(solver.facts.scope_of[member.writer], [*map(Argument, args)], this)


def write_member(solver: Solver, found: Targets, name: str, value: Type) -> None:
    for member, this in found.members.items():
        write_declared(solver, member, this, value)
    for cell in _loose_cells(solver, found, name):
        solver.write(cell, value)
    if found.is_unknown or found.properties:
        solver.actions[solver.place].effect = Effect.MUTATES
        solver.escape(value)
    for member in members_named(solver, name) if found.is_unknown else ():
        write_declared(solver, member, _any_instance(member), value)


def call_declared(
    solver: Solver, member: Member, this: Type, args: Sequence[Argument]
) -> Type:
    if member.kind is MemberKind.EVENT_VERB:
        return _use_event(solver, member, args)
    if member.kind is not MemberKind.METHOD:
        return solver.call_value(read_declared(solver, member, this), args)
    assert member.function
    scope = solver.facts.scope_of[member.function]
    for relative in _relatives(member):
        # An override is used wherever its original is, so they take the same arguments.
        solver.fill_parameters(solver.facts.scope_of[relative], args)
    return solver.call(scope, args, this) if member.function.body else t.NEVER


def _relatives(member: Member) -> list[n.Function]:
    first = member.original
    found = (cls.members.get(member.name) for cls in first.owner.family())
    return [
        m.function
        for m in found
        if m and m.function and m is not member and m.original is first
    ]


def _use_event(solver: Solver, verb: Member, args: Sequence[Argument]) -> Type:
    assert verb.target and isinstance(verb.node, n.Event)
    handlers = solver.field_cells[verb.target]
    solver.actions[solver.place].effect = Effect.MUTATES
    if verb.name.startswith("add_"):
        solver.write(handlers, t.join(arg.type for arg in args))
    elif verb.name.startswith("trigger_"):
        solver.call_value(
            solver.read(handlers), _event_arguments(solver, verb.node, args)
        )
    return t.NULL


def _event_arguments(
    solver: Solver, event: n.Event, args: Sequence[Argument]
) -> list[Argument]:
    positional = [arg.type for arg in args if not arg.name]
    is_open = any(arg.spread for arg in args)
    filled = []
    for place, parameter in enumerate(event.parameters):
        value = t.join(arg.type for arg in args if arg.name == parameter.name)
        last = None if parameter.variadic else place + 1
        value |= t.join(positional if is_open else positional[place:last])
        if parameter.variadic:
            value = solver.new(t.LIST, value)
        elif parameter.default:
            value |= type_of_literal(parameter.default)
        filled.append(Argument(value))
    return filled


def call_member(
    solver: Solver, scope: Scope, found: Targets, name: str, args: Sequence[Argument]
) -> Type:
    result = solver.call_value(_read_data(solver, found, name), args)
    for member, this in found.members.items():
        result |= call_declared(solver, member, this, args)
    for row, share in found.methods:
        result |= solver.call_row(row, share, args)
    if not found.is_unknown:
        return result
    for member in members_named(solver, name):
        solver.escape(call_declared(solver, member, _any_instance(member), args))
    rows = solver.facts.table(scope.unit).named(Role.METHOD, name)
    if rows and all(row.receiver.is_unknown for row in rows):
        return result  # `toString` and the like have one row for every value
    for arg in args:
        for callback in arg.type.refs:
            if isinstance(callback, Scope) and callback.is_immediate:
                solver.call(callback, [Argument(t.ANY, spread=True)])
    return result | solver.call_unknown(args)


def _any_instance(member: Member) -> Type:
    return instances(concrete_family(member.owner))


def surely_has(owner: Type, name: str, found: Targets) -> bool:
    covered = t.join(share for _, share in found.properties) | t.join(
        found.members.values()
    )
    if all(name in site.sure_keys for site in found.objects):
        covered |= owner.only(t.OBJECT)
    return owner.within(covered) and not found.undeclared and not found.is_unknown
