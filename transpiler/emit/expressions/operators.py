"""Operators and casts."""

from __future__ import annotations

import math
from collections.abc import Sequence

import libcst as cst

from transpiler.analysis.infer.expressions import QUOTIENT_ROWS, UNARY_ROWS
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.paths import path_of
from transpiler.analysis.infer.positions import is_position
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.targets import quotient_operands
from transpiler.analysis.typed.python_names import SPECIAL_METHODS
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import with_default
from transpiler.emit.core.row_calls import Operation
from transpiler.emit.core.values import Value
from transpiler.emit.expressions import logic, text
from transpiler.emit.expressions.inner_comments import between_operands
from transpiler.emit.expressions.library_idioms import (
    absence_test,
    summed_durations,
    weekday_test,
    whole_number,
)
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.emit.python.tallies import key_test
from transpiler.library.bounds import RESULT_BOUNDS, bounded, bounds_of
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_NULL_AS_ZERO = ("+", "-", "*", *_MIRRORED)
_UNARY_SYMBOLS = {"unary -": "-", "unary +": "+", "~": "~"}


def apply(
    e: Emitter, symbol: str, operands: Sequence[Value], node: n.Node | None = None
) -> Expr:
    values = list(operands)
    if values[0].type.within(t.INSTANCE) and (code := _overloaded(e, symbol, values)):
        return code
    if symbol in _NULL_AS_ZERO:
        left, right = values
        if right.type.within(t.REAL):
            values[0] = _or_zero(e, left)
        elif left.type.within(t.REAL | (t.STRING if symbol == "*" else t.NEVER)):
            values[1] = _or_zero(e, right)
    row = e.table.require(Role.OPERATOR, symbol)
    return Operation(e, row, values).code(node)


def _or_zero(e: Emitter, value: Value) -> Value:
    """`m.get(k, 0)` for a number that is null only when its key is missing."""
    present = value.type.without(t.NULL)
    if value.type.has(t.NULL) and present.within(t.REAL):
        if code := with_default(e, value, py.literal(0)):
            return Value(
                code, present | t.constant(t.INT, 0), value.effects, value.node
            )
    return value


def _overloaded(e: Emitter, symbol: str, values: list[Value]) -> Expr | None:
    owner = values[0].type
    members = [cls.find(symbol) for cls in classes_in(owner)]
    functions = [member.function for member in members if member and member.function]
    if len(functions) < len(members):
        return None
    left, *right = (value.code for value in values)
    if symbol in _UNARY_SYMBOLS:
        return py.unary(_UNARY_SYMBOLS[symbol], left)
    if symbol == "contains":
        results = (
            e.world.signatures[e.facts.scope_of[each]].result.type for each in functions
        )
        if not t.join(results).within(t.BOOL):
            return None
        e.reorder(values, [1, 0])
        return py.compare(values[1].code, "in", values[0].code)
    if symbol in _MIRRORED:  # Python would ask a subclass on the right first
        others = classes_in(values[1].type)
        is_asked = values[1].type.is_unknown or any(
            cls.parent and cls.find(_MIRRORED[symbol]) for cls in others
        )
        return None if is_asked else py.compare(left, symbol, right[0])
    if symbol in ("==", "!="):
        names = {e.names.member(member) for member in members if member}
        if len(members) == 1 and names != {SPECIAL_METHODS[symbol]}:
            return py.compare(left, symbol, right[0])
    elif SPECIAL_METHODS[symbol].startswith("__"):
        return py.binary(left, symbol, right[0])
    return py.method(left, SPECIAL_METHODS[symbol], *right)


