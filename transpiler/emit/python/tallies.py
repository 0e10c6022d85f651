"""Statements that fill a dict, as Python says them: `setdefault` and `get`."""

from __future__ import annotations

import libcst as cst

from transpiler.emit.python import ir, py, recognise


class KeyTest(cst.Comparison):
    """`key in table` or `key not in table`, where the table is a `dict`."""


def key_test(test: py.Expr) -> py.Expr:
    if isinstance(test, cst.Comparison) and not test.lpar:
        return KeyTest(test.left, test.comparisons)
    return test


def _tested_entry(test: py.Expr, symbol: str) -> cst.Subscript | None:
    parts = py.comparison_parts(test) if isinstance(test, KeyTest) else None
    if not parts or parts[1] != symbol:
        return None
    key, _, table = parts
    is_plain = all(recognise.is_path(x) or py.is_constant(x) for x in (key, table))
    entry = py.subscript(table, key)
    return entry if is_plain and isinstance(entry, cst.Subscript) else None


def _first_value(body: list[ir.Stmt], entry: cst.Subscript) -> py.Expr | None:
    match body:
        case [ir.Simple(node=cst.Assign([target], value), trailing="")]:
            return value if target.target.deep_equals(entry) else None
    return None


def _lookup(entry: cst.Subscript, method: str, default: py.Expr) -> py.Expr:
    index = entry.slice[0].slice
    assert isinstance(index, cst.Index)
    return py.method(entry.value, method, index.value, default)


def start_group(body: list[ir.Stmt]) -> None:
    """`if k not in m: m[k] = []` and then `m[k].append(x)` use `setdefault`."""
    match body[-2:]:
        case [
            ir.If(otherwise=[]) as choice,
            ir.Simple(
                node=cst.Expr(cst.Call(cst.Attribute() as method) as call)
            ) as use,
        ] if (
            entry := _tested_entry(choice.test, "not in")
        ) and method.value.deep_equals(
            entry
        ):
            empty = _first_value(choice.body, entry)
            if isinstance(empty, cst.List) and not empty.elements:
                method = method.with_changes(value=_lookup(entry, "setdefault", empty))
                use.node = ir.evaluate(call.with_changes(func=method)).node
                use.blank_before, use.origin = choice.blank_before, choice.origin
                del body[-2]


def count_entry(body: list[ir.Stmt]) -> None:
    """`if k in m: m[k] += 1` with `else: m[k] = 1` uses `get`."""
    match body[-1:]:
        case [
            ir.If(
                body=[
                    ir.Simple(
                        node=cst.AugAssign(target, cst.AddAssign(), step), trailing=""
                    )
                ]
            ) as choice
        ] if (entry := _tested_entry(choice.test, "in")) and target.deep_equals(entry):
            first = _first_value(choice.otherwise, entry)
            if first and first.deep_equals(step) and py.integer_value(step):
                total = py.binary(_lookup(entry, "get", py.literal(0)), "+", step)
                body[-1] = counted = ir.assign(entry, total)
                counted.blank_before, counted.origin = (
                    choice.blank_before,
                    choice.origin,
                )
