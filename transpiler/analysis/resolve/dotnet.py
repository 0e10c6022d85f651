"""Resolving the names of .NET types and COM classes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.namespace import Namespace
from transpiler.analysis.resolve.symbols import Use
from transpiler.codes import checks, notes
from transpiler.library.dotnet import TYPE_NAMES
from transpiler.library.dotnet.bridged import goes_along, python_library
from transpiler.library.dotnet.times import PLAIN_NOW
from transpiler.library.rows import Role, Row
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types.lattice import BY_NAME, Type

FRAMEWORK_ROOTS = ("System", "Microsoft")
# It has stand-ins only for the types of a table's columns.
_TYPE, _TABLES = "System::Type", "System::Data::"
_SHOWS_ZONE = re.compile(r"\A[oOK]\Z|:[oOK]\}|[msfF%] ?K\b")
_WRITE_ZONES = ("System::Text::Json::", "System::Xml::Linq::")


@dataclass(frozen=True)
class ForeignType:
    """A type that only .NET or COM can supply."""

    name: str  # with dots; in full unless `namespaces` lists where it may be
    namespaces: tuple[str, ...] = ()
    is_com: bool = False


@dataclass(frozen=True)
class External:
    """What a path stands for when it starts with no class of the program."""

    row: Row | None = None
    foreign: ForeignType | None = None
    member: str = ""


class _Imports:
    """The one table of .NET names that all scripts of a run share."""

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.aliases: dict[str, str] = {}
        self.namespaces: list[str] = []
        for node, unit in facts.nodes(n.Import):
            if node not in unit.imports:
                self._add(node, unit)

    def _add(self, node: n.Import, unit: Unit) -> None:
        full = "::".join(node.path)
        if node.path[0] not in FRAMEWORK_ROOTS and not self.facts.options.assemblies:
            message = f"no script {'/'.join(node.path)}.add was found"
            fix = (
                "add its folder with `-I`; for a .NET name, add its assembly with `-r`"
            )
            self.facts.refuse(unit, checks.MISSING_IMPORT, node, message, fix)
        elif node.alias:
            self.aliases[node.alias] = full
        else:
            self.aliases.setdefault(node.path[-1], full)
            if full not in TYPE_NAMES:
                self.namespaces.append(full)

    def known(self, parts: list[str]) -> str | None:
        """The full name of a type that runs without .NET."""
        written = "::".join(parts)
        candidates = [written, self._unaliased(parts)]
        candidates += [f"{namespace}::{written}" for namespace in self.namespaces]
        return next((name for name in candidates if name in TYPE_NAMES), None)

    def _unaliased(self, parts: list[str]) -> str:
        return "::".join([self.aliases.get(parts[0], parts[0]), *parts[1:]])

    def _has_namespace(self, name: str) -> bool:
        """Whether one of that name is known to lie below an imported one."""
        below = tuple(f"{namespace}::{name}::" for namespace in self.namespaces)
        return any(known.startswith(below) for known in TYPE_NAMES)

    def foreign(self, parts: list[str], is_new: bool) -> ForeignType | None:
        if is_new and parts[0] == "Microsoft" and len(parts) == 2:
            return ForeignType(".".join(parts), is_com=True)  # .NET has no type there
        if parts[0] in FRAMEWORK_ROOTS or parts[0] in self.aliases:
            name = (
                "::".join(parts)
                if parts[0] in FRAMEWORK_ROOTS
                else self._unaliased(parts)
            )
            return ForeignType(_dotted(name))
        name, has_assemblies = ".".join(parts), bool(self.facts.options.assemblies)
        could_be_below = len(parts) == 1 or has_assemblies or "{" in parts[-1]
        is_famous = len(parts) == 2 and bool(python_library([name], is_com=True))
        if not could_be_below:
            could_be_below = "System" in self.namespaces and not is_famous
            could_be_below |= self._has_namespace(parts[0])
        if self.namespaces and could_be_below:
            return ForeignType(
                name, tuple(map(_dotted, dict.fromkeys(self.namespaces)))
            )
        return ForeignType(name, is_com=not has_assemblies) if len(parts) > 1 else None


def _dotted(name: str) -> str:
    return name.replace("::", ".")


class _Use(NamedTuple):
    node: n.Path | n.New
    unit: Unit
    parts: list[str]
    member: str
    known: str | None  # the full name of a type that has rows
    row: Row | None
    foreign: ForeignType | None  # what it is if no row serves


def _shorten_hashing(facts: Facts, imports: _Imports) -> None:
    """`MD5::Create().ComputeHash(x)` is `MD5::HashData(x)`, which `hashlib` can do."""
    for call, unit in list(facts.nodes(n.Call)):
        match call:
            case n.Call(
                callee=n.Attribute(
                    name="ComputeHash",
                    owner=n.Call(
                        callee=n.Path(parts=[*parts, "Create"]) as path, args=[]
                    ) as made,
                ) as member,
                args=[n.Item(spread=False)],
            ) if path not in facts.symbol_of and _row(
                facts, unit, imports.known(parts) or "", "HashData"
            ):
                path.parts, call.callee, facts.parent_of[path] = (
                    [*parts, "HashData"],
                    path,
                    call,
                )
                facts.nodes(n.Call).remove((made, unit))
                facts.nodes(n.Attribute).remove((member, unit))


def _shows_date_kinds(facts: Facts, uses: Sequence[_Use]) -> bool:
    """Whether a format, JSON or XML may write the offset of a local date."""
    texts = (
        text
        for literal, _ in facts.nodes(n.Literal)
        if isinstance(text := literal.value, str)
    )
    formats = (hole.format or "" for hole, _ in facts.nodes(n.Hole))
    return any(map(_SHOWS_ZONE.search, [*texts, *formats])) or any(
        use.known and use.known.startswith(_WRITE_ZONES) for use in uses
    )


def _uses(facts: Facts, imports: _Imports) -> Iterator[_Use]:
    paths: list[tuple[n.Path | n.New, Unit]] = [
        *facts.nodes(n.Path),
        *facts.nodes(n.New),
    ]
    for node, unit in paths:
        if node in facts.symbol_of:
            continue
        parts, member = (
            (node.path, "")
            if isinstance(node, n.New)
            else (node.parts[:-1], node.parts[-1])
        )
        is_builtin = len(parts) == 1 and parts[0] in BY_NAME
        known = parts[0] if is_builtin else imports.known(parts)
        row = _row(facts, unit, known, member) if known else None
        foreign = (
            ForeignType(_dotted(known)) if known else imports.foreign(parts, not member)
        )
        yield _Use(node, unit, parts, member, known, row, foreign)


def _taken_along(facts: Facts, uses: Sequence[_Use]) -> set[str]:
    """The types with rows that must go through the bridge in this program."""
    bridged = {
        use.foreign.name
        for use in uses
        if use.foreign and not (use.row or use.foreign.is_com)
    }
    ours = {use.known for use in uses if use.known and use.row}
    members = {node.name for node, _ in facts.nodes(n.Attribute)} - facts.member_names
    taken = {name for name in ours if goes_along(name, bridged, members)}
    has_tables = any(name.startswith(_TABLES) for name in ours)
    return taken if has_tables else taken | {_TYPE}


def resolve_externals(facts: Facts, space: Namespace) -> None:
    imports = _Imports(facts)
    _shorten_hashing(facts, imports)
    uses = list(_uses(facts, imports))
    taken_along = _taken_along(facts, uses)
    shows_kinds = cache(lambda: _shows_date_kinds(facts, uses))
    for node, unit, parts, member, known, row, foreign in uses:
        if row and row.name == PLAIN_NOW.name and not shows_kinds():
            row = PLAIN_NOW
        # An enum's member is a string, which suits both sides.
        is_enum = bool(row and isinstance(row.result, Type) and row.result.is_constant)
        if known and row and (is_enum or known not in taken_along):
            facts.externals[node] = External(row)
            _refuse_named_arguments(facts, unit, node, known)
        elif known in BY_NAME:
            facts.fail(unit, node, f"`{known}` has no static member `{member}`")
        elif foreign:
            facts.externals[node] = External(None, foreign, member)
            _refuse_named_arguments(facts, unit, node, foreign.name)
            _warn(facts, unit, node, foreign, member if known and not row else "")
        else:
            facts.symbol_of[node] = symbol = space.undefined(parts[0])
            scope = facts.scope_around(node, unit)
            symbol.reads.append(Use(node, scope))
            for outer in scope.outwards():
                outer.free[symbol] = None


def _refuse_named_arguments(
    facts: Facts, unit: Unit, node: n.Node, type_name: str
) -> None:
    call = node if isinstance(node, n.New) else facts.parent_of[node]
    if isinstance(call, n.New | n.Call) and type_name not in BY_NAME:
        if (call is node or getattr(call, "callee", None) is node) and any(
            item.name for item in call.args
        ):
            facts.fail(
                unit,
                call,
                "a .NET member takes no named arguments",
                "pass them by position",
            )


def _row(facts: Facts, unit: Unit, type_name: str, member: str) -> Row | None:
    table = facts.table(unit)
    if not member:
        return table.find(Role.CONSTRUCTOR, type_name)
    name = f"{type_name}::{member}"
    return table.find(Role.STATIC, name) or table.find(Role.CONSTANT, name)


def _warn(
    facts: Facts, unit: Unit, node: n.Node, foreign: ForeignType, member: str
) -> None:
    name = f"{foreign.name}.{member}" if member else foreign.name
    names = [foreign.name, *(f"{each}.{foreign.name}" for each in foreign.namespaces)]
    library = python_library(names, is_com=foreign.is_com)
    if foreign.is_com:
        message = f"`{name}` is taken for a COM class, which needs Windows and pywin32"
        fix = (
            f"move to {library}"
            if library
            else "if it is a .NET type, name its assembly with `-r`"
        )
        facts.report(unit, notes.COM_OBJECT, node, message, fix)
    else:
        message = f"`{name}` needs .NET, through pythonnet"
        fix = f"move to {library or 'a Python library'}; until then, install `addy2py[dotnet]`"
        facts.report(unit, notes.DOTNET_BRIDGE, node, message, fix)
