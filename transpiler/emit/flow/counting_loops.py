"""`for`: over a `range` or the items where that means the same, else a `while`."""

from __future__ import annotations

from typing import NamedTuple

from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_spelt_alike, quotient_operands
from transpiler.analysis.typed.effects import Effects, combined
from transpiler.emit.assignment.targets import target_code
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import end_block, is_plain_local
from transpiler.emit.flow import jumps
from transpiler.emit.flow.loops import (
    is_confined,
    is_self_contained,
    loop_body,
    test_loop,
    variable_for,
)
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.emit.python.words import singular
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def for_(e: Emitter, node: n.For) -> None:
    def steps() -> None:
        for step in node.steps:
            e.perform(step)

    if count := _counting(e, node):
        _range_loop(e, node, count)
    else:
        for statement in node.start:
            e.statement(statement)
        test_loop(e, node, steps if node.steps else None)
    end_block(e, node)


class _Count(NamedTuple):
    counter: n.Name
    start: n.Expr
    comparison: str
    bound: n.Expr
    step: n.Expr | None  # None for 1
    sign: int


def _counting(e: Emitter, node: n.For) -> _Count | None:
    """The parts of a loop that `range` can run."""
    match node.start:
        case [
            n.VarDecl(
                declarators=[n.Declarator(target=counter, value=n.Expr() as start)]
            )
        ]:
            pass
        case [
            n.ExprStmt(value=n.Assign(op="", target=n.Name() as counter, value=start))
        ]:
            pass
        case _:
            return None
    symbols = e.facts.symbol_of
    symbol, test = symbols.get(counter), node.test
    if (
        symbol is None
        or not isinstance(test, n.Binary)
        or test.op not in _MIRRORED
        or len(node.steps) != 1
    ):
        return None
    is_left = symbols.get(test.left) is symbol
    comparison, bound = (
        (test.op, test.right) if is_left else (_MIRRORED[test.op], test.left)
    )
    if not is_left and symbols.get(test.right) is not symbol:
        return None
    match node.steps[0]:
        case n.Step(target=target, op=op):
            step = None
        case n.Assign(target=target, op="+" | "-" as op, value=step):
            pass
        case n.Assign(
            target=target,
            op="",
            value=n.Binary(op="+" | "-" as op, left=left, right=step),
        ) if (
            symbols.get(left) is symbol
        ):
            pass
        case _:
            return None
    sign = 1 if op[0] == "+" else -1
    if symbols.get(target) is not symbol or (sign > 0) != (comparison[0] == "<"):
        return None
    count = _Count(counter, start, comparison, bound, step, sign)
    return count if _is_range_safe(e, node, count, symbol) else None


def _fraction(e: Emitter, bound: n.Expr) -> tuple[n.Expr, int] | None:
    """The parts of `size / 2`."""
    parts = quotient_operands(bound)
    if not parts or not e.type_of(parts[0]).within(t.INTEGER):
        return None
    divisor = literal_value(parts[1])
    return (parts[0], divisor) if type(divisor) is int and divisor > 0 else None


def _is_range_safe(e: Emitter, node: n.For, count: _Count, symbol: Symbol) -> bool:
    if symbol.stands_for:
        return False
    kinds = t.INT if e.world.keeps_long else t.INTEGER
    parts = [part for part in (count.start, count.bound, count.step) if part]
    if not all(e.type_of(x).within(kinds) for x in parts if x is not count.bound):
        return False
    if not e.type_of(count.bound).within(t.INTEGER) and not _fraction(e, count.bound):
        return False
    if count.step and e.type_of(count.step).low < 1:
        return False
    if count.step and e.analysis.raising.may_raise(count.step):
        return False  # `range` would fail before the first turn, not after it
    body, counter = e.effects.of(node.body), e.effects.reading(symbol)
    limits = combined(map(e.effects.of, parts[1:]))
    needed = combined([limits, counter])
    if not limits.is_pure or (
        body.disturbs(needed) and _effects_on_others(e, node).disturbs(needed)
    ):
        return False
    if e.effects.writing(symbol).disturbs(limits):
        return False
    # Afterwards Python's counter is one step behind the script's.
    is_own = count.counter in e.facts.creations and symbol in e.facts.ends_with.get(
        node, ()
    )
    is_known = e.facts.liveness.range_at(count.counter) is not None
    return is_own or (is_known and is_confined(e, count.counter, node))


def _effects_on_others(e: Emitter, loop: n.For) -> Effects:
    """Those of the body, but for adding to a list that is new and has no other name yet."""
    inside = (x for x in n.walk(loop.body) if not _adds_to_new_list(e, x, loop))
    return combined(map(e.effects.of_action, inside))


