"""The values that come from Python, for types that are declared or inferred from uses."""

from __future__ import annotations

from itertools import count, takewhile

from transpiler.analysis.infer.cells import Callback, Cell, Opening
from transpiler.analysis.infer.public import is_library
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stubs import Declarations
from transpiler.analysis.resolve.classes import ClassInfo, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, ScopeKind
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_COLLECTIONS = (t.TUPLE, t.LIST, t.SET, t.MAP, t.QUEUE, t.STACK)


# What the engine passes to these methods, when nothing in the program calls them.
_IMPLICIT_ARGUMENTS = {"toString": t.STRING}


def supply_expected(solver: Solver, declared: Declarations) -> None:
    """Start each parameter, field and variable from the type that it is expected to have."""
    cells = {
        Opening(parameter): cell
        for scope, signature in (solver.signatures.items() if solver.expected else ())
        for parameter, cell in zip(
            scope.function.parameters, signature.parameters, strict=True
        )
    }
    pairs = [pair for pair in cells.items() if pair[0] in solver.expected]
    pairs += ((x, solver.field_cells[member]) for member, x in declared.fields.items())
    pairs += ((x, solver.variables[symbol]) for symbol, x in declared.variables.items())
    for opening, cell in pairs:
        if opening in declared.types:
            cell.is_public = True
            cell.is_declared = not (
                declared.types[opening].is_unknown or solver.is_disabled
            )
        if opening in solver.expected:
            solver.write(cell, value_from_outside(solver, opening))


def value_from_outside(solver: Solver, opening: Opening) -> Type:
    """Where nothing is expected, an unknown value that remembers where it came in."""
    expected = solver.expected.get(opening)
    if expected is None or expected.is_unknown:
        solver.has_openings = True
        return t.referring_to(opening)
    value = expected.without(t.COLLECTION | t.OBJECT)
    for kind in filter(expected.has, _COLLECTIONS):
        slots = _numbered(solver, opening, kind)
        if slots:
            value |= solver.tuple_at(opening, slots)
            continue
        site = solver.site(kind, opening)
        items = value_from_outside(solver, opening.inner(kind, "items"))
        keys = opening.inner(kind, "keys")
        solver.fill(
            site, items, value_from_outside(solver, keys) if kind is t.MAP else t.NEVER
        )
        value |= t.referring_to(site)
    if expected.has(t.OBJECT):
        value |= solver.unknown(t.OBJECT)
    if (result := opening.inner(t.CLOSURE, "result")) in solver.expected:
        takes_any = opening.inner(t.CLOSURE, "...") in solver.expected
        parameters = None if takes_any else _numbered(solver, opening, t.CLOSURE)
        callback = Callback(opening, parameters, value_from_outside(solver, result))
        value |= t.referring_to(callback)
    return value


def _numbered(solver: Solver, opening: Opening, kind: Type) -> list[Type]:
    """The slots of a tuple, or the parameters of a callback."""
    places = (opening.inner(kind, str(place)) for place in count())
    return [
        value_from_outside(solver, each)
        for each in takewhile(solver.expected.__contains__, places)
    ]


def call_the_uncalled(solver: Solver) -> None:
    """What nothing in the program calls is for Python callers."""
    facts = solver.facts
    mentioned = {node.name for node, _ in facts.nodes(n.Attribute)}
    mentioned |= {node.parts[-1] for node, _ in facts.nodes(n.Path)}
    mentioned |= {
        symbol.name for symbol in facts.symbols if symbol.declarations and symbol.reads
    }

    def turn(scope: Scope) -> int:
        """Those that no code names go first, since they may call the others."""
        if scope.role is ScopeKind.LAMBDA:
            return 2
        is_constructor = isinstance(facts.parent_of.get(scope.function), n.Constructor)
        is_part_of_new = is_constructor or scope.role is ScopeKind.INITIALISER
        name = (
            scope.owner.name if scope.owner and is_part_of_new else scope.function.name
        )
        return int(
            name in mentioned
            or bool(is_part_of_new and scope.owner and scope.owner.subclasses)
        )

    scopes = sorted(
        (s for s in solver.signatures if not _is_dropped(solver, s)), key=turn
    )
    for scope in scopes:
        if not solver.signatures[scope].is_reached:
            solver.supply_this(scope)
            _fill_empty_parameters(solver, scope)
            solver.reach(scope)
            solver.settle()
    while sum(
        _fill_empty_parameters(solver, scope) for scope in scopes
    ) or _fill_empty_data(solver):
        solver.settle()


def _is_dropped(solver: Solver, scope: Scope) -> bool:
    """Whether it is an accessor of a property that has become a plain attribute."""
    accessor = solver.facts.parent_of.get(scope.function)
    owner = solver.facts.parent_of.get(accessor) if accessor else None
    if not (scope.owner and isinstance(owner, n.Property)):
        return False
    return scope.owner.members[owner.name].kind is MemberKind.FIELD


def _fill_empty_parameters(solver: Solver, scope: Scope) -> bool:
    signature = solver.signatures[scope]
    filled = False
    for parameter, cell in zip(
        scope.function.parameters, signature.parameters, strict=True
    ):
        is_only_given = cell.is_public and not solver.facts.symbol_of[parameter].writes
        is_free = is_only_given or parameter.name not in signature.given
        if is_free or not cell.type:
            implied = _implied_type(solver, scope, parameter) if scope.owner else None
            filled |= _fill(solver, cell, Opening(parameter), implied)
    solver.fill_parameters(scope, [])  # the defaults
    if (
        scope.role is ScopeKind.METHOD
        and not scope.is_static
        and not signature.this.type
    ):
        solver.supply_this(scope)
        filled = True
    return filled


def _implied_type(solver: Solver, scope: Scope, parameter: n.Parameter) -> Type:
    """What the engine passes to a method, or what else the field that it sets holds."""
    facts, names = solver.facts, []
    if scope.role is ScopeKind.INITIALISER:
        names.append(parameter.name)
    for use in facts.symbol_of[parameter].reads:
        match facts.parent_of[use.node]:
            case n.Assign(op="", target=n.Attribute(owner=n.This(), name=name)):
                names.append(name)
    members = (scope.owner.find(name, scope.owner) for name in names if scope.owner)
    held = t.join(
        solver.field_cells[member.original].type
        for member in members
        if member and member.kind is MemberKind.FIELD
    )
    return _IMPLICIT_ARGUMENTS.get(scope.function.name) or held.without(t.NULL)


def _fill_empty_data(solver: Solver) -> bool:
    """The public fields and variables that the scripts leave null are for Python to set."""
    places: list[tuple[Cell, n.Node | None]] = [
        (cell, member.node)
        for member, cell in solver.field_cells.items()
        if _is_for_python(solver.facts, member.owner)
    ]
    places += (
        (cell, symbol.writes[0].node)
        for symbol, cell in solver.variables.items()
        if cell.is_public and symbol.writes
    )
    filled = [
        _fill(solver, c, Opening(x)) for c, x in places if x and c.is_public and c.type
    ]
    return any(filled)


def _is_for_python(facts: Facts, cls: ClassInfo) -> bool:
    is_named = any(each.symbol and each.symbol.reads for each in cls.family())
    return cls.unit is not None and (is_library(facts, cls.unit) or not is_named)


def _fill(
    solver: Solver, cell: Cell, opening: Opening, implied: Type | None = None
) -> bool:
    """Supply a value from Python if the program has none but null; say whether it did."""
    before = cell.type
    if not (before.without(t.NULL) or cell.is_declared):
        solver.write(cell, implied or value_from_outside(solver, opening))
    return cell.type is not before
