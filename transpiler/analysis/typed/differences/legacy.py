"""The defects that only 0.9.9 has."""

from __future__ import annotations

from collections.abc import Iterator

from transpiler.analysis.typed.differences.collections import keyed_uses
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.options import LEGACY_DIALECT
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import MAX_INT

# The node, what the interpreter does there, and what the Python does.
_Found = Iterator[tuple[n.Node, str, str]]


def _collections(s: Survey) -> _Found:
    for node, _, container, sought in s.searches():
        held, value = s.type_of(container), s.type_of(sought)
        if held.has(t.COLLECTION) and value.has(t.STRING):
            yield node, "searches the text of the collection", "tests membership"
        elif held.has(t.MAP) or (held.has(t.COLLECTION) and value.has(t.INSTANCE)):
            yield node, "fails on this search", "tests membership"
    for node, _, left, right in s.operations("==", "!="):
        if s.type_of(left).has(t.SET) and s.type_of(right).has(t.SET):
            yield node, "compares sets by identity", "compares their items"
    for use, table, key in keyed_uses(s):
        if table and s.type_of(key).has(t.LIST):
            yield use, "tells lists apart by identity as keys", "goes by their items"
    for call in s.methods("clone", "sort", "inverse"):
        cloned = s.type_of(call.receiver).only(t.COLLECTION)
        if call.name == "clone" or cloned.has(t.LIST):
            if cloned.has(t.MAP) or s.solver.items(cloned).has(t.MAP):
                yield call.node, "replaces a cloned map's values by its keys", "does not"
    for call in s.methods("eachIndex", on=t.LIST):
        yield call.node, "always fails on `eachIndex`", "runs it"


def _numbers(s: Survey) -> _Found:
    for node, _, left, right in s.operations("<", "<=", ">", ">="):
        both = s.type_of(left) | s.type_of(right)
        if both.has(t.RATIONAL) and not both.has(t.FLOAT | t.DECIMAL):
            yield node, "fails on ordering a rational", "compares it"
    for node, _, left, right in s.operations("/"):
        if (s.type_of(left) | s.type_of(right)).within(t.INT):
            if s.type_of(left).constant == 0:
                yield node, "leaves zero over an int as a rational", "gives the int 0"
    for node, _, left, right in s.operations("+", "-", "*"):
        terms = [_denominator(s, each) for each in (left, right)]
        if terms[0] * terms[1] > MAX_INT:
            yield node, "wraps the terms of a rational around", "is exact"
    for step in s.nodes(n.Step):
        if step.op == "++" and MAX_INT in s.origins.constants(step.target, t.INT):
            yield step, "wraps around past `MAXINT`", "gives a long"
    for literal in s.nodes(n.Literal):
        digits = literal.text.lower().removeprefix("0x")
        if literal.kind == "long" and digits != literal.text.lower() and digits >= "8":
            yield literal, "reads the top bit of this literal as a sign", "does not"


def _denominator(s: Survey, node: n.Expr) -> int:
    if isinstance(node, n.Binary) and node.op == "/":
        divisor = s.type_of(node.right)
        if divisor.within(t.INT) and divisor.is_constant:
            return abs(int(divisor.constant))
    return 1


def _others(s: Survey) -> _Found:
    for node in s.nodes(n.Attribute):
        user, owner = s.facts.parent_of[node], s.type_of(node.owner)
        if isinstance(user, n.Call) and user.callee is node:
            continue
        if node.optional and owner.has(t.NULL):
            yield node, "fails on `?.` of null unless it is a call", "gives null"
        symbol = s.facts.symbol_of.get(node.owner)
        is_method = any(
            (member := cls.find(node.name)) and isinstance(member.node, n.Method)
            for cls in s.facts.classes.values()
            if cls in owner.refs
        )
        if is_method and symbol and len(symbol.writes) > 1:
            yield node, "reads the variable again at each call", "keeps the first object"
    for pattern in s.nodes(n.LogicPattern):
        match pattern:
            case n.LogicPattern(
                op="and",
                left=n.ValuePattern(value=low),
                right=n.ValuePattern(value=high),
            ) if (
                low.kind != high.kind
            ):
                yield pattern, "misreads a range with bounds of two types", "does not"


def _defects(s: Survey) -> None:
    if any(unit.dialect == LEGACY_DIALECT for unit in s.facts.units):
        for node, interpreter, python in (*_collections(s), *_numbers(s), *_others(s)):
            if s.is_legacy(node):
                s.defect(node, interpreter, python)


CHECKS: list[Check] = [_defects]
