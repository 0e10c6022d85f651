"""`each`, `where`, `select` and their kin as loops and comprehensions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import libcst as cst

from transpiler.emit.assignment.targets import result_variable
from transpiler.emit.calls import grouping, sort_keys
from transpiler.emit.calls.callbacks import (
    Callback,
    Receiver,
    callback_of,
    effects_of,
    entering,
    header_of,
    is_expression,
    is_left_alone,
    result_of,
    test_of,
    visited,
)
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Loop
from transpiler.emit.core.needless_copies import iterated
from transpiler.emit.core.values import Value
from transpiler.emit.core.variable_hints import needed_annotation
from transpiler.emit.expressions.null_asserts import receiver_of
from transpiler.emit.flow import jumps
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.numeric import adds_exactly
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_INDEXED = t.LIST | t.TUPLE
_SEARCHED = _INDEXED | t.SET


@dataclass
class _Stream:
    """`for target in source if tests`, and the callback that sees each item."""

    clause: cst.CompFor
    item: Expr
    result: Expr


def _stream(
    e: Emitter,
    callback: Callback,
    source: Value,
    build: Callable[[Callback], Expr],
    *,
    backwards: bool = False,
    needs_item: bool = False,
    stops_early: bool = False,
) -> _Stream | None:
    def attempt() -> _Stream:
        items = visited(e, callback, source)
        # `where(...)` just before can become the `if` of this comprehension.
        hides_error = _merging_hides_an_error(e, callback, source, stops_early)
        can_merge = not (callback.reads(1) or backwards or hides_error)
        if isinstance(items, cst.ListComp) and can_merge:
            clause = items.for_in
            is_filter = isinstance(clause.target, cst.Name) and items.elt.deep_equals(
                clause.target
            )
            is_pure = source.effects.is_pure and effects_of(e, callback).is_pure
            if is_filter and is_pure and _can_be_called(e, callback, clause.target):
                with entering(e, callback, own_names=True, first=clause.target):
                    return _Stream(clause, clause.target, build(callback))
        with entering(e, callback, own_names=True):
            if py.is_name(callback.names[0], "_") and needs_item:
                callback.names[0] = py.name(e.fresh("item"))
            target, items = header_of(e, callback, items)
            if backwards:
                items = e.call(
                    "reversed", e.call("list", items) if callback.reads(1) else items
                )
            return _Stream(
                py.loop_clause(target, items), callback.names[0], build(callback)
            )

    return e.attempt(attempt)


def _merging_hides_an_error(
    e: Emitter, callback: Callback, source: Value, stops_early: bool
) -> bool:
    """The script runs a filter on all items before the next callback sees any."""
    action = e.world.actions.get(source.node)
    filters = [scope.function for scope in action.callees] if action else []
    if stops_early:
        return not filters or any(map(e.analysis.raising.may_raise, filters))
    compete = e.analysis.failures.compete
    return any(compete(each, callback.scope.function.body) for each in filters)


def _can_be_called(e: Emitter, callback: Callback, name: Expr) -> bool:
    """Whether a callback's item can take another name without hiding anything."""
    used = (s for node in n.walk(callback.node) if (s := e.facts.symbol_of.get(node)))
    own = callback.scope.parameters[0]
    spellings = {
        py.code(e.aliases[s]) if s in e.aliases else e.names.of(s)
        for s in used
        if s is not own and e.names.has(s)
    }
    return py.code(name) not in spellings and not py.is_name(name, "_")


def _filtered(stream: _Stream) -> cst.CompFor:
    tests = [each.test for each in stream.clause.ifs]
    test = py.all_of(*map(py.without_parentheses, tests), stream.result)
    return stream.clause.with_changes(ifs=[cst.CompIf(py.at_least(test, py.Level.OR))])


def _where(e: Emitter, callback: Callback, source: Value) -> Expr | None:
    stream = _stream(e, callback, source, lambda it: test_of(e, it), needs_item=True)
    return py.list_comprehension(stream.item, _filtered(stream)) if stream else None


def _select(e: Emitter, callback: Callback, source: Value) -> Expr | None:
    stream = _stream(e, callback, source, lambda it: result_of(e, it).code)
    return py.list_comprehension(stream.result, stream.clause) if stream else None


def _quantifier(function: str) -> Callable[[Emitter, Callback, Value], Expr | None]:
    def build(e: Emitter, callback: Callback, source: Value) -> Expr | None:
        stream = _stream(
            e, callback, source, lambda it: test_of(e, it), stops_early=True
        )
        return (
            e.call(function, py.generator(stream.result, stream.clause))
            if stream
            else None
        )

    return build


