"""The members whose Python names are not free to choose."""

from __future__ import annotations

from collections import Counter, defaultdict

from addyrt._spelling import snake_case
from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.members import find_targets, members_named
from transpiler.analysis.resolve.classes import Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.reflected import classes_with_tables, meets_eval
from transpiler.analysis.resolve.symbols import Scope
from transpiler.library.rows import Role
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.python import SPECIAL_METHODS


def loose_names(solver: Solver) -> set[str]:
    """The fields that no class declares."""
    names = {name for site in solver.sites.values() for name in site.fields}
    return names.union(*solver.dynamic_fields.values())


def spelt_members(solver: Solver, declared: list[Member]) -> set[str]:
    """The names of fields that the script can see as text."""
    facts = solver.facts
    objects = [site for site in solver.sites.values() if site.kind == t.OBJECT.kinds]
    names: set[str] = set()
    named: list[tuple[n.Attribute | n.FieldValue, Unit]]
    named = [*facts.nodes(n.Attribute), *facts.nodes(n.FieldValue)]
    names.update(node.name for node, unit in named if meets_eval(facts, unit))
    names.update(
        member.name for member in declared if meets_eval(facts, member.owner.unit)
    )
    names -= {*SPECIAL_METHODS, "[]"}
    # Reflection's own objects answer to a name and to its snake case, and to no other.
    used = (
        {node.name for node, _ in named} | facts.member_names
        if facts.reflecting
        else set()
    )
    styles = Counter(map(snake_case, used))
    names.update(name for name in used if styles[snake_case(name)] > 1)
    records = (cls for cls in classes_with_tables(facts) if cls.is_record)
    names.update(
        m.name
        for cls in records
        for m in cls.fields()
        if isinstance(m.node, n.Parameter)
    )
    notes = facts.nodes(n.Annotation) if facts.reflecting else ()
    names.update(each.name for note, _ in notes for each in note.fields)
    names.update(name for site in objects if site.is_spelt for name in site.fields)
    for cls in solver.shown_classes:
        lineage = list(cls.lineage())
        names.update(solver.dynamic_fields[lineage[-1]])
        names.update(
            member.name
            for each in lineage
            for member in each.members.values()
            if member.scope == "public" and not member.is_static and member.name != "[]"
            if member.kind is not MemberKind.METHOD
            if cls in solver.spread_classes
            or (isinstance(member.node, n.Field) and not solver.sees_every_access)
        )
    if any(site.has_escaped for site in objects) or solver.escaped_classes:
        unknown = (
            node.name
            for node, _ in facts.nodes(n.Attribute)
            if solver.types.get(node.owner, t.ANY).is_unknown and node in solver.stored
        )
        names.update(set(unknown) - {member.name for member in declared})
    return names


def exposed_members(solver: Solver, declared: list[Member]) -> set[Member]:
    """Hidden members that some access shares with a name that has no underscore."""
    facts = solver.facts
    hidden = {member.name for member in declared if member.scope != "public"}
    loose = loose_names(solver)
    groups: dict[str, list[set[Member]]] = defaultdict(list)
    exposed: set[Member] = set()
    for node, unit in facts.nodes(n.Attribute):
        if node.name not in hidden or isinstance(node.owner, n.Super):
            continue
        scope = facts.scope_around(node, unit)
        owner = solver.types.get(node.owner, t.NEVER) or t.ANY
        found = find_targets(solver, scope, owner, node.name)
        members = (
            members_named(solver, node.name) if found.is_unknown else found.members
        )
        reached = {m.original for m in members if m.owner.allows(m.scope, scope.owner)}
        is_loose = node.name in loose and (
            found.is_unknown or found.objects or found.undeclared
        )
        is_builtin = found.rows or (
            found.is_unknown and _is_builtin(facts, scope, node.name)
        )
        if (
            is_loose
            or is_builtin
            or any(member.scope == "public" for member in reached)
        ):
            exposed |= reached
        groups[node.name].append(reached)
    for sets in groups.values():
        while spreading := [each for each in sets if each & exposed and each - exposed]:
            exposed.update(*spreading)
    return exposed


def _is_builtin(facts: Facts, scope: Scope, name: str) -> bool:
    table = facts.table(scope.unit)
    return bool(table.named(Role.METHOD, name) or table.named(Role.PROPERTY, name))
