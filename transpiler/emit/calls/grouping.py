"""`groupBy` as a loop that fills a dict of lists."""

from __future__ import annotations

from transpiler.emit.assignment.targets import fresh_target, result_variable
from transpiler.emit.calls.callbacks import (
    Receiver,
    callback_of,
    entering,
    header_of,
    is_expression,
    is_left_alone,
    result_of,
    visited,
)
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import ir, py
from transpiler.library.containers import are_plain_keys
from transpiler.syntax import nodes as n
from transpiler.types.lattice import Type


def as_loop(e: Emitter, call: n.Call, receiver: Receiver, kinds: Type) -> Value | None:
    callback, result = callback_of(e, call, (1, 2)), e.type_of(call)
    if e.wants_one_expression or not fresh_target(e, call):
        return None  # inside a larger expression, the helper reads better
    if not (callback and callback.reads(0) and result):
        return None
    if not (is_expression(e, callback) and is_left_alone(e, call, kinds)):
        return None
    if not are_plain_keys(e.world, e.world.keys(result)) or e.scope in e.world.generics:
        return None
    source = receiver.value()
    groups = result_variable(e, call, "groups")
    annotation = type_hints.written(e, type_hints.shape_of(e, result))
    e.emit(ir.assign(groups, py.dict_of([]), annotation))
    with entering(e, callback, own_names=False), e.capture(indent=1) as body:
        key = result_of(e, callback).code
        group = py.method(groups, "setdefault", key, py.list_of([]))
        e.emit(ir.evaluate(py.method(group, "append", callback.names[0])))
        target, items = header_of(e, callback, visited(e, callback, source))
    e.frame.names.add(groups.value)
    e.emit(ir.For(body, target, items))
    return Value(groups, result)
