"""Conditions, and the operators that may skip an operand."""

from __future__ import annotations

from collections.abc import Callable

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.typed.effects import combined
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import with_default
from transpiler.emit.core.row_calls import operate
from transpiler.emit.core.values import Sink, Value, is_cheap
from transpiler.emit.expressions.inner_comments import between_operands
from transpiler.emit.expressions.text import as_text
from transpiler.emit.python import ir, py, recognise, tidy
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_HAS_TRUTH = t.NULL | t.BOOL | t.NUMBER
_CAN_BE_EMPTY = t.STRING | t.BLOB | t.COLLECTION.without(t.TUPLE)
_NEVER_FALSE = t.DATE | t.INSTANCE | t.OBJECT | t.CLOSURE
_ORDERED = t.INTEGER | t.DECIMAL | t.RATIONAL | t.STRING | t.DATE | t.DURATION


def truth(e: Emitter, value: Value) -> Expr:
    test = as_condition(operate(e, Role.SYNTAX, "condition", value, node=value.node))
    match value.node:
        case n.Attribute(name="size", owner=owner) if e.type_of(owner).within(
            t.COLLECTION
        ):
            return recognise.sole_argument(test, "len") or test
    return test


def as_condition(code: Expr) -> Expr:
    """`len(x) > 0` as `x`, and the like."""
    if inner := recognise.sole_argument(code, "bool"):
        return inner
    if not (parts := py.comparison_parts(code)):
        return code
    left, symbol, right = parts
    if (sized := recognise.sole_argument(left, "len")) and py.integer_value(right) == 0:
        if symbol in ("==", "!=", ">"):
            return py.logical_not(sized) if symbol == "==" else sized
    if is_search(left) and py.is_name(right, "None"):
        return left if symbol == "is not" else py.logical_not(left)
    return code


def is_search(code: Expr) -> bool:
    return recognise.calls(code, "re.search", "re.fullmatch", "re.match")


def any_condition(e: Emitter, node: n.Expr) -> Expr:
    test = truth(e, e.value(node))
    if isinstance(node, n.Binary):
        return ordered(test, e.type_of(node.left) | e.type_of(node.right))
    return test


def negation(e: Emitter, node: n.Unary) -> Expr | None:
    if node.op == "!" and e.type_of(node.operand).within(t.BOOL):
        return opposite(e, node.operand)
    return None


def opposite(e: Emitter, node: n.Expr) -> Expr:
    """The condition that a node is false."""
    return py.negate(e.test(node))


def ordered(test: Expr, operands: t.Type) -> Expr:
    """Mark a comparison that can be turned round, given the types of its operands."""
    if isinstance(test, cst.Comparison) and operands.within(_ORDERED) and not test.lpar:
        return py.TotalOrder(test.left, test.comparisons)
    return test


def _chained(left: Expr, right: Expr) -> Expr | None:
    """`a <= x and x < b` as `a <= x < b`."""
    first, second = py.comparison_parts(left), py.comparison_parts(right)
    if (
        not first
        or not second
        or first[1] not in py.FLIPPED
        or second[1] not in ("<", "<=")
    ):
        return None
    if first[1] in (">", ">=") and recognise.is_path(first[2]):
        first = first[2], first[1].replace(">", "<"), first[0]
    if (
        first[1][0] != "<"
        or not recognise.is_path(second[0])
        or not first[2].deep_equals(second[0])
    ):
        return None
    links = [*py.compare(*first).comparisons, *py.compare(*second).comparisons]
    return py.compare(*first).with_changes(comparisons=links)


def _listed(left: Expr, right: Expr, single: str, several: str) -> Expr | None:
    """`x == 1 or x == 2` as `x in (1, 2)`."""
    first, second = py.comparison_parts(left), py.comparison_parts(right)
    if not (first and second and second[1] == single and py.is_constant(second[2])):
        return None
    if not recognise.is_path(first[0]) or not first[0].deep_equals(second[0]):
        return None
    if first[1] == single and py.is_constant(first[2]):
        return py.compare(first[0], several, py.tuple_of([first[2], second[2]]))
    if first[1] == several and isinstance(first[2], cst.Tuple):
        known = [each.value for each in first[2].elements]
        return py.compare(first[0], several, py.tuple_of([*known, second[2]]))
    return None


def _are_literal_bounds(*tests: Expr) -> bool:
    """Such tests of a variable can be made in either order."""
    parts = map(py.comparison_parts, tests)
    return all(
        each and isinstance(each[0], cst.Name) and py.integer_value(each[2]) is not None
        for each in parts
    )


