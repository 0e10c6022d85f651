"""What a test tells about variables and fields on each of its two branches."""

from __future__ import annotations

import math

from transpiler.analysis.infer.guarding import DIFFERENCES, learn_from_test
from transpiler.analysis.infer.measures import sign_of_type
from transpiler.analysis.infer.paths import changes_nothing, runs_code
from transpiler.analysis.infer.patterns import match_is
from transpiler.analysis.infer.state import State, merged
from transpiler.analysis.infer.walker import Walker
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
# What `x == null` also accepts: zero, false and the empty string.
LIKE_NULL = t.NULL | t.BOOL | t.REAL | t.STRING | t.ANY


def branch(w: Walker, node: n.Expr) -> tuple[State, State]:
    """Evaluate a condition; give the states in which it holds and in which it fails."""
    types = w.solver.types
    match node:
        case n.Unary(op="!", operand=operand):
            holds, fails = branch(w, operand)
            types[node] = t.BOOL
            return fails, holds
        case n.Binary(op="&&", left=left, right=right):
            w.state, short = branch(w, left)
            holds, fails = branch(w, right)
            types[node] = types[left] | types[right]
            return holds, merged(fails, short)
        case n.Binary(op="||", left=left, right=right):
            short, w.state = branch(w, left)
            holds, fails = branch(w, right)
            types[node] = types[left].without(t.NULL) | types[right]
            return merged(holds, short), fails
        case n.Is():
            types[node] = t.BOOL
            return match_is(w, node)
    w.value(node)
    if isinstance(node, n.Literal) and node.kind == "bool":
        live, dead = w.state, w.state.copy(dead=True)
        return (live, dead) if node.value else (dead, live)
    holds, fails = w.state, w.state.copy()
    w.state = fails
    _learn(w, node, False)
    w.state = holds
    _learn(w, node, True)
    return holds, fails


def _learn(w: Walker, node: n.Expr, holds: bool) -> None:
    types = w.solver.types
    learn_from_test(w, node, holds)
    match node:
        case n.Binary(op="in" | "not in" | "contains" as op, left=left, right=right):
            owner, key = (left, right) if op == "contains" else (right, left)
            if holds != (op == "not in") and types[owner].without(t.NULL).within(t.MAP):
                w.learn(w.has_key_path(owner, w.path(key)), types[owner])
        case n.Binary(
            op="==" | "!=" | "===" | "!==" as op, left=left, right=right
        ) if _is_null(left) or _is_null(right):
            subject = right if _is_null(left) else left
            value = types[subject]
            if holds == op.startswith("!"):
                if not runs_code(w.solver, node) or _is_own_variable(w, subject):
                    _learn_present(w, subject)
            elif not w.solver.defines(value.only(t.INSTANCE), "==", "!=", "equals"):
                w.narrow(
                    w.path(subject),
                    value.only(LIKE_NULL if len(op) == 2 else t.NULL | t.ANY),
                )
        case n.Binary(op=op, left=left, right=right) if op in _NEGATED:
            op = op if holds else _NEGATED[op]
            if types[left].within(t.INTEGER) and types[right].within(t.INTEGER):
                if _leaves_alone(right):
                    _bound(w, left, op, types[right])
                _bound(w, right, _MIRRORED[op], types[left])
            elif _fails_for_null(types[left], op, types[right]):
                if changes_nothing(w.solver, node):
                    _learn_present(w, left)
        case n.Attribute(name="empty", owner=owner) if not holds:
            w.learn(w.not_empty_path(owner), types[owner])
        case n.Name() | n.Attribute() | n.Index() | n.Assign() if holds:
            w.narrow(w.path(node), types[node].without(t.NULL))


def _learn_present(w: Walker, node: n.Expr) -> None:
    types = w.solver.types
    w.narrow(w.path(node), types[node].without(t.NULL))
    if isinstance(node, n.Index) and types[node.owner].within(t.MAP):
        w.learn(w.has_key_path(node.owner, w.path(node.index)), types[node.owner])


def _is_own_variable(w: Walker, node: n.Expr) -> bool:
    symbol = w.facts.symbol_of.get(node) if isinstance(node, n.Name) else None
    return symbol is not None and w.is_tracked(symbol)


def _fails_for_null(value: Type, op: str, other: Type) -> bool:
    """Null counts as zero next to a number, so `x > 0` shows that `x` is not null."""
    if not value.has(t.NULL) or not value.without(t.NULL).within(t.REAL):
        return False
    sign = sign_of_type(other)
    return other.within(t.REAL) and not sign.negated & DIFFERENCES[op]


def _is_null(node: n.Expr) -> bool:
    return isinstance(node, n.Literal) and node.kind == "null"


def _leaves_alone(node: n.Expr) -> bool:
    """Whether evaluating it cannot have changed what was evaluated just before."""
    return not any(
        isinstance(each, n.Assign | n.Step | n.Call | n.New) for each in n.walk(node)
    )


def _bound(w: Walker, node: n.Expr, op: str, other: Type) -> None:
    value = w.solver.types[node]
    low, high = {
        "<": (-math.inf, other.high - 1),
        "<=": (-math.inf, other.high),
        ">": (other.low + 1, math.inf),
        ">=": (other.low, math.inf),
        "==": (other.low, other.high),
        "!=": (value.low + (value.low == other.low == other.high), math.inf),
    }[op]
    low, high = max(low, value.low), min(high, value.high)
    if isinstance(node, n.Attribute) and node.name == "size" and low >= 1:
        w.learn(w.not_empty_path(node.owner), w.solver.types[node.owner])
    elif low <= high and (low, high) != (value.low, value.high):
        w.narrow(w.path(node), value.between(low, high))


def filter_call(w: Walker) -> n.Call | None:
    """The `items.where(...)` whose one-line test is at work."""
    scope, facts = w.scope, w.facts
    if not (scope.is_immediate and scope.function.is_expression and scope.parameters):
        return None
    match facts.parent_of.get(facts.parent_of[facts.parent_of[scope.function]]):
        case n.Call(callee=n.Attribute(name="where", optional=False) as callee) as call:
            is_plain = w.solver.types[callee.owner].without(t.NULL).within(t.LIST)
            return call if is_plain and not scope.parameters[0].writes else None
    return None


def filtering(w: Walker, call: n.Call, test: n.Expr) -> Type:
    """Evaluate the test, and note whether it lets a null item through."""
    w.state, fails = branch(w, test)
    w.drops_null[call] = not w.read(w.scope.parameters[0]).has(t.NULL)
    w.state = merged(w.state, fails)
    return w.solver.types[test]
