"""Loops that Python says in one line: comprehensions and `yield from`."""

from __future__ import annotations

import re

import libcst as cst

from transpiler.emit.core.emitter import Emitter
from transpiler.emit.python import ir, py, recognise, tidy


def fold_appends(e: Emitter, start: int) -> None:
    """Merge `items = []` with the loop that was just emitted from `start` on, if they fit."""
    body = e.out
    if (
        start < 1
        or len(body) != start + 1
        or not isinstance(loop := body[start], ir.For)
    ):
        return
    first = body[start - 1]
    if loop.otherwise:
        return
    if not loop.is_self_contained or not isinstance(first, ir.Simple) or first.trailing:
        return
    match first.node:
        case cst.AnnAssign(target=name, value=cst.List(elements=[])):
            pass
        case _:
            return
    tests: list[py.Expr] = []
    inner = loop.body
    while len(inner) == 1 and isinstance(inner[0], ir.If) and not inner[0].otherwise:
        tests.append(inner[0].test)
        inner = inner[0].body
    match inner:
        case [
            ir.Simple(
                node=cst.Expr(
                    value=cst.Call(func=cst.Attribute() as method, args=[item])
                ),
                trailing="",
            )
        ]:
            if (
                not (method.value.deep_equals(name) and method.attr.value == "append")
                or item.star
            ):
                return
        case _:
            return
    clause = py.loop_clause(
        loop.target, loop.source, [py.all_of(*tests)] if tests else []
    )
    value: py.Expr = py.list_comprehension(item.value, clause)
    is_mentioned = re.search(rf"\b{re.escape(py.code(name))}\b", py.code(value))
    if is_mentioned or not tidy.fits_comprehension(value):
        return
    if not tests and item.value.deep_equals(loop.target):
        value = e.call("list", loop.source)
    elif not tests and py.is_constant(item.value):
        if count := recognise.sole_argument(loop.source, "range"):
            value = py.binary(py.list_of([item.value]), "*", count)
    is_union = "|" in py.code(
        hint := first.node.annotation.annotation
    ) or "Any" in py.code(hint)
    first.node = ir.assign(name, value, hint if is_union else None).node
    if first.origin and loop.origin:
        first.origin = first.origin._replace(end_line=loop.origin.end_line)
    del body[start]


def for_loop(loop: ir.For) -> ir.Stmt:
    """The loop itself, or `yield from` if it only passes its items on."""
    match loop.body:
        case [
            ir.Simple(
                node=cst.Expr(value=cst.Yield(value=cst.Name() as item)), trailing=""
            )
        ]:
            if loop.is_self_contained and item.deep_equals(loop.target):
                return ir.yield_(loop.source, each=True)
    return loop
