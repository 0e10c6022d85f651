"""Types without callers: those that the uses of a parameter leave no doubt about.

Such a type becomes the annotation, and inference starts again from it. So it can be
narrower than the author meant, but the body is right for all that it admits.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial, reduce

from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.clues import OPEN, Clue, Clues, Weight, like
from transpiler.analysis.infer.documented import documented_type
from transpiler.analysis.infer.heap import classes_in, common_ancestors, sites_of
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.structs import tests_for_null
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_DEEPEST = 2  # a list of lists
# Where the uses fit several types of one family, the one that scripts nearly always mean.
_USUAL = (
    (t.STRING, t.STRING | t.BLOB),
    (t.LIST, t.COLLECTION | t.BLOB),
)


@dataclass
class _Evidence:
    clues: list[tuple[Clue, n.Node]] = field(default_factory=list)
    may_be_null: bool = False
    has_other_uses: bool = False  # that gave no clue


def openings_in(value: Type) -> list[Opening]:
    return [ref for ref in value.refs if isinstance(ref, Opening)]


def types_from_uses(solver: Solver) -> dict[Opening, tuple[Type, n.Node]]:
    """For the unknown values that have come in: a type, and the use that shows it."""
    evidence: dict[Opening, _Evidence] = defaultdict(_Evidence)
    for value, clues, node in (*_uses(solver, evidence), *_company(solver)):
        for opening in openings_in(value):
            evidence[opening].clues += (
                (clue, node or opening.holder) for clue in clues
            )
    found = {}
    for opening, each in evidence.items():
        if opening not in solver.expected and len(opening.path) <= _DEEPEST:
            if decided := _decide(each):
                kind, node = decided
                found[opening] = (kind | t.NULL if each.may_be_null else kind), node
    return found


def documented_types(solver: Solver) -> dict[Opening, tuple[Type, n.Node]]:
    """A documented type goes before what the uses suggest."""
    return {
        opening: (kind, symbol.parameter)
        for scope, signature in solver.signatures.items()
        for symbol, cell in zip(scope.parameters, signature.parameters, strict=True)
        for opening in openings_in(cell.type)
        if symbol.parameter is opening.holder and not opening.path
        if opening not in solver.expected and symbol.parameter
        if not symbol.parameter.variadic
        if (kind := documented_type(solver.facts, symbol.parameter))
    }


_Found = tuple[Type, Iterable[Clue], n.Node | None]


def _uses(solver: Solver, evidence: dict[Opening, _Evidence]) -> Iterator[_Found]:
    facts = solver.facts
    readers = cache(partial(Clues, solver))
    for nodes in facts.nodes_by_type.values():
        for node, unit in nodes:
            value = solver.types.get(node)
            if not (value and value.refs and isinstance(node, n.Expr)):
                continue
            if openings := openings_in(value):
                clues = list(readers(unit).of(node))
                yield value, clues, facts.parent_of[node]
                for opening in openings:
                    evidence[opening].may_be_null |= _allows_null(solver, node, value)
                    evidence[opening].has_other_uses |= not clues
            if value.has(t.COLLECTION):
                yield from _contents(solver, node, value)


def _allows_null(solver: Solver, node: n.Expr, value: Type) -> bool:
    """A lookup is tested because it may find nothing, not because null was put in."""
    symbol = solver.facts.symbol_of.get(node)
    is_given = bool(symbol and symbol.parameter) or not value.has(t.NULL)
    return is_given and tests_for_null(solver.facts, node)


def _contents(solver: Solver, node: n.Expr, value: Type) -> Iterator[_Found]:
    """What a use of a collection shows about its keys and items."""
    user, maps = solver.facts.parent_of[node], value.only(t.MAP)
    match user:
        case n.Index(owner=owner, index=key) if owner is node:
            if isinstance(key, n.Literal):  # each column may have a type of its own
                for site in sites_of(value):
                    is_row = site.kind == t.MAP.kinds or key.value != 0
                    yield site.items.type, [OPEN] * is_row, user
        case n.Binary(op="contains", left=owner, right=key) | n.Binary(
            op="in" | "not in", left=key, right=owner
        ) if (owner is node):
            pass
        case _:
            return
    yield solver.keys(maps), list(like(solver.types.get(key, t.ANY))), user


def _company(solver: Solver) -> Iterator[_Found]:
    """Unknown values that are passed or stored where the script has values of one type."""
    for scope, signature in solver.signatures.items():
        for symbol, cell in zip(scope.parameters, signature.parameters, strict=True):
            if cell.is_public and cell.type.is_unknown:
                yield cell.type, list(like(cell.type)), symbol.parameter
    stores = [
        cell for site in solver.sites.values() for cell in (site.items, site.keys)
    ]
    for cell in (*solver.field_cells.values(), *stores):
        # A number that starts as 0 may go on as any kind of number.
        if cell.type.is_unknown and not cell.type.has(t.NUMBER):
            yield cell.type, list(like(cell.type)), None


def type_from_own_uses(solver: Solver, symbol: Symbol) -> Type | None:
    """What the reads of one variable show."""
    facts, evidence = solver.facts, _Evidence()
    for node, scope in symbol.reads:
        if isinstance(node, n.Expr) and solver.types.get(node, t.NEVER).is_unknown:
            clues = Clues(solver, scope.unit).of(node)
            evidence.clues += ((clue, facts.parent_of[node]) for clue in clues)
    evidence.has_other_uses = True
    decided = _decide(evidence)
    return decided[0] if decided else None


def _decide(evidence: _Evidence) -> tuple[Type, n.Node] | None:
    if not evidence.clues:
        return None
    weights = {clue.weight for clue, _ in evidence.clues}
    allowed = reduce(_common, (clue.allowed for clue, _ in evidence.clues))
    if weights == {Weight.TESTS} and not evidence.has_other_uses:
        return t.BOOL, evidence.clues[0][1]
    showing = [x for x in evidence.clues if x[0].weight in (Weight.SHOWS, Weight.LOOPS)]
    if not (allowed and showing):
        return None
    _, node = min(showing, key=lambda pair: pair[0].allowed.kinds.bit_count())
    if Weight.LOOPS in weights and allowed.has(t.LIST):
        allowed = allowed.only(t.COLLECTION)
    if allowed.has(t.INSTANCE):
        is_one = (
            allowed.within(t.INSTANCE)
            and len(common_ancestors(classes_in(allowed))) == 1
        )
        is_matched = isinstance(node, n.SwitchExpr) and allowed.within(t.INSTANCE)
        return (allowed, node) if is_one or is_matched else None
    if allowed.has(t.OBJECT) or (
        Weight.KEYED in weights and allowed.has(t.LIST) and allowed.has(t.MAP)
    ):
        return None
    if len(t.families(allowed)) == 1:
        return (t.INT if allowed.within(t.INTEGER) else allowed.without(t.NAN)), node
    usual = (
        kind for kind, family in _USUAL if allowed.has(kind) and allowed.within(family)
    )
    return next(((kind, node) for kind in usual), None)


def _common(first: Type, second: Type) -> Type:
    both = Type(first.kinds & second.kinds, first.refs & second.refs)
    return both if classes_in(both) else both.without(t.INSTANCE)
