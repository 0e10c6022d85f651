"""Splitting a variable that is reused for another type into one variable for each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Cell
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.liveness import LiveRange
from transpiler.analysis.resolve.symbols import Symbol, SymbolKind
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# What the name of a variable that is split off ends in.
_SUFFIXES = (
    (t.STRING, "text"),
    (t.INTEGER, "int"),
    (t.INTEGER | t.ANY_FLOAT, "float"),
    (t.NUMBER, "number"),
    (t.BOOL, "flag"),
    (t.DATE, "date"),
    (t.DURATION, "duration"),
    (t.TUPLE, "parts"),
    (t.MAP, "map"),
    (t.SEQUENCE, "items"),
    (t.CLOSURE, "function"),
)
_NOUNS = ("text", "number", "parts", "items")
_DEEPEST = 2


def split_reused_variables(facts: Facts, solver: Solver) -> None:
    for symbol in list(facts.symbols) if not solver.is_disabled else ():
        given = [solver.stored.get(use.node, t.NEVER) for use in symbol.writes]
        given.append(_passed(solver, symbol))
        if len({_sort(solver, each) for each in given if each.without(t.NULL)}) > 1:
            if not (symbol.parameter and symbol.parameter.variadic):
                _split(facts, solver, symbol)


def _passed(solver: Solver, symbol: Symbol) -> Type:
    scope = symbol.scope
    if not (scope and symbol.parameter):
        return t.NEVER
    return solver.signatures[scope].parameters[scope.parameters.index(symbol)].type


def _sort(solver: Solver, value: Type, depth: int = _DEEPEST) -> Hashable:
    """Equal for types that have one annotation, apart from `| None`."""
    value = value.without(t.NULL | t.NAN)
    if value.is_unknown:
        return None
    kinds = (value | t.INTEGER if value.has(t.INTEGER) else value).kinds
    roots = frozenset([*cls.lineage()][-1] for cls in classes_in(value))
    items = solver.items(value.only(t.COLLECTION))
    objects = frozenset(solver.objects_in(value))
    return (
        kinds,
        roots,
        objects,
        depth and items and _sort(solver, items, depth - 1) or 0,
    )


def _split(facts: Facts, solver: Solver, symbol: Symbol) -> None:
    def held(live: LiveRange) -> Type:
        stored = t.join(solver.stored.get(node, t.NEVER) for node in live.uses)
        return stored | _passed(solver, symbol) if live.starts_outside else stored

    ranges = facts.liveness.ranges_of(symbol)
    if symbol.parameter and not any(live.starts_outside for live in ranges):
        ranges.append(LiveRange(starts_outside=True))
    ranges.sort(key=lambda live: min((x.span.start for x in live.uses), default=0))
    groups: dict[Hashable, list[LiveRange]] = defaultdict(list)
    for live in ranges:
        if held(live).without(t.NULL):
            groups[_sort(solver, held(live))].append(live)
    # A variable that only a callback assigned would have no home in the function.
    own = {use.node for use in symbol.writes if use.scope is symbol.scope}
    if len(groups) < 2 or not all(
        any(live.starts_outside or live.uses & own for live in group)
        for group in groups.values()
    ):
        return
    # The name stays with the parameter, or else with the first job that has a reader.
    keeper = max(
        groups.values(),
        key=lambda group: max((x.starts_outside, x.is_read) for x in group),
    )
    if symbol.parameter and not any(live.starts_outside for live in keeper):
        return
    moved: list[LiveRange] = []
    for group in groups.values():
        if group is not keeper:
            moved += group
            _move(facts, solver, symbol, group, t.join(map(held, group)))
    rest = t.join(held(live) for live in ranges if live not in moved)
    solver.variables[symbol] = _holding(rest)


def _move(
    facts: Facts, solver: Solver, old: Symbol, ranges: Sequence[LiveRange], held: Type
) -> None:
    scope = old.scope
    assert scope
    taken = {*scope.symbols, *(symbol.name for symbol in scope.free)}
    suffix = _suffix(held.without(t.NULL))
    # One letter says less than the word for its type.
    is_word = suffix in _NOUNS and suffix not in taken | {x.name for x in facts.symbols}
    stem = suffix if len(old.name) == 1 and is_word else f"{old.name}_{suffix}"
    names = (
        f"{stem}_{count}" if count > 1 else stem for count in range(1, len(taken) + 2)
    )
    name = next(each for each in names if each not in taken)
    new = scope.symbols[name] = Symbol(name, SymbolKind.VARIABLE, scope, split_from=old)
    facts.symbols.append(new)
    facts.move_uses({node for live in ranges for node in live.uses}, old, new)
    solver.variables[new] = _holding(held)


def _suffix(value: Type) -> str:
    if value.within(t.INSTANCE) and len(classes := classes_in(value)) == 1:
        return classes[0].name.lower()
    return next((word for kinds, word in _SUFFIXES if value.within(kinds)), "value")


def _holding(value: Type) -> Cell:
    cell = Cell()
    cell.type = value.varying()
    return cell