def _finder(*, backwards: bool) -> Callable[[Emitter, Callback, Value], Expr | None]:
    def build(e: Emitter, callback: Callback, source: Value) -> Expr | None:
        stream = _stream(
            e,
            callback,
            source,
            lambda it: test_of(e, it),
            backwards=backwards,
            needs_item=True,
            stops_early=True,
        )
        return (
            e.call("next", py.generator(stream.item, _filtered(stream)), py.NONE)
            if stream
            else None
        )

    return build


def _find_index(e: Emitter, callback: Callback, source: Value) -> Expr | None:
    def build() -> Expr:
        with entering(e, callback, own_names=True):
            index = (
                callback.names[1] if callback.reads(1) else py.name(e.fresh("index"))
            )
            pairs = e.call("enumerate", visited(e, callback, source))
            clause = py.loop_clause(
                py.tuple_of([index, callback.names[0]]), pairs, [test_of(e, callback)]
            )
        return e.call("next", py.generator(index, clause), py.literal(-1))

    return e.attempt(build)


_COMPREHENSIONS: dict[
    str, tuple[Type, Callable[[Emitter, Callback, Value], Expr | None]]
] = {
    "where": (t.LIST, _where),
    "select": (t.LIST, _select),
    "any": (_SEARCHED, _quantifier("any")),
    "all": (_SEARCHED, _quantifier("all")),
    "first": (_SEARCHED, _finder(backwards=False)),
    "last": (_INDEXED, _finder(backwards=True)),
    "findIndex": (_INDEXED, _find_index),
}


def as_expression(
    e: Emitter, call: n.Call, callee: n.Attribute, receiver: Receiver
) -> Expr | Value | None:
    kinds = e.type_of(callee.owner).without(t.NULL)
    if callee.name == "aggregate" and len(call.args) == 2 and kinds.within(_SEARCHED):
        return _aggregate(e, call, receiver, kinds)
    if callee.name == "sort" and len(call.args) == 1 and kinds.within(t.LIST):
        return sort_keys.by_key(e, call, receiver)
    if callee.name == "groupBy" and len(call.args) == 1 and kinds.within(t.LIST):
        return grouping.as_loop(e, call, receiver, kinds)
    receivers, build = _COMPREHENSIONS.get(callee.name, (t.NEVER, None))
    if not build or len(call.args) != 1 or not kinds.within(receivers):
        return None
    callback = callback_of(e, call, _arities(callee.name, kinds))
    if not callback or not is_left_alone(e, call, kinds):
        return None
    source = receiver.value()
    if is_expression(e, callback) and (code := build(e, callback, source)):
        return code
    if e.wants_one_expression or not callback.is_inline:
        return None
    if source.effects.disturbs(e.effects.of(callback.node)):
        source = receiver.translated = e.save(source)
    # Its statements go in a function, which the comprehension calls.
    with e.substituting({callback.node: e.value(callback.node)}):
        return build(e, replace(callback, is_inline=False), source)


def _aggregate(
    e: Emitter, call: n.Call, receiver: Receiver, kinds: Type
) -> Expr | Value | None:
    callback = callback_of(e, call, _arities("aggregate", kinds))
    if (
        not callback
        or not is_expression(e, callback)
        or not is_left_alone(e, call, kinds)
    ):
        return None
    seed_node = call.args[0].value
    if not e.effects.of(seed_node).is_pure:
        return None
    source = receiver.value()
    if (total := e.attempt(lambda: _sum(e, call, callback, source))) is not None:
        return total
    if e.wants_one_expression or not callback.is_inline:
        return None
    source, seed = e.values([seed_node], [source])
    assert isinstance(call.callee, n.Attribute)
    if e.analysis.failures.are_ordered(call.callee, seed_node):
        source = e.save(source, "items")
    accumulator = callback.scope.parameters[0]
    spelt = e.names.of(accumulator)
    name = result_variable(
        e, call, "total" if e.is_taken(spelt) or len(spelt) < 2 else spelt
    )
    e.emit(ir.assign(name, seed.code, needed_annotation(e, e.type_of(call), seed)))
    with (
        entering(e, callback, own_names=False, first=name),
        e.capture(indent=1) as body,
    ):
        assert callback.result
        e.deliver(callback.result, lambda value: e.emit(_accumulation(name, value)))
        target, items = header_of(e, callback, visited(e, callback, source), item_at=1)
    e.frame.names.add(name.value)
    e.emit(ir.For(body, target, items))
    return Value(name, e.type_of(call))


