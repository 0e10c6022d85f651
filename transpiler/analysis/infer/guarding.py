"""Learning guards from tests and assignments."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

from transpiler.analysis.infer.guards import SIZE, Guards, Linear, Path, Sign
from transpiler.analysis.infer.measures import (
    SIZED,
    Bounds,
    Measures,
    sign_of_product,
    sign_of_sum,
)
from transpiler.analysis.infer.paths import changes_nothing
from transpiler.analysis.infer.state import State
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.targets import quotient_operands
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# The sign of `left - right` when a comparison holds.
DIFFERENCES = {
    "<": Sign.NEGATIVE,
    "<=": Sign.NOT_POSITIVE,
    ">": Sign.POSITIVE,
    ">=": Sign.NOT_NEGATIVE,
    "==": Sign.ZERO,
    "!=": Sign.NOT_ZERO,
}
_AFFIX_TESTS = ("startswith", "endswith", "contains")
_ONE = Bounds.between(1, 1)


def _measures(w: Walker) -> Measures:
    return Measures(w.solver, w.state.guards, w.sized)


def learn_from_test(w: Walker, node: n.Expr, holds: bool) -> None:
    types, measures = w.solver.types, _measures(w)
    match node:
        case n.Attribute(name="empty", owner=owner) if not holds:
            _compare(w, measures.size(owner).shifted(-1), Sign.NOT_NEGATIVE)
        case n.Binary(op=op, left=left, right=right) if changes_nothing(w.solver, node):
            operands = types[left] | types[right]
            if op in DIFFERENCES:
                _learn_from_item(w, left)
            if op in _AFFIX_TESTS and holds and operands.within(t.STRING):
                room = measures.size(left).plus(measures.size(right), -1)
                _compare(w, room, Sign.NOT_NEGATIVE)
            elif op in DIFFERENCES:
                sign = DIFFERENCES[op] if holds else ~DIFFERENCES[op]
                if operands.within(t.REAL):
                    # Every comparison with NaN fails, which tells nothing of the other.
                    may_be_nan = not holds and (w.solver.exact or operands.has(t.NAN))
                    _learn_order(w, left, right, sign, may_be_nan=may_be_nan)
                elif types[right].constant == "" and sign is Sign.NOT_ZERO:
                    if types[left].within(t.STRING):
                        _compare(w, measures.size(left), Sign.POSITIVE)


def _learn_from_item(w: Walker, node: n.Expr) -> None:
    """A test of `line[0]` has shown that there is such an item."""
    match node:
        case n.Index(owner=owner, index=n.Literal(kind="int", value=place)):
            if w.solver.types[owner].within(t.INDEXED):
                _compare(w, _measures(w).size(owner).shifted(-place), Sign.POSITIVE)


def runs_at_least_once(w: Walker, loop: n.Stmt, entry: State) -> bool:
    measures = Measures(w.solver, entry.guards, w.sized)
    match loop:
        case n.ForEach(source=source) if changes_nothing(w.solver, source):
            is_filled = w.not_empty_path(source) in entry.facts
            return is_filled or measures.least(measures.size(source)) > 0
        case n.For(
            test=n.Binary(op="<" | "<=" as op, left=n.Name() as counter) as test
        ) if changes_nothing(w.solver, test):
            start = entry.variables.get(w.facts.symbol_of[counter], t.ANY)
            room = measures.least(measures.integer(test.right)) - start.high
            return start.within(t.INTEGER) and room >= (op == "<")
    return False


def _learn_order(
    w: Walker, left: n.Expr, right: n.Expr, sign: Sign, *, may_be_nan: bool
) -> None:
    measures, types = _measures(w), w.solver.types
    if (types[left] | types[right]).within(t.INTEGER):
        _compare(w, measures.integer(left).plus(measures.integer(right), -1), sign)
    for one, other, gap in ((left, right, sign), (right, left, sign.negated)):
        if gap in Sign.NOT_POSITIVE and (parts := quotient_operands(other)):
            whole, divisor = (types[part] for part in parts)
            if (whole | divisor).within(t.INTEGER) and whole.low >= 0 < divisor.low:
                room = measures.integer(one).plus(measures.integer(parts[0]), -1)
                _compare(w, room, gap)  # less than a part is less than the whole
        if may_be_nan and types[other].has(t.FLOAT) and not types[other].is_constant:
            continue
        _learn_sign(w, one, sign_of_sum(gap, measures.sign(other)))
        is_new = gap is Sign.NOT_ZERO or not types[one].within(t.INTEGER)
        if is_new and not types[other].is_constant:
            _note_sign(w, measures.difference(one, other), gap)


def _learn_sign(w: Walker, node: n.Expr, sign: Sign) -> None:
    measures = _measures(w)
    name, operands = measures.builtin_call(node)
    if name == "abs" and Sign.ZERO not in sign and operands:
        _learn_sign(w, operands[0], Sign.NOT_ZERO)
    elif sign is Sign.NOT_ZERO or not w.solver.types[node].within(t.INTEGER):
        _note_sign(w, measures.signed_path(node), sign)


def _note_sign(w: Walker, path: Path | None, sign: Sign) -> None:
    if path and not isinstance(path[0], tuple):
        w.state.guards = w.state.guards.with_sign(path, sign)


def _compare(w: Walker, value: Bounds, sign: Sign) -> None:
    """Note the sign of an integer."""
    guards = w.state.guards
    opposite = Bounds.between(0, 0).plus(value, -1)
    for each, side in ((value, sign), (opposite, sign.negated)):
        if side is Sign.NOT_ZERO and _measures(w).least(each) >= 0:
            side = Sign.POSITIVE
        if side in Sign.NOT_NEGATIVE:
            guards = guards.assuming(each.shifted(-(side is Sign.POSITIVE)).upper)
    w.state.guards = guards


def sharpened(w: Walker, node: n.Binary, result: Type) -> Type:
    """A difference of integers, with the lower bound that the guards give it."""
    is_open = w.state.guards.floors and result.within(t.INTEGER) and result.low < 1
    if not is_open or not changes_nothing(w.solver, node):
        return result
    measures = _measures(w)
    low = measures.least(
        measures.integer(node.left).plus(measures.integer(node.right), -1)
    )
    return (
        result.between(low, result.high) if result.low < low <= result.high else result
    )


@contextmanager
def assigning(
    w: Walker, target: n.Expr, op: str, operand: n.Expr | None, value: Type
) -> Iterator[None]:
    """Around the store of `target op= operand`. A step has no operand."""
    symbol = w.facts.symbol_of.get(target) if isinstance(target, n.Name) else None
    is_measurable = value.within(t.REAL | t.STRING | t.TUPLE) and not value.is_constant
    if (
        not symbol
        or symbol.stands_for
        or not (is_measurable or value.within(t.ANY_FLOAT))
        or (operand and not changes_nothing(w.solver, operand))
    ):
        yield
        return
    measures, before, path = _measures(w), w.state.guards, (symbol,)
    sums: list[Linear] = []
    sign = Sign.ANY
    if value.within(t.INTEGER):
        bounds = measures.integer(operand) if operand else _ONE
        if op in ("+", "-"):
            old = (
                Bounds.of(path)
                if w.solver.types[target].within(t.INTEGER)
                else Bounds()
            )
            bounds = old.plus(bounds, 1 if op == "+" else -1)
        sums = [*_after_assigning(before, path, bounds)] if op in ("", "+", "-") else []
    elif value.within(SIZED) and operand and not op:
        if 0 < (least := measures.least(measures.size(operand))) < math.inf:
            sums = [Linear.of((SIZE, *path)).shifted(-least)]
            w.sized.setdefault((SIZE, *path), value)
    elif operand:
        sign = measures.sign(operand)
        if op:
            sign = _sign_of_update(measures.sign(target), op, sign)
    yield
    if sums:
        w.state.guards = w.state.guards.assuming(sums)
    _note_sign(w, path, sign)


def _sign_of_update(old: Sign, op: str, operand: Sign) -> Sign:
    if op in ("+", "-"):
        return sign_of_sum(old, operand if op == "+" else operand.negated)
    return sign_of_product(old, operand) | Sign.ZERO if op == "*" else Sign.ANY


def _after_assigning(guards: Guards, path: Path, value: Bounds) -> Iterator[Linear]:
    """The sums that are not negative once a variable has a value within these bounds."""
    new = Linear.of(path)
    for side, bounds in ((1, value.lower), (-1, value.upper)):
        for bound in bounds:
            found = []
            if bound.terms and not bound.factor(path):
                found.append(Linear().plus(new.plus(bound, -1), side))
            # What was known of its old value, or of the variable that it copies.
            source = path if bound.factor(path) else _sole_term(bound)
            if source and bound.factor(source) == 1:
                for terms, floor in guards.floors.items():
                    known = Linear(terms, -floor)
                    factor = known.factor(source)
                    if factor * side > 0 and (source == path or not known.factor(path)):
                        found.append(known.plus(bound, -factor).plus(new, factor))
            for each in found:
                if not any(p != path and path[0] in p for p, _ in each.terms):
                    yield each


def _sole_term(value: Linear) -> Path | None:
    paths = [path for path, _ in value.terms]
    return paths[0] if len(paths) == 1 and paths[0][0] != SIZE else None
