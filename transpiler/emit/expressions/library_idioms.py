"""Pairs of built-in operations that Python says in one."""

from __future__ import annotations

import libcst as cst

from addyrt._culture import INVARIANT
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import unwrapped
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.containers import searches_plainly
from transpiler.library.numeric import exceeds
from transpiler.library.rows import Assumption, Call, may_assume
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_DAY_TESTS = {"==": "==", "===": "==", "!=": "!=", "!==": "!="}
# Whether comparing a position with a number means that the item was found.
_FOUND = {
    **{("==", -1): False, ("<", 0): False, ("<=", -1): False},
    **{("!=", -1): True, (">=", 0): True, (">", -1): True},
}
_TO_WHOLE = {
    "floor": "math.floor",
    "ceil": "math.ceil",
    "round": "round",
    "trunc": "int",
}


def weekday_test(e: Emitter, node: n.Binary) -> Expr | None:
    """`d.weekday == 'Sunday'` is `d.weekday() == calendar.SUNDAY`; likewise `in`."""
    day, op, named = node.left, node.op, node.right
    if op == "contains" or (op in _DAY_TESTS and isinstance(day, n.Literal)):
        day, op, named = named, "in" if op == "contains" else op, day
    match day, named:
        case n.Attribute(name="weekday", optional=False, owner=date), _ if (
            op in _DAY_TESTS
        ):
            names = [named]
        case (
            n.Attribute(name="weekday", optional=False, owner=date),
            n.ListDisplay(items=items)
            | n.TupleDisplay(items=items)
            | n.SetDisplay(items=items),
        ) if op in ("in", "not in") and not any(item.spread for item in items):
            names = [item.value for item in items]
        case _:
            return None
    texts = [each.value if isinstance(each, n.Literal) else None for each in names]
    if not (e.type_of(date).within(t.DATE) and set(texts) <= set(INVARIANT.days)):
        return None
    number = py.method(e.code(date), "weekday")
    days = [e.external(f"calendar.{str(text).upper()}") for text in texts]
    if op in _DAY_TESTS:
        return py.compare(number, _DAY_TESTS[op], days[0])
    return py.compare(number, op, py.tuple_of(days))


def absence_test(e: Emitter, node: n.Binary) -> Expr | None:
    """`items.indexOf(x) < 0` is `x not in items`, and so for text."""
    limit = literal_value(node.right)
    match node.left:
        case n.Call(
            callee=n.Attribute(name="indexOf", optional=False, owner=owner),
            args=[n.Item(value=sought, spread=False, name=None)],
        ) if (
            type(limit) is int and (node.op, limit) in _FOUND
        ):
            source, item = e.type_of(owner), e.type_of(sought)
        case _:
            return None
    is_plain = (source | item).within(t.STRING) or (
        source.within(t.LIST | t.TUPLE)
        and searches_plainly(Call(e.world, {"self": source, "value": item}))
    )
    if not is_plain:
        return None
    e.reorder(values := e.values([owner, sought]), [1, 0])
    symbol = "in" if _FOUND[node.op, limit] else "not in"
    return py.compare(values[1].code, symbol, unwrapped(values[0].code))


def whole_number(e: Emitter, node: n.Cast) -> Expr | None:
    """`int(ceil(x))` is `math.ceil(x)`, and so on."""
    match node:
        case n.Cast(
            type_name="int",
            value=n.Call(
                callee=n.Name(name=name) as callee,
                args=[n.Item(value=number, spread=False, name=None)],
            ),
        ) if (
            name in _TO_WHOLE
        ):
            value = e.type_of(number)
        case _:
            return None
    is_plain = (
        e.facts.symbol_of[callee].kind is SymbolKind.BUILTIN
        and value.within(t.FLOAT | t.DECIMAL)
        and may_assume(e.world, Assumption.INT_SIZE)
        and not exceeds(value)
    )
    return e.call(_TO_WHOLE[name], e.code(number)) if is_plain else None


def summed_durations(e: Emitter, node: n.Binary, code: Expr) -> Expr:
    """`days(1) + hours(2)` is one `timedelta`, also after a date."""
    if not isinstance(code, cst.BinaryOperation) or node.op != "+":
        return code
    is_chain = isinstance(node.left, n.Binary) and node.left.op == "+"
    inner = code.left if is_chain else None
    first = inner.right if isinstance(inner, cst.BinaryOperation) else code.left
    left, right = _whole_units(first), _whole_units(code.right)
    parts = [*left, *right]
    units = {py.code(part.keyword) for part in parts if part.keyword}
    is_sum = left and right and len(units) == len(parts)
    if not is_sum or not e.type_of(node).within(t.DURATION | t.DATE):
        return code
    total = e.call("timedelta", *parts)
    return (
        py.binary(inner.left, "+", total)
        if isinstance(inner, cst.BinaryOperation)
        else total
    )


def _whole_units(code: Expr) -> list[cst.Arg]:
    """The arguments of a `timedelta` of positive constants."""
    if not (isinstance(code, cst.Call) and recognise.calls(code, "timedelta")):
        return []
    args = list(code.args)
    return args if all(isinstance(each.value, cst.Integer) for each in args) else []