def binary(e: Emitter, node: n.Binary) -> Expr | Value:
    if node.op in ("&&", "||"):
        return logic.logical(e, node)
    if node.op == "??":
        return logic.coalesce(e, node)
    if test := weekday_test(e, node) or absence_test(e, node):
        return test
    if node.op in ("in", "not in"):
        found = _membership(e, node)
        found = found if node.op == "in" else _negated(e, node, found)
        return key_test(found) if e.type_of(node.right).within(t.MAP) else found
    if text.is_concatenation(e, node) and (code := text.concatenation(e, node)):
        return code
    if node.op == "<<" and _is_masked(e, node):
        value, count = e.values([node.left, node.right])
        return py.binary(value.code, "<<", count.code)
    if node.op == "/" and _is_truncated(e, node) and _has_integers(e, node):
        operands = e.values([node.left, node.right])
        bounds = RESULT_BOUNDS["//"](*(bounds_of(each.type) for each in operands))
        code = apply(e, "//", operands, node)
        return Value(code, bounded(t.INT, bounds), e.effects.of(node), node)
    if node.op == "/" and _is_compared_with_integer(e, node):
        dividend, divisor = e.values([node.left, node.right])
        code = py.binary(dividend.code, "/", divisor.code)
        return Value(code, t.FLOAT, e.effects.of(node), node)
    if node.op == "%" and (parts := _floored_remainder(e, node)):
        dividend, divisor = e.values(parts)
        return py.binary(dividend.code, "%", divisor.code)
    symbol = "% 0" if node.op == "%" and _is_compared_with_zero(e, node) else node.op
    operands = e.values([node.left, node.right])
    code = _presence_test(e, operands[0], _tidied(apply(e, symbol, operands, node)))
    code = summed_durations(e, node, _without_float_cast(e, node, code))
    if node.op == "contains" and operands[0].type.within(t.MAP):
        code = key_test(code)
    return between_operands(e, node, code)


def _without_float_cast(e: Emitter, node: n.Binary, code: Expr) -> Expr:
    """Python's `/` needs no `float(n)` to keep the fraction."""
    operands = e.type_of(node.left) | e.type_of(node.right)
    if node.op != "/" or not isinstance(code, cst.BinaryOperation) or e.options.exact:
        return code
    for side, operand in (("left", node.left), ("right", node.right)):
        number = recognise.sole_argument(getattr(code, side), "float")
        if number and isinstance(operand, n.Cast) and operands.within(t.INT | t.FLOAT):
            if e.type_of(operand.value).within(t.INT | t.FLOAT):
                parts = {"left": code.left, "right": code.right, side: number}
                return py.binary(parts["left"], "/", parts["right"])
    return code


def _is_truncated(e: Emitter, node: n.Binary) -> bool:
    return node in e.world.whole_quotients or is_position(e.world, node)


def _presence_test(e: Emitter, read: Value, test: Expr) -> Expr:
    """`m.get(k) is None` is `k not in m`, if no value is null."""
    match py.comparison_parts(test):
        case (
            cst.Call(cst.Attribute(table), [key]) as left,
            "is" | "is not" as op,
            right,
        ):
            is_plain = left is read.code and read.effects.is_pure
            if is_plain and py.is_name(right, "None") and with_default(e, read, right):
                if recognise.is_path(table) and recognise.is_simple(key.value):
                    symbol = "not in" if op == "is" else "in"
                    return key_test(py.compare(key.value, symbol, table))
    return test


def _is_compared_with_integer(e: Emitter, node: n.Binary) -> bool:
    """Whether a float serves for a rational: it does for integers below 2**53."""
    user = e.facts.parent_of[node]
    if not isinstance(user, n.Binary) or user.op not in _MIRRORED or e.options.exact:
        return False
    other = e.type_of(user.right if user.left is node else user.left)
    parts = e.type_of(node.left) | e.type_of(node.right) | other.without(t.NULL)
    is_shown_huge = any(2**53 < abs(x) < math.inf for x in (parts.low, parts.high))
    return parts.within(t.INT) and e.type_of(node).has(t.RATIONAL) and not is_shown_huge


