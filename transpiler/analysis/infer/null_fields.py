"""Which fields can be seen before anything is assigned to them, and so start as null."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from transpiler.analysis.infer.public import is_library
from transpiler.analysis.infer.structs import tests_for_null
from transpiler.analysis.resolve.classes import (
    INDEXER,
    ClassInfo,
    Member,
    MemberKind,
    classes_of,
)
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.targets import leaves
from transpiler.syntax import nodes as n
from transpiler.types.python import SPECIAL_METHODS


def fields_starting_null(facts: Facts) -> set[Member]:
    creations: dict[ClassInfo, list[n.New]] = defaultdict(list)
    for node, _ in facts.nodes(n.New):
        for cls in classes_of(facts, facts.symbol_of.get(node)):
            creations[cls].append(node)
    exposed: set[Member] = set()
    for cls in facts.classes.values():
        exposed.update(_statics_starting_null(facts, cls))
        if cls.modifier != "abstract" or not cls.subclasses:
            exposed |= _Construction(facts, cls).exposed_fields(creations[cls])
    return exposed


def _statics_starting_null(facts: Facts, cls: ClassInfo) -> Iterator[Member]:
    """Their initialisers run in order, and an earlier one may use a later field."""
    used: set[str] = set()
    seen: set[n.Node] = set()
    for field in cls.fields(static=True):
        if field.initialiser:
            used.update(_members_named_by(facts, field.initialiser, seen))
        if not field.initialiser or not used.isdisjoint(field.aliases):
            yield field


def _members_named_by(facts: Facts, code: n.Node, seen: set[n.Node]) -> Iterator[str]:
    """In some code, and in all that it may run, going by names alone."""
    pending = [code]
    while pending:
        for node in n.walk(pending.pop()):
            reached: list[n.Node | None] = []
            symbol = facts.symbol_of.get(node)
            if isinstance(node, n.Path | n.Attribute):
                name = node.name if isinstance(node, n.Attribute) else node.parts[-1]
                yield name
                members = (each.members.get(name) for each in facts.classes.values())
                reached += (x for m in members if m for x in (m.function, m.writer))
            elif isinstance(node, n.New):
                for each in (x for c in classes_of(facts, symbol) for x in c.lineage()):
                    reached += (field.initialiser for field in each.fields())
                    if each.constructor:
                        reached += (*each.constructor.args, each.constructor.function)
            elif isinstance(node, n.Name) and symbol:
                reached += (getattr(x, "function", None) for x in symbol.declarations)
            elif isinstance(node, n.Binary | n.Hole):
                if any(isinstance(x, n.Path | n.New) for x in n.children(node)):
                    reached += _special_methods(facts)
            fresh = [each for each in reached if each and each not in seen]
            seen.update(fresh)
            pending += fresh


def _special_methods(facts: Facts) -> Iterator[n.Function | None]:
    members = (m for cls in facts.classes.values() for m in cls.members.values())
    return (member.function for member in members if member.name in SPECIAL_METHODS)


def members_touched(facts: Facts, cls: ClassInfo, code: n.Node) -> set[Member] | None:
    """The fields that code may use through `this`; None if it lets `this` out."""
    found: set[Member] = set()
    seen: set[n.Function | None] = set()
    pending = [code]
    while pending:
        for node in n.walk(pending.pop()):
            if not isinstance(node, n.This | n.Super):
                continue
            access = facts.parent_of[node]
            if (
                not isinstance(access, n.Attribute | n.Index)
                or access.owner is not node
            ):
                return None
            name = access.name if isinstance(access, n.Attribute) else INDEXER
            members = [
                each.members[name] for each in cls.lineage() if name in each.members
            ]
            if not members and name in ("toString", "clone", "equals", "hashCode"):
                return None
            for member in members:
                found.add(member.target or member.original)
                fresh = {member.function, member.writer} - seen
                seen |= fresh
                pending += filter(None, fresh)
    return found


class _Construction:
    """Follows the constructors of one class, from its root down."""

    def __init__(self, facts: Facts, cls: ClassInfo) -> None:
        self.facts, self.cls = facts, cls
        self.exposed: set[Member] = set()
        # For each function in progress, the fields that may be unset when it returns.
        self._at_return: dict[n.Function, set[Member]] = {}

    def exposed_fields(self, creations: list[n.New]) -> set[Member]:
        chain = [cls for cls in self.cls.lineage() if cls.decl][::-1]
        unset = {
            field
            for cls in chain
            for field in cls.fields()
            if not field.initialiser and not isinstance(field.node, n.Parameter)
        }
        traits = [self.facts.table(cls.unit).traits for cls in chain if cls.unit]
        skipping = [i for i, cls in enumerate(chain) if not cls.calls_parent(traits[i])]
        for cls in chain[max(skipping, default=0) :]:
            if unset and cls.constructor:
                unset = self._through(cls.constructor.function, unset, cls)
        if creations and self._has_no_other_maker():
            unset = {
                field
                for field in unset
                if not all(self._sets(new, field) for new in creations)
                or self._is_tested(field)
            }
        return self.exposed | unset

    def _has_no_other_maker(self) -> bool:
        """Whether only the script's `new` makes instances. A record's copy starts afresh."""
        facts, cls = self.facts, self.cls
        return cls.unit is not None and not (
            is_library(facts, cls.unit) or cls.is_record or facts.is_open(cls.unit)
        )

    def _is_tested(self, field: Member) -> bool:
        """Then the script allows for an instance without it, which Python can make."""
        return any(
            node.name in field.aliases and tests_for_null(self.facts, node)
            for node, _ in self.facts.nodes(n.Attribute)
        )

    def _sets(self, creation: n.New, field: Member) -> bool:
        members = [self.cls.find(value.name) for value in creation.fields]
        runs_code = any(m and m.kind is MemberKind.PROPERTY for m in members)
        return not runs_code and any(m and m.original is field for m in members)

    def _through(
        self, function: n.Function, unset: set[Member], within: ClassInfo
    ) -> set[Member]:
        self._at_return[function] = set()
        unset = self._after(function.body, unset, within)
        return unset | self._at_return.pop(function)

    def _after(
        self, statement: n.Stmt | None, unset: set[Member], within: ClassInfo
    ) -> set[Member]:
        """The fields that may still be unset after a statement."""
        match statement:
            case None:
                return unset
            case n.Block(body=body):
                for each in body:
                    unset = self._after(each, unset, within)
                return unset
            case n.If(test=test, then=then, otherwise=otherwise):
                self._run([test], unset)
                return self._after(then, unset, within) | self._after(
                    otherwise, unset, within
                )
            case n.Throw():
                self._run([statement], unset)
                return set()
            case n.Return(value=n.Expr() as value):
                rest_unset = self._after(
                    n.ExprStmt(statement.span, value), unset, within
                )
                return self._leave(rest_unset)
            case n.Return():
                return self._leave(unset)
            case n.ExprStmt(
                value=n.Call(callee=n.Attribute(owner=n.This(), name=name), args=args)
            ) if (
                (method := self.cls.find(name, within))
                and method.kind is MemberKind.METHOD
                and self._can_follow(method.function)
            ):
                assert method.function
                self._run(args, unset)
                return self._through(method.function, unset, method.owner)
            case n.ExprStmt(
                value=n.Assign(
                    target=n.Attribute(owner=n.This(), name=name), op="", value=value
                )
            ) if (setter := self.cls.find(name, within)) and self._can_follow(
                setter.writer
            ):
                assert setter.writer
                self._run([value], unset)
                return self._through(setter.writer, unset, setter.owner)
            case n.ExprStmt(value=n.Assign() as value):
                assigned = set()
                rest: n.Expr = value
                while (
                    isinstance(rest, n.Assign)
                    and not rest.op
                    and (field := self._field(rest.target, within))
                ):
                    assigned.add(field)
                    rest = rest.value
                if isinstance(rest, n.Assign) and isinstance(
                    rest.target, n.TupleDisplay
                ):
                    fields = [self._field(leaf, within) for leaf in leaves(rest.target)]
                    if all(fields):
                        assigned.update(filter(None, fields))
                        rest = rest.value
                self._run([rest], unset)
                return unset - assigned
        self._run([statement], unset)
        inside = n.walk(statement, into_functions=False)
        kinds = {type(node) for node in inside}
        self.exposed |= unset if n.Goto in kinds else set()
        self._leave(unset if n.Return in kinds else set())
        return unset

    def _can_follow(self, function: n.Function | None) -> bool:
        return bool(function and function.body) and function not in self._at_return

    def _leave(self, unset: set[Member]) -> set[Member]:
        *_, innermost = self._at_return.values()
        innermost |= unset
        return set()

    def _field(self, target: n.Expr, within: ClassInfo) -> Member | None:
        match target:
            case n.Attribute(owner=n.This(), name=name):
                member = self.cls.find(name, within)
                if member and member.kind is MemberKind.FIELD:
                    return member.original
        return None

    def _run(self, code: Iterable[n.Node], unset: set[Member]) -> None:
        for node in code if unset else ():
            touched = members_touched(self.facts, self.cls, node)
            self.exposed |= unset if touched is None else unset & touched
