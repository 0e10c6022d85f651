"""Checking the members and arguments of .NET types against their rows."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches

import addyrt.dotnet
from addyrt._spelling import snake_case
from transpiler.analysis.infer import Solver
from transpiler.analysis.resolve.facts import Facts
from transpiler.codes import dotnet as codes
from transpiler.codes import notes
from transpiler.library.dotnet import stand_ins
from transpiler.library.dotnet.overloads import DotnetRow
from transpiler.library.rows import ResourceType, Role, Row
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_MEMBER_ROLES = (Role.METHOD, Role.PROPERTY)
# The classes that the bridge can hand to .NET, besides those with `_for_bridge`.
_BRIDGE_KNOWS = frozenset(
    "Guid IntPtr Encoding CultureInfo FormatInfo Stream TextReader TextWriter".split()
)


def _short(name: str) -> str:
    return name.rpartition("::")[2]


def _with_type(row: Row) -> str:
    return "::".join(row.name.split("::")[-2:])


def _title(refs: Sequence[ResourceType]) -> str:
    return " or ".join(f"`{_short(ref.name)}`" for ref in refs[:3])


def _class_of(ref: ResourceType) -> type:
    found: type = getattr(addyrt.dotnet, ref.python.removeprefix("dotnet."))
    return found


def _has_setter(cls: type, name: str) -> bool:
    return bool(getattr(getattr(cls, snake_case(name), None), "fset", None))


def _can_cross(ref: ResourceType) -> bool:
    cls = _class_of(ref)
    is_known = any(base.__name__ in _BRIDGE_KNOWS for base in cls.__mro__)
    return is_known or hasattr(cls, "_for_bridge")


def _described(value: Type) -> str:
    if isinstance(value.constant, str) and value.constant.isidentifier():
        return repr(value.constant)
    if refs := stand_ins(value):
        return _short(refs[0].name)
    kinds = value.without(t.NULL | t.NAN).kind_names
    return " | ".join(kinds) if kinds and not value.is_unknown else "?"


class _Checker:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self.facts, self.solver = facts, solver
        # Only then can an object of unknown type have members that no row lists.
        self.meets_foreigners = (
            any(each.foreign for each in facts.externals.values())
            or bool(facts.options.bindings or facts.options.host_module)
            or bool(facts.is_snippet or facts.evaluating)
            or any(node.name == "LoadAssembly" for node, _ in facts.nodes(n.Attribute))
            or any(
                site.kind == t.OBJECT.kinds and site.items.type  # named by data
                for site in solver.sites.values()
            )
        )

    def type_of(self, node: n.Node) -> Type:
        return self.solver.types.get(node, t.NEVER)

    def call_of(self, callee: n.Node) -> n.Call | None:
        call = self.facts.parent_of.get(callee)
        return call if isinstance(call, n.Call) and call.callee is callee else None

    def rows(self, unit: Unit, name: str) -> list[Row]:
        table = self.facts.table(unit)
        return [row for role in _MEMBER_ROLES for row in table.named(role, name)]

    def external(self, node: n.New | n.Path, unit: Unit) -> None:
        external = self.facts.externals[node]
        call = node if isinstance(node, n.New) else self.call_of(node)
        if call and external.row and external.row.role is not Role.CONSTANT:
            title = _with_type(external.row)
            title = f"new {_short(title)}" if call is node else title
            self.arguments(call, unit, [external.row], title)
        elif call and external.foreign:
            self.crossing(call, unit, external.foreign.name)
        elif external.row and node in self.solver.stored:
            self.static_assignment(node, unit, external.row)
        if isinstance(node, n.New) and (refs := stand_ins(self.type_of(node))):
            for field in node.fields:
                if self.members(field, unit, refs, field.name):
                    self.assignment(field, unit, refs, field.name)

    def attribute(self, node: n.Attribute, unit: Unit) -> None:
        owner, name = self.type_of(node.owner), node.name
        if not name[:1].isupper():
            return self.lower_case(node, unit, stand_ins(owner))
        if refs := stand_ins(owner):
            rows = self.members(node, unit, refs, name)
            if rows and node in self.solver.stored:
                self.assignment(node, unit, refs, name)
        elif owner.is_unknown and not self.meets_foreigners:
            rows = [] if name in self.facts.member_names else self.anywhere(node, unit)
        else:
            return
        methods = [row for row in rows if row.role is Role.METHOD]
        if call := self.call_of(node):
            if methods:
                self.arguments(call, unit, methods, name)
            elif rows and refs:
                message = f"`{name}` is a property of {_title(refs)}, not a method"
                self.facts.report(unit, codes.UNSUPPORTED_MEMBER, node, message)
        elif refs and methods and methods == rows:
            message = f"`{name}` is a method of {_title(refs)}, and must be called"
            self.facts.report(unit, codes.UNSUPPORTED_MEMBER, node, message)

    def lower_case(
        self, node: n.Attribute, unit: Unit, refs: Sequence[ResourceType]
    ) -> None:
        """The emitter reports only the reading of a name that no type has."""
        rows = self.rows(unit, node.name)
        is_common = any(row.receiver.may_be(t.RESOURCE) for row in rows)
        if refs and not is_common and (rows or node in self.solver.stored):
            message = f"{_title(refs)} has no `{node.name}`"
            fix = "the members of a .NET object start with a capital letter"
            self.facts.report(unit, notes.CERTAIN_FAULT, node, message, fix)

    def members(
        self, node: n.Node, unit: Unit, refs: Sequence[ResourceType], name: str
    ) -> list[Row]:
        """The rows of a member of these types, with a warning if there is none."""
        rows = [r for r in self.rows(unit, name) if r.receiver.refs.intersection(refs)]
        if not rows:
            table = self.facts.table(unit)
            known = {r.name for r in table.rows if r.receiver.refs.intersection(refs)}
            similar = get_close_matches(name, sorted(known), 1)
            self.facts.report(
                unit,
                codes.UNSUPPORTED_MEMBER,
                node,
                f"`{name}` is not among the supported members of {_title(refs)}",
                f"the nearest is `{similar[0]}`" if similar else "rewrite it in Python",
            )
        return rows

    def anywhere(self, node: n.Attribute, unit: Unit) -> list[Row]:
        """Like `members`, for an object that can be of any supported type."""
        if not (rows := self.rows(unit, node.name)):
            message = f"no supported .NET type has a member `{node.name}`"
            fix = "rewrite it in Python, unless a caller passes an object that has it"
            self.facts.report(unit, codes.UNSUPPORTED_MEMBER, node, message, fix)
        return rows

    def assignment(
        self, node: n.Node, unit: Unit, refs: Sequence[ResourceType], name: str
    ) -> None:
        if not any(_has_setter(_class_of(ref), name) for ref in refs):
            message = f"`{name}` of {_title(refs)} cannot be assigned"
            self.facts.report(unit, codes.READ_ONLY_PROPERTY, node, message)

    def static_assignment(self, node: n.Node, unit: Unit, row: Row) -> None:
        match row.fallback.split("."):
            case ["dotnet", owner, name] if name.isidentifier():
                if _has_setter(type(getattr(addyrt.dotnet, owner)), name):
                    return
        # Python would let `math.pi` be assigned, so the module must raise by itself.
        self.facts.faults[node] = message = f"`{_with_type(row)}` cannot be assigned"
        self.facts.report(unit, codes.READ_ONLY_PROPERTY, node, message)

    def arguments(
        self, call: n.Call | n.New, unit: Unit, rows: Sequence[Row], title: str
    ) -> None:
        checked = [row for row in rows if isinstance(row, DotnetRow)]
        if checked != rows or any(item.spread or item.name for item in call.args):
            return
        overloads = [overload for row in checked for overload in row.overloads]
        args = [self.type_of(item.value) for item in call.args]
        if not any(overload.takes(args) for overload in overloads):
            self.facts.report(
                unit,
                codes.UNSUPPORTED_OVERLOAD,
                call,
                f"`{title}({', '.join(map(_described, args))})` is not supported",
                f"it takes {' or '.join(dict.fromkeys(map(str, overloads)))}",
            )

    def crossing(self, call: n.Call | n.New, unit: Unit, type_name: str) -> None:
        for item in call.args:
            refs = stand_ins(self.type_of(item.value))
            if refs and not any(map(_can_cross, refs)):
                message = (
                    f"{_title(refs)} is a Python object, which `{type_name}` cannot use"
                )
                self.facts.report(unit, codes.STAND_IN_ON_BRIDGE, item, message)


def check_dotnet_uses(facts: Facts, solver: Solver) -> None:
    """Warn of each member, overload and assignment that would fail at run time."""
    names = (each.row.name for each in facts.externals.values() if each.row)
    if not any(name.startswith("System::") for name in names):
        return
    checker = _Checker(facts, solver)
    creations: list[tuple[n.New | n.Path, Unit]] = [*facts.nodes(n.New)]
    creations += facts.nodes(n.Path)
    for node, unit in creations:
        if node in facts.externals:
            checker.external(node, unit)
    for attribute, unit in facts.nodes(n.Attribute):
        checker.attribute(attribute, unit)