def both(left: Expr, right: Expr) -> Expr:
    match left:
        case cst.BooleanOperation(earlier, cst.And(), last, lpar=[]):
            if chain := _chained(last, right):
                return py.all_of(earlier, chain)
    return (
        _chained(left, right)
        or (_are_literal_bounds(left, right) and _chained(right, left))
        or _listed(left, right, "!=", "not in")
        or py.all_of(left, right)
    )


def either(left: Expr, right: Expr) -> Expr:
    match left, right:
        case cst.Call(args=[one, known]), cst.Call(args=[other, more]) if (
            all(recognise.calls(each, "isinstance") for each in (left, right))
            and recognise.is_path(one.value)
            and one.value.deep_equals(other.value)
        ):
            return py.call(left.func, one, py.binary(known.value, "|", more.value))
    return _listed(left, right, "==", "in") or py.any_of(left, right)


class _Flag(cst.Name):
    """The variable that holds the outcome of a `&&` or `||` which needs statements."""


def _short_circuit(
    e: Emitter, node: n.Binary, left: Expr, translate: Callable[[n.Expr], Expr]
) -> Expr:
    with e.capture(indent=1) as statements, e.one_expression():
        right = translate(node.right)
    if not statements and not e.effects.of(node).is_pure:
        code = (py.all_of if node.op == "&&" else py.any_of)(left, right)
        return between_operands(e, node, code)
    if not statements:
        code = both(left, right) if node.op == "&&" else either(left, right)
        return between_operands(e, node, code)
    # An inner `&&` or `||` has its flag already, and one serves both.
    is_flag = isinstance(right, _Flag)
    result = right if is_flag else _Flag(e.fresh("holds"))
    e.emit(ir.assign(result, left))
    goes_on = result if node.op == "&&" else py.logical_not(result)
    e.emit(
        ir.If([*statements, *([] if is_flag else [ir.assign(result, right)])], goes_on)
    )
    return result


def logical_condition(e: Emitter, node: n.Binary) -> Expr | None:
    if node.op not in ("&&", "||"):
        return None
    return _short_circuit(e, node, e.test(node.left), e.test)


def logical(e: Emitter, node: n.Binary) -> Expr:
    """`&&` and `||` give one of their operands."""
    if e.type_of(node.left).within(_HAS_TRUTH):
        left = e.value(node.left)
        truth(e, left)
        return _short_circuit(e, node, left.code, e.code)
    first = e.reusable(e.value(node.left))

    def pick(sink: Sink) -> None:
        arms = [lambda: e.deliver(node.right, sink), lambda: sink(first)]
        branches(e, truth(e, first), *(arms if node.op == "&&" else arms[::-1]))

    if (right := e.attempt(lambda: e.code(node.right))) is None:
        return e.delivered(node, pick, "result").code
    then, otherwise = (right, first.code) if node.op == "&&" else (first.code, right)
    return py.conditional(truth(e, first), then, otherwise)


def branches(
    e: Emitter, test: Expr, then: Callable[[], object], otherwise: Callable[[], object]
) -> None:
    with e.capture(indent=1) as first, e.one_expression(False):
        then()
    with e.capture(indent=1) as second, e.one_expression(False):
        otherwise()
    if not ir.never_falls_through(first) and ir.is_a(ir.last_of(second), cst.Raise):
        test, first, second = py.negate(test), second, first
    e.emit(*tidy.branch(test, first, second))


def conditional(e: Emitter, node: n.Conditional) -> Expr | Value:
    test = e.test(node.test)
    arms = None
    if e.wants_one_expression or not _has_throw(node):
        arms = e.attempt(lambda: (e.code(node.then), e.code(node.otherwise)))
    if arms:
        return py.conditional(test, *arms)
    return e.delivered(node, lambda sink: _choose(e, test, node, sink), "choice")


def _has_throw(node: n.Expr) -> bool:
    if isinstance(node, n.Conditional):
        return _has_throw(node.then) or _has_throw(node.otherwise)
    return isinstance(node, n.ThrowExpr)


def _choose(e: Emitter, test: Expr, node: n.Conditional, sink: Sink) -> None:
    branches(
        e,
        test,
        lambda: e.deliver(node.then, sink),
        lambda: e.deliver(node.otherwise, sink),
    )


def deliver_conditional(e: Emitter, node: n.Conditional, sink: Sink) -> bool:
    test = e.test(node.test)
    is_plain = not _has_throw(node) and sink != e.discard
    if is_plain and (
        arms := e.attempt(lambda: (e.code(node.then), e.code(node.otherwise)))
    ):
        sink(
            Value(
                py.conditional(test, *arms), e.type_of(node), e.effects.of(node), node
            )
        )
    else:
        _choose(e, test, node, sink)
    return True


