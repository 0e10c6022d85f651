"""`foreach`."""

from __future__ import annotations

from dataclasses import replace

from transpiler.analysis.resolve.targets import is_discard
from transpiler.emit.assignment.targets import store, target_code
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import steady
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import end_block
from transpiler.emit.expressions.displays import is_iterable
from transpiler.emit.expressions.null_asserts import assured
from transpiler.emit.flow import jumps
from transpiler.emit.flow.append_loops import for_loop
from transpiler.emit.flow.loops import (
    UNUSED,
    is_self_contained,
    loop_body,
    variable_for,
)
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.dotnet import is_plain_sequence
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def for_each(e: Emitter, node: n.ForEach) -> None:
    source = assured(e, node, e.value(node.source)).present()
    key = variable_for(e, node.key, node.body, t.ANY)
    item: Expr
    unpacking = _unpacking(e, node)
    if unpacking:
        item = py.tuple_of(_name_or_blank(e, each.value) for each in unpacking.items)
    else:
        item = variable_for(e, node.value, node.body, t.ANY)
    kinds = source.type.without(t.NULL)
    is_changed = _is_changed(e, node, source)
    extra: Value | None = None
    if kinds.within(t.MAP) and not is_changed:
        target, items = _over_a_map(source.code, key, item)
    elif source.type.within(t.MAP) and _only_removes_its_key(e, node, source):
        target, items = _over_a_map(source.code, key, item)
        items = e.call("list", items)
    elif (
        not is_iterable(e, kinds)
        or is_changed
        or (
            key is not UNUSED
            and not (_has_simple_keys(kinds) or is_plain_sequence(kinds))
        )
    ):
        target, items = item, e.call(
            "iterate" if key is UNUSED else "iterate_pairs", source.code
        )
        target = target if key is UNUSED else py.tuple_of([key, item])
    else:
        target, items = item, steady(e, node.source, source, e.effects.of(node.body))
        if key is not UNUSED and kinds.within(t.SET):
            target = key if item is UNUSED else item
            extra = None if item is UNUSED else Value(item, e.stored_type(node.key))
        elif key is not UNUSED:
            target, items = py.tuple_of([key, item]), e.call("enumerate", items)
    is_contained = not unpacking and is_self_contained(e, node, node.key, node.value)
    with jumps.python_loop(
        e, lambda body: for_loop(ir.For(body, target, items, is_contained))
    ) as loop:
        if extra:
            store(e, node.key, extra)
        rest = node.body
        if unpacking and isinstance(rest, n.Block):
            rest = replace(rest, body=rest.body[1:])
        loop_body(e, node, loop, body=rest)
    end_block(e, node)


def _unpacking(e: Emitter, node: n.ForEach) -> n.TupleDisplay | None:
    """The `(a, b)` of a body that starts with `(a, b) = item`, and needs no more of it."""
    match node.body:
        case n.Block(
            body=[
                n.ExprStmt(
                    value=n.Assign(op="", target=n.TupleDisplay() as names)
                ) as first,
                *rest,
            ]
        ) if not (first.leading or first.trailing or first.value in e.facts.faults):
            assert isinstance(first.value, n.Assign)
            item = first.value.value
        case _:
            return None
    live = e.facts.liveness.range_at(node.value)
    is_plain = all(isinstance(each.value, n.Name) for each in names.items)
    is_plain &= not any(isinstance(each, n.Label) for each in rest)
    is_plain &= not e.type_of(node.source).may_be(t.SET)
    is_all = live and live.uses == {node.value, item}
    return (
        names
        if is_plain and is_all and e.type_of(item).within(t.TUPLE | t.LIST)
        else None
    )


def _name_or_blank(e: Emitter, name: n.Expr) -> Expr:
    return UNUSED if is_discard(name) else target_code(e, name, t.ANY) or UNUSED


def _has_simple_keys(kinds: t.Type) -> bool:
    return kinds.within(t.SET) or not kinds.has(t.SET | t.QUEUE | t.STACK)


def _over_a_map(mapping: Expr, key: Expr, item: Expr) -> tuple[Expr, Expr]:
    if item is UNUSED:
        return key, mapping
    if key is UNUSED:
        return item, py.method(mapping, "values")
    return py.tuple_of([key, item]), py.method(mapping, "items")


def _only_removes_its_key(e: Emitter, node: n.ForEach, source: Value) -> bool:
    """Then a loop over a copy meets the same entries."""
    facts, contents = e.facts, e.effects.contents(source.type)
    key, table = (facts.symbol_of.get(each) for each in (node.key, node.source))
    body = e.effects.of(node.body)
    if not (key and table) or any(
        body.disturbs(e.effects.reading(each)) for each in (key, table)
    ):
        return False

    def is_harmless(step: n.Node) -> bool:
        match step:
            case n.Call(
                callee=n.Attribute(name="remove", owner=n.Name() as owner),
                args=[n.Item(value=n.Name() as removed, spread=False)],
            ) if (facts.symbol_of[owner], facts.symbol_of[removed]) == (table, key):
                return True
        return not e.effects.of_action(step).disturbs(contents)

    has_yield = any(isinstance(each, n.Yield) for each in n.walk(node.body))
    return not has_yield and all(map(is_harmless, n.walk(node.body)))


def _is_changed(e: Emitter, node: n.ForEach, source: Value) -> bool:
    """Whether the body changes the collection in a way that Python takes differently."""
    if is_plain_sequence(source.type):  # it notices a change itself
        return False
    if e.table.traits.loops_follow_changes and source.type.within(t.LIST):
        return False
    body = e.effects.of(node.body)
    if not body.disturbs(e.effects.contents(source.type.without(t.BLOB | t.TUPLE))):
        return False
    if not e.options.exact and not jumps.changes_directly(e, node.body, node.source):
        return False  # a warning marks the loop
    # Overwriting a map's values is fine in both, and a new key raises in both.
    return not (
        source.type.without(t.NULL).within(t.MAP | t.SET)
        and e.world.never_shrinks(source.type)
    )