def _adds_to_new_list(e: Emitter, node: n.Node, loop: n.For) -> bool:
    match node:
        case n.Call(callee=n.Attribute(name="add", owner=n.Name() as name)):
            live = e.facts.liveness.range_at(name)
        case _:
            return False
    block = e.facts.parent_of[loop]
    if not live or live.starts_outside or not isinstance(block, n.Block):
        return False
    if e.facts.jumped_to.keys() & {x for x in block.body if isinstance(x, n.Label)}:
        return False
    first, *others = sorted(live.uses, key=lambda use: use.span.start)
    made = e.facts.parent_of[first]
    if not isinstance(made, n.Assign | n.Declarator) or made.target is not first:
        return False
    is_new = isinstance(made.value, n.ListDisplay) and not getattr(made, "op", "")
    statement = e.facts.parent_of[made]
    if not is_new or e.facts.parent_of.get(statement) is not block:
        return False
    return all(
        isinstance(user := e.facts.parent_of[use], n.Attribute) and user.name == "add"
        for use in others
        if use.span.start < loop.span.end
    )


def _indexed_collection(
    e: Emitter, node: n.For, count: _Count
) -> tuple[n.Expr, list[n.Index]] | None:
    """For a loop over every index of a sequence: that sequence, and its reads at the index."""
    bound, counter = count.bound, e.facts.symbol_of[count.counter]
    is_whole = (
        literal_value(count.start) == 0 and count.comparison == "<" and not count.step
    )
    if (
        not is_whole
        or not isinstance(bound, n.Attribute)
        or bound.name not in ("size", "length")
    ):
        return None
    source, kinds = bound.owner, e.type_of(bound.owner)
    sizes = e.table.named(Role.PROPERTY, bound.name)
    if not isinstance(source, n.Name | n.Attribute) or not (
        kinds.within(t.LIST | t.TUPLE | t.STRING)
        and kinds.within(t.join(row.receiver for row in sizes))
    ):
        return None
    if e.effects.of(node.body).disturbs(e.effects.contents(kinds)) or runs_code(
        e.world, *n.walk(source)
    ):
        return None
    reads = [
        each
        for each in n.walk(node.body, into_functions=False)
        if isinstance(each, n.Index) and e.facts.symbol_of.get(each.index) is counter
        if is_spelt_alike(e.facts, each.owner, source) and each not in e.world.stored
    ]
    return (source, reads) if reads else None


def _item_loop(
    e: Emitter, node: n.For, count: _Count, source: n.Expr, reads: list[n.Index]
) -> None:
    first = (
        node.body.body[0] if isinstance(node.body, n.Block) and node.body.body else None
    )
    item: Expr | None = None
    match first:
        case n.VarDecl(
            declarators=[n.Declarator(target=n.Name() as name, value=value)]
        ) | n.ExprStmt(value=n.Assign(op="", target=n.Name() as name, value=value)) if (
            value in reads and name in e.facts.creations
        ):
            symbol = e.facts.symbol_of[name]
            is_set_once = len(symbol.writes.within(node, e.unit)) == 1
            item = (
                target_code(e, name, t.ANY)
                if is_set_once and is_plain_local(e, symbol)
                else None
            )
    plural = e.names.word(getattr(source, "name", ""))
    hint = singular(plural) if singular(plural) != plural else "item"
    item = item or py.name(
        e.fresh("char" if e.type_of(source).within(t.STRING) else hint)
    )
    counter = e.facts.symbol_of[count.counter]
    target, items = item, e.code(source)
    if (
        len(counter.reads.within(node.body, e.unit)) > len(reads)
        or not counter.is_private
    ):
        index = variable_for(e, count.counter, node.body, t.INT)
        target, items = py.tuple_of([index, item]), e.call("enumerate", items)
    is_contained = is_self_contained(e, node, count.counter)
    with (
        jumps.python_loop(
            e, lambda body: ir.For(body, target, items, is_contained)
        ) as loop,
        e.substituting({read: Value(item, e.type_of(read)) for read in reads}),
    ):
        loop_body(e, node, loop)


def _range_loop(e: Emitter, node: n.For, count: _Count) -> None:
    if found := _indexed_collection(e, node, count):
        return _item_loop(e, node, count, *found)
    limit, divisor = _fraction(e, count.bound) or (count.bound, 1)
    start, bound, *step = (
        v.code for v in e.values([count.start, limit, *filter(None, [count.step])])
    )
    if divisor > 1:
        rounds_up = count.comparison in ("<", ">=")
        bound = py.offset(bound, divisor - 1) if rounds_up else bound
        bound = py.binary(bound, "//", py.literal(divisor))
    stop = py.offset(bound, count.sign) if "=" in count.comparison else bound
    if count.sign < 0:
        step = [py.unary("-", step[0]) if step else py.literal(-1)]
    step = [each for each in step if py.integer_value(each) != 1]
    args = [start, stop, *step] if step or py.integer_value(start) != 0 else [stop]
    numbers = e.call("range", *args)
    if count.sign < 0 and not count.step and py.integer_value(stop) == -1:
        numbers = e.call("reversed", e.call("range", py.offset(start, 1)))
    target = variable_for(e, count.counter, node.body, t.INT)
    with jumps.python_loop(
        e,
        lambda body: ir.For(
            body, target, numbers, is_self_contained(e, node, count.counter)
        ),
    ) as loop:
        loop_body(e, node, loop)
