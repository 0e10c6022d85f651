"""Following a value into the target of an assignment."""

from __future__ import annotations

from transpiler.analysis.infer import members
from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.drafts import replaces_column
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import Targets, find_targets, targets_of
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.classes import INDEXER, MemberKind, classes_of
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.resolve.targets import Part, destructured
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def store(w: Walker, target: n.Expr, value: Type, by: n.Node) -> None:
    """`by` is the node that makes the assignment, and owns what a setter does."""
    w.solver.stored[target] = value
    match target:
        case n.Name() if target in w.facts.symbol_of:
            w.assign(w.facts.symbol_of[target], value)
        case n.Attribute():
            _store_member(w, target, value, by)
        case n.Path():
            _store_static(w, target, value, by)
        case n.Index():
            _store_item(w, target, value, by)
        case n.Slice():
            bounds = [w.value(b) if b else t.NULL for b in (target.lower, target.upper)]
            operands = [w.value(target.owner), *bounds, value]
            with w.acting(by) as solver:
                row = w.table.require(Role.SYNTAX, "[..]=")
                solver.call_row(row, t.NEVER, [*map(Argument, operands)])
        case n.TupleDisplay():
            source = value.without(t.MAP | t.INSTANCE)
            for place, part in enumerate(destructured(target)):
                for each in part.targets:
                    store(w, each, w.solver.item_at(source, place), by)
        case n.SetDisplay():
            for item, part in zip(target.items, destructured(target), strict=True):
                found = _object_part(w, item, part, value)
                for each in part.targets:
                    store(w, each, found, by)


def indexers(solver: Solver, scope: Scope, node: n.Index, owner: Type) -> Targets:
    if isinstance(node.owner, n.Super):
        parent = scope.owner.parent if scope.owner else None
        member = parent.find(INDEXER) if parent else None
        return Targets({member: owner} if member else {})
    return find_targets(solver, scope, owner, INDEXER)


def _store_member(w: Walker, target: n.Attribute, value: Type, by: n.Node) -> None:
    owner = w.receiver(target)
    with w.acting(by) as solver:
        found = targets_of(solver, w.scope, target, owner)
        members.write_member(solver, found, target.name, value)
    for name in {target.name, *(other for m in found.members for other in m.aliases)}:
        w.spoil(f".{name}")
    is_data = all(member.kind is MemberKind.FIELD for member in found.members)
    if is_data and not found.is_unknown and not found.rows:
        w.narrow(w.path(target), value)


def _store_static(w: Walker, target: n.Path, value: Type, by: n.Node) -> None:
    classes = classes_of(w.facts, w.facts.symbol_of.get(target))
    with w.acting(by) as solver:
        for cls in classes:
            if member := cls.find(target.parts[-1], w.scope.owner):
                members.write_declared(solver, member, t.NEVER, value)
        if not classes:
            solver.call_unknown([Argument(value)])
    w.spoil(f".{target.parts[-1]}")


def _store_item(w: Walker, target: n.Index, value: Type, by: n.Node) -> None:
    index, owner = w.value(target.index), w.receiver(target)
    if replaces_column(w, target, owner, value, by):
        return
    with w.acting(by) as solver:
        row = w.table.require(Role.SYNTAX, "[]=")
        solver.call_row(row, t.NEVER, [*map(Argument, (owner, index, value))])
        for member, this in indexers(solver, w.scope, target, owner).members.items():
            members.write_declared(solver, member, this, index, value)
        for member in (
            members.members_named(solver, INDEXER) if owner.is_unknown else ()
        ):
            members.write_declared(solver, member, t.NEVER, index, value)
    if owner.within(t.MAP):
        w.learn(w.has_key_path(target.owner, w.path(target.index)), owner)


def _object_part(w: Walker, item: n.Item, part: Part, source: Type) -> Type:
    with w.acting(item) as solver:
        if part.is_rest:
            inside = solver.fields(source)
            for cls in classes_in(source):
                solver.shown_classes.add(cls)
                solver.spread_classes.add(cls)
                inside |= t.join(solver.show_fields(cls))
                for name in [name for each in cls.lineage() for name in each.members]:
                    member = cls.find(name)
                    if (
                        member
                        and member.kind is MemberKind.PROPERTY
                        and name != INDEXER
                    ):
                        inside |= solver.call_member(member, source.only(t.INSTANCE))
            return solver.new(t.OBJECT, inside)
        found = find_targets(solver, w.scope, source, part.member)
        value = members.read_member(solver, found, part.member)
    if part.default is None:
        return value
    skipped = w.state.copy()
    value = value.without(t.NULL) | w.value(part.default)
    w.state.absorb(skipped)
    return value