def _floored_remainder(e: Emitter, node: n.Binary) -> list[n.Expr] | None:
    """The `a` and `n` of `(a % n + n) % n`, which is Python's `a % n`."""
    match node.left:
        case n.Binary(op="+", left=n.Binary(op="%") as inner, right=added):
            modulus = path_of(e.world, node.right)
            is_one = all(path_of(e.world, x) == modulus for x in (inner.right, added))
            is_plain = _has_integers(e, inner) and not e.world.keeps_long
            if modulus and is_one and is_plain and e.effects.of(node.right).is_pure:
                return [inner.left, inner.right]
    return None


def _has_integers(e: Emitter, node: n.Binary) -> bool:
    return (e.type_of(node.left) | e.type_of(node.right)).within(t.INTEGER)


def _is_masked(e: Emitter, shift: n.Binary) -> bool:
    """Whether only the low bits of a shift are kept, so that wrapping cannot show."""
    count = e.type_of(shift.right)
    if not (_has_integers(e, shift) and 0 <= count.low and count.high < 32):
        return False
    inner: n.Node = shift
    for outer in e.facts.ancestors(shift):
        if not isinstance(outer, n.Binary) or outer.op not in ("&", "|", "^", "+"):
            break
        if not _has_integers(e, outer):
            break
        mask = e.type_of(outer.right if outer.left is inner else outer.left)
        if outer.op == "&" and 0 <= mask.low and mask.high <= t.MAX_INT:
            return not (e.options.exact and e.world.keeps_long)
        inner = outer
    return False


def _is_compared_with_zero(e: Emitter, node: n.Binary) -> bool:
    user = e.facts.parent_of[node]
    if not isinstance(user, n.Binary) or user.op not in ("==", "!="):
        return False
    other = literal_value(user.right if user.left is node else user.left)
    return (
        type(other) is int
        and other == 0
        and not e.type_of(node.left).may_be(t.INSTANCE)
    )


def _tidied(code: Expr, is_scalar: bool = False) -> Expr:
    """After `in`: a tuple for a list display, and Python's own set of constants."""
    if (parts := py.comparison_parts(code)) and parts[1] == "in":
        left, _, right = parts
        if isinstance(right, cst.List) and right.elements:
            return py.compare(left, "in", cst.Tuple(right.elements))
        if (
            isinstance(items := recognise.sole_argument(right, "Set"), cst.List)
            and is_scalar
        ):
            values = [each.value for each in items.elements]
            if values and all(map(py.is_constant, values)):
                return py.compare(left, "in", cst.Set(items.elements))
    return code


def _membership(e: Emitter, node: n.Binary) -> Expr:
    return _tidied(
        apply(e, "contains", e.values([node.right, node.left]), node),
        e.type_of(node.left).within(t.SCALAR),
    )


def _negated(e: Emitter, node: n.Binary, found: Expr) -> Expr:
    if py.comparison_parts(found) or not e.world.defines(
        e.type_of(node.right), "contains"
    ):
        return py.negate(found)
    return e.call("logical_not", found)


def unary(e: Emitter, node: n.Unary) -> Expr:
    if (test := logic.negation(e, node)) is not None:
        is_bool = py.is_negation(test) or isinstance(test, cst.Comparison)
        return test if is_bool else e.call("bool", test)
    return apply(e, UNARY_ROWS[node.op], [e.value(node.operand)], node)


def cast(e: Emitter, node: n.Cast) -> Expr | Value:
    if whole := whole_number(e, node):
        return whole
    if node.type_name in QUOTIENT_ROWS and (parts := quotient_operands(node.value)):
        if not e.type_of(parts[0]).has(t.INSTANCE):
            return apply(e, QUOTIENT_ROWS[node.type_name], e.values(parts), node)
    value = e.value(node.value)
    if node.type_name == "string" and not value.type.may_be(t.INSTANCE):
        return text.as_text(e, value)
    return Operation(e, e.table.require(Role.CAST, node.type_name), [value]).code(node)