def _accumulation(name: cst.Name, value: Value) -> ir.Stmt:
    code = value.code
    if (
        isinstance(code, cst.BinaryOperation)
        and code.left.deep_equals(name)
        and value.type.within(t.SCALAR)
    ):
        return ir.augment(name, py.binary_symbol(code), code.right)
    return ir.assign(name, code)


def _sum(e: Emitter, call: n.Call, callback: Callback, source: Value) -> Expr | None:
    """Not for floats: from 3.12 on Python's `sum` rounds them in its own way."""
    total, result = callback.scope.parameters[0], callback.result
    if not callback.is_inline or not isinstance(result, n.Binary) or result.op != "+":
        return None
    is_left = e.facts.symbol_of.get(result.left) is total
    own, term = (result.left, result.right) if is_left else (result.right, result.left)
    if (
        e.facts.symbol_of.get(own) is not total
        or len(total.reads) > 1
        or e.world.reveals_overflow
    ):
        return None
    operands = e.type_of(own) | e.type_of(term)
    if not (adds_exactly(operands) or (is_left and e.world.all_define(operands, "+"))):
        return None
    seed = e.code(call.args[0].value)
    with entering(e, callback, own_names=True):
        target, items = header_of(e, callback, visited(e, callback, source), item_at=1)
        item = e.code(term)
    terms = (
        iterated(source)
        if item.deep_equals(target)
        else py.generator(item, py.loop_clause(target, items))
    )
    return e.call("sum", terms, *([] if py.integer_value(seed) == 0 else [seed]))


def _loop_header(
    e: Emitter, name: str, callback: Callback, source: Value
) -> tuple[Expr, Expr]:
    first = callback.names[0] if callback.names else py.name("_")
    if name == "times":
        return first, e.call("range", source.code)
    if name == "eachIndex":
        return first, e.call("range", e.call("len", source.code))
    if name == "eachKey":
        return first, source.code
    if source.type.without(t.NULL).within(t.MAP):
        return py.tuple_of(callback.names), py.method(source.code, "items")
    return header_of(e, callback, visited(e, callback, source))


# The receivers on which each is a plain loop.
_LOOPS = {
    "times": (t.INTEGER,),
    "eachIndex": (_INDEXED,),
    "eachKey": (t.MAP,),
    "each": (t.INDEXED, t.SEQUENCE, t.MAP),
}


def _arities(method: str, receiver: Type) -> tuple[int, ...]:
    """How many parameters a callback may have, for the loops that we write."""
    passed = CALLBACK_METHODS[method]
    if method == "each" and receiver.within(t.MAP):
        return (2,)
    has_index = passed.offers_key and receiver.within(t.INDEXED)
    return (passed.arity, passed.arity + has_index)


def as_loop(e: Emitter, call: n.Call) -> bool:
    """A call of `each` or the like whose result is not used."""
    callee = call.callee
    if not isinstance(callee, n.Attribute) or callee.optional or len(call.args) != 1:
        return False
    kinds = e.type_of(callee.owner).without(t.NULL)
    is_loop = any(map(kinds.within, _LOOPS.get(callee.name, ())))
    callback = callback_of(e, call, _arities(callee.name, kinds)) if is_loop else None
    if not callback or not is_left_alone(e, call, kinds):
        return False
    if callee.name in ("eachIndex", "eachKey") and e.effects.of_action(call).disturbs(
        e.effects.contents(kinds, size_only=True)
    ):
        return False
    if any(
        symbol.stands_for or symbol.is_probed
        for symbol in callback.scope.symbols.values()
    ):
        return False
    source = receiver_of(e, callee)
    with entering(e, callback, own_names=False):
        target, items = _loop_header(e, callee.name, callback, source)
        with jumps.python_loop(e, lambda body: ir.For(body, target, items)) as loop:
            if callback.is_inline:
                _inline_body(e, callback, loop)
            else:
                e.discard(result_of(e, callback))
    return True


def _inline_body(e: Emitter, callback: Callback, loop: Loop) -> None:
    def leave(node: n.Return) -> None:
        if node.value:
            e.perform(node.value)
        jumps.jump(e, loop.next_turn)

    outer, e.frame.leave = e.frame.leave, leave
    e.statement(callback.scope.function.body)
    e.frame.leave = outer
