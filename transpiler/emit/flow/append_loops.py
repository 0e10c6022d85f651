"""Loops that Python says in one line: comprehensions, `sum` and `yield from`."""

from __future__ import annotations

import re

import libcst as cst

from transpiler.emit.core.emitter import Emitter
from transpiler.emit.python import ir, py, recognise, tidy

# Annotations that a type checker would not find again from the comprehension.
_SAYS_MORE = re.compile(r"\||Any|^dict\[(?!\w+, (?:int|str|bool)\]$)")


def fold_appends(e: Emitter, start: int) -> None:
    """Merge an empty collection, or `total = 0`, with the loop just emitted from `start` on."""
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
    tests: list[py.Expr] = []
    inner = loop.body
    while len(inner) == 1 and isinstance(inner[0], ir.If) and not inner[0].otherwise:
        tests.append(inner[0].test)
        inner = inner[0].body
    if len(inner) != 1 or not isinstance(step := inner[0], ir.Simple) or step.trailing:
        return
    match first.node:
        case cst.AnnAssign(target=name, annotation=cst.Annotation(hint), value=empty):
            is_kept = isinstance(step, ir.ExactSum) or _SAYS_MORE.search(py.code(hint))
        case cst.Assign(targets=[cst.AssignTarget(name)], value=empty):
            is_kept = None
        case _:
            return
    if not empty or (item := _added(name, empty, step)) is None:
        return
    clause = py.loop_clause(
        loop.target, loop.source, [py.all_of(*tests)] if tests else []
    )
    key = _key_stored(name, step)
    value = _comprehension(empty, key, item, clause)
    is_mentioned = re.search(rf"\b{re.escape(py.code(name))}\b", py.code(value))
    if is_mentioned or not tidy.fits_comprehension(value):
        return
    is_whole = not tests and item.deep_equals(loop.target)
    if isinstance(step, ir.ExactSum):
        if "sum" in e.all_names:  # the script's own would have to change its name
            return
        terms = loop.source if is_whole else py.generator(item, clause)
        total = py.call(e.external("sum"), terms)
        value = tidy.FoldedSum(total.func, total.args)
    elif key:
        if not tests and key.deep_equals(loop.target) and py.is_constant(item):
            value = e.call("dict.fromkeys", loop.source, item)
    elif is_whole:
        value = e.call("list" if isinstance(empty, cst.List) else "set", loop.source)
    elif not tests and isinstance(empty, cst.List) and py.is_constant(item):
        if count := recognise.sole_argument(loop.source, "range"):
            value = py.binary(py.list_of([item]), "*", count)
    first.node = ir.assign(name, value, hint if is_kept else None).node
    if first.origin and loop.origin:
        first.origin = first.origin._replace(end_line=loop.origin.end_line)
    del body[start]


def _comprehension(
    empty: py.Expr, key: py.Expr | None, item: py.Expr, clause: cst.CompFor
) -> py.Expr:
    if key:
        return cst.DictComp(py.at_least(key), py.at_least(item), clause)
    if recognise.calls(empty, "set"):
        return cst.SetComp(py.at_least(item), clause)
    return py.list_comprehension(item, clause)


def _key_stored(name: py.Expr, step: ir.Simple) -> py.Expr | None:
    """The `key` of `name[key] = value`."""
    match step.node:
        case cst.Assign(
            [cst.AssignTarget(cst.Subscript(table, [cst.SubscriptElement(index)]))]
        ) if table.deep_equals(name) and isinstance(index, cst.Index):
            return index.value
    return None


def _added(name: py.Expr, start: py.Expr, step: ir.Simple) -> py.Expr | None:
    """What a step adds to a variable that starts empty or as 0."""
    match start, step.node:
        case cst.List(elements=[]), cst.Expr(
            cst.Call(cst.Attribute(items, cst.Name("append")), [cst.Arg(item, star="")])
        ) if items.deep_equals(name):
            return item
        case cst.Call(args=[]), cst.Expr(
            cst.Call(cst.Attribute(items, cst.Name("add")), [cst.Arg(item, star="")])
        ) if items.deep_equals(name) and recognise.calls(start, "set"):
            return item
        case cst.Dict(elements=[]), cst.Assign(value=item):
            # A store finds its value first, and a comprehension its key.
            key = _key_stored(name, step)
            if key and (recognise.is_simple(key) or recognise.is_simple(item)):
                return item
        case cst.Integer("0"), cst.AugAssign(total, _, term) if total.deep_equals(name):
            return term if isinstance(step, ir.ExactSum) else None
    return None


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