def is_empty(e: Emitter, value: Value) -> Expr:
    """The test of `??`."""
    if value.type.within(t.NULL | _CAN_BE_EMPTY):
        return py.logical_not(value.code)
    if not value.type.may_be(_CAN_BE_EMPTY):
        return py.is_none(value.code)
    return e.call("is_empty", value.code)


def coalesce(e: Emitter, node: n.Binary) -> Expr | Value:
    left = e.value(node.left)
    right = None
    if e.wants_one_expression or not isinstance(node.right, n.ThrowExpr):
        right = e.attempt(lambda: e.value(node.right))
    if right is None:
        return e.delivered(
            node, lambda sink: _coalesce_into(e, left, node.right, sink), "value"
        )
    return coalesced(e, left, right)


def coalesced(e: Emitter, left: Value, right: Value) -> Expr:
    is_zero = left.type.within(t.NULL | t.INT) and py.integer_value(right.code) == 0
    is_zero |= left.type.within(t.NULL | t.BOOL) and py.is_name(right.code, "False")
    never_empty = (
        not left.type.may_be(_CAN_BE_EMPTY) or recognise.string_value(right.code) == ""
    )
    can_run_early = is_cheap(right) and not e.may_raise(right)
    if never_empty and can_run_early and (code := with_default(e, left, right.code)):
        if left.type.within(t.NULL | t.STRING) or not left.type.may_be(_CAN_BE_EMPTY):
            return code
    if is_zero or left.type.within(t.NULL | _CAN_BE_EMPTY | _NEVER_FALSE):
        return py.any_of(left.code, right.code)
    if is_cheap(left):
        return py.conditional(py.negate(is_empty(e, left)), left.code, right.code)
    if can_run_early:
        return e.call("coalesce", left.code, right.code)
    left = e.save(left)
    return py.conditional(py.negate(is_empty(e, left)), left.code, right.code)


def _coalesce_into(e: Emitter, left: Value, right: n.Expr, sink: Sink) -> None:
    tested = left
    if not recognise.is_simple(left.code):
        name = e.fresh("value" if isinstance(left.node, n.Index) else e.describe(left))
        tested, left = left.coded(py.walrus(name, left.code)), Value(
            py.name(name), left.type
        )
    present = Value(left.code, left.type.without(t.NULL) or t.ANY)
    branches(
        e, is_empty(e, tested), lambda: e.deliver(right, sink), lambda: sink(present)
    )


def deliver_coalesce(e: Emitter, node: n.Binary, sink: Sink) -> bool:
    if node.op != "??":
        return False
    left = e.value(node.left)
    if (
        _has_throw(node.right)
        or sink == e.discard
        or not (right := e.attempt(lambda: e.value(node.right)))
    ):
        _coalesce_into(e, left, node.right, sink)
    else:
        effects = combined([left.effects, right.effects])
        sink(Value(coalesced(e, left, right), e.type_of(node), effects, node))
    return True


def guarded_effect(e: Emitter, node: n.Binary) -> bool:
    """`ok && act();` is an `if`."""
    if node.op not in ("&&", "||"):
        return False
    test = e.test(node.left) if node.op == "&&" else opposite(e, node.left)
    branches(e, test, lambda: e.perform(node.right), lambda: None)
    return True


def not_empty(e: Emitter, node: n.NotEmpty) -> Expr:
    return e.call("not_empty", e.code(node.value))


def throw_expression(e: Emitter, node: n.ThrowExpr) -> Expr:
    return e.call("throw", e.code(node.value))


def deliver_throw(e: Emitter, node: n.ThrowExpr, sink: Sink) -> bool:
    throw(e, node)
    return True


def _is_in_a_cleanup(e: Emitter, node: n.Node) -> bool:
    """There a bare `raise` means the error on its way out, not the one that was caught."""
    for outer in e.facts.ancestors(node):
        statement = e.facts.parent_of.get(outer)
        if isinstance(statement, n.Try) and outer is not statement.body:
            return outer is statement.cleanup
    return False


def throw(e: Emitter, node: n.Throw | n.ThrowExpr) -> None:
    caught = e.frame.handlers[-1][1] if e.frame.handlers else None
    if (
        caught
        and e.facts.symbol_of.get(node.value) is caught
        and isinstance(node.value, n.Name)
        and not _is_in_a_cleanup(e, node)
    ):
        return e.emit(ir.raise_())
    value = e.value(node.value)
    classes = [cls for cls in classes_in(value.type) if cls.is_error]
    if value.type.within(t.INSTANCE) and len(classes) == len(value.type.refs):
        error = value.code
    elif not classes and not value.type.is_unknown:
        error = e.call("ScriptError", as_text(e, value))
    else:
        error = e.call("as_error", value.code)
    e.emit(ir.raise_(error, e.cause()))
