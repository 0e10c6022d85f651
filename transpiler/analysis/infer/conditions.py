"""What a test tells about variables and fields on each of its two branches."""

from __future__ import annotations

import math

from transpiler.analysis.infer.guarding import learn_from_test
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
            if w.solver.defines(value.only(t.INSTANCE), "==", "!=", "equals"):
                return
            if holds == op.startswith("!"):
                w.narrow(w.path(subject), value.without(t.NULL))
                if isinstance(subject, n.Index) and types[subject.owner].within(t.MAP):
                    path = w.has_key_path(subject.owner, w.path(subject.index))
                    w.learn(path, types[subject.owner])
            else:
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
        case n.Attribute(name="empty", owner=owner) if not holds:
            w.learn(w.not_empty_path(owner), types[owner])
        case n.Name() | n.Attribute() | n.Index() | n.Assign() if holds:
            w.narrow(w.path(node), types[node].without(t.NULL))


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
