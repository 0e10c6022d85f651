"""Three assignments through a spare variable are one swap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.resolve.targets import is_spelt_alike
from transpiler.analysis.typed.effects import combined
from transpiler.emit.core.emitter import Emitter
from transpiler.syntax import nodes as n


def _as_assignment(statement: n.Stmt) -> tuple[n.Expr, n.Expr] | None:
    match statement:
        case n.VarDecl(
            declarators=[n.Declarator(target=name, value=n.Expr() as value)],
            is_const=False,
        ):
            return name, value
        case n.ExprStmt(value=n.Assign(op="", target=target, value=value)):
            return target, value
    return None


def with_swaps(e: Emitter, body: Sequence[n.Stmt]) -> list[n.Stmt]:
    found: list[n.Stmt] = []
    for statement in body:
        found.append(statement)
        if len(found) >= 3:
            *others, saving = _last_declarator_apart(e, found[-3])
            if swap := _swap(e, [saving, *found[-2:]]):
                found[-3:] = [*others, swap]
    return found


def _last_declarator_apart(e: Emitter, statement: n.Stmt) -> list[n.Stmt]:
    """`var j = f(), spare = items[i];` as two statements."""
    if not isinstance(statement, n.VarDecl) or len(statement.declarators) < 2:
        return [statement]
    *others, last = statement.declarators
    if last.leading or last.trailing or statement in e.facts.faults:
        return [statement]
    return [
        replace(statement, declarators=others),
        n.VarDecl(last.span, [last], statement.is_const),
    ]


def _swap(e: Emitter, statements: Sequence[n.Stmt]) -> n.Stmt | None:
    pairs = [pair for each in statements if (pair := _as_assignment(each))]
    if len(pairs) < 3 or not isinstance(spare := pairs[0][0], n.Name):
        return None
    (_, first), (first_again, second), (second_again, last) = pairs
    symbol = e.facts.symbol_of.get(spare)
    if (
        not symbol
        or e.facts.symbol_of.get(last) is not symbol
        or not isinstance(last, n.Name)
    ):
        return None
    if not (
        is_spelt_alike(e.facts, first, first_again)
        and is_spelt_alike(e.facts, second, second_again)
    ):
        return None
    live = e.facts.liveness.range_at(spare)
    is_only_for_swaps = live and live.uses == {spare, last}
    places = (first, second, first_again, second_again)
    has_faults = any(
        node in e.facts.faults for each in statements for node in n.walk(each)
    )
    # The second place must not depend on the first, as `items[i]` does on `i`.
    paths = combined(e.effects.of(x) for place in places for x in n.children(place))
    is_tangled = not paths.is_pure or any(
        e.effects.writing(e.facts.symbol_of[place]).disturbs(paths)
        for place in places
        if isinstance(place, n.Name)
    )
    is_tangled |= e.analysis.failures.compete(first, second)
    if is_tangled or not is_only_for_swaps or has_faults or runs_code(e.world, *places):
        return None
    span = statements[0].span._replace(
        end=statements[-1].span.end, end_line=statements[-1].span.end_line
    )
    targets, values = (
        n.TupleDisplay(span, [n.Item(span, each) for each in pair])
        for pair in ((first_again, second_again), (second, first))
    )
    leading = [
        comment for each in statements for comment in (*each.leading, *each.trailing)
    ]
    swap = n.Assign(span, targets, "", values)
    return n.ExprStmt(
        span, swap, leading=leading, blank_before=statements[0].blank_before
    )
