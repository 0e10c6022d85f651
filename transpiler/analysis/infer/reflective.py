"""The members that `invoke`, `getValue` and the like may reach, and what they pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from transpiler.analysis.infer import members
from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.heap import concrete_family, instances
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.reflected import (
    classes_described,
    member_names_of,
    reflected_classes,
)
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_DATA = (MemberKind.FIELD, MemberKind.PROPERTY)


def use_members(solver: Solver, callee: n.Attribute, args: Sequence[Argument]) -> None:
    """For a call of a reflection method other than `newInstance`."""
    rest = args if args and (args[0].spread or args[0].name) else args[1:]
    rest = [
        each._replace(name=None, spread=each.spread or bool(each.name)) for each in rest
    ]
    value = t.join(each.type for each in rest)
    for member in _reached(solver, callee):
        this = instances(concrete_family(member.owner))
        is_indexer = member.name == INDEXER
        if is_indexer != callee.name.endswith("Item") and callee.name != "invoke":
            continue
        if (
            callee.name == "invoke"
            and _accepts(member.function, rest)
            and member.kind is not MemberKind.PROPERTY
        ):
            solver.escape(members.call_declared(solver, member, this, rest))
        if member.kind is MemberKind.FIELD and callee.name == "invoke":
            continue
        # A property's accessors are among the methods too.
        if member.kind in _DATA and not callee.name.startswith("set"):
            if is_indexer:
                solver.escape(solver.call_member(member, this, value))
            else:
                solver.escape(members.read_declared(solver, member, this))
        if member.kind in _DATA and not callee.name.startswith("get") and rest:
            members.write_declared(solver, member, this, *[value] * (1 + is_indexer))
        if member.kind is MemberKind.METHOD and callee.name == "getValue":
            solver.escape(members.read_declared(solver, member, this))


def _reached(solver: Solver, callee: n.Attribute) -> Iterator[Member]:
    """Only a member's name counts, so the target may be of any class that has one."""
    facts = solver.facts
    names = member_names_of(facts, callee.owner)
    if callee.name.endswith("Item"):
        names = {INDEXER}
    elif names is None:
        names = {name for cls in reflected_classes(facts) for name in cls.members}
    for cls in facts.classes.values():
        for name, member in cls.members.items() if cls.unit in facts.reflecting else ():
            if name in names and member.scope == "public":
                yield member


def classes_made(
    solver: Solver, callee: n.Attribute, args: Sequence[Argument]
) -> list[ClassInfo]:
    """Those that a call of `newInstance` may make."""
    return [
        cls
        for cls in classes_described(solver.facts, callee.owner)
        if cls.modifier not in ("abstract", "static") and cls.initialiser
        if _accepts(
            cls.constructor.function if cls.constructor else cls.initialiser.function,
            args,
        )
    ]


def _accepts(function: n.Function | None, args: Sequence[Argument]) -> bool:
    if function is None or any(each.spread for each in args):
        return True
    parameters = function.parameters
    fewest = sum(not (each.default or each.variadic) for each in parameters)
    is_variadic = any(each.variadic for each in parameters)
    return fewest <= len(args) and (is_variadic or len(args) <= len(parameters))
