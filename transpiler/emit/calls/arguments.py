"""Passing arguments to a function of the script, or to one that is not known."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import combinations

import libcst as cst

from transpiler.analysis.resolve.classes import classes_of
from transpiler.analysis.resolve.symbols import Scope, SymbolKind
from transpiler.codes import notes
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.row_calls import Arg
from transpiler.emit.core.values import Value
from transpiler.emit.expressions.displays import commented_call, evaluate_items
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n


def callees(e: Emitter, node: n.Node) -> list[Scope]:
    action = e.world.actions.get(node)
    found = list(action.callees) if action else []
    # An argument that escapes adds its own methods to what the call may run.
    if declared := declarations_called(e, node):
        return [s for s in found if e.facts.parent_of.get(s.function) in declared]
    return found


def declarations_called(e: Emitter, node: n.Node) -> Sequence[n.Node]:
    """For a call of a function by its own name."""
    symbol = e.facts.symbol_of.get(node.callee) if isinstance(node, n.Call) else None
    return symbol.declarations if symbol and symbol.kind is SymbolKind.FUNCTION else ()


def note_wrong_count(
    e: Emitter, node: n.Call | n.New | n.Constructor, scopes: Sequence[Scope]
) -> None:
    """Warn of a call whose arguments fit none of the functions that it can reach."""
    action = e.world.actions.get(node)
    if not action or action.rows or any(item.spread for item in node.args):
        return
    if action.calls_unknown and not declarations_called(e, node):
        return
    functions = [s.function for s in scopes]
    if not isinstance(node, n.Call):
        functions = [
            x for x in functions if isinstance(e.facts.parent_of.get(x), n.Constructor)
        ]
    elif not all(x.name == getattr(node.callee, "name", None) for x in functions):
        return
    counts = {_counts(each) for each in functions}
    given = len(node.args)
    if len(counts) == 1 and not any(low <= given <= high for low, high in counts):
        [(low, high)] = counts
        wanted = f"at least {low}" if given < low else f"at most {high}"
        message = (
            f"this call has {given} argument{'s' * (given != 1)}, and needs {wanted}"
        )
        e.note(notes.CERTAIN_FAULT, node, message)


def _counts(function: n.Function) -> tuple[int, float]:
    """The fewest and the most arguments that it takes."""
    parameters = function.parameters
    fewest = sum(not (each.default or each.variadic) for each in parameters)
    return fewest, math.inf if any(x.variadic for x in parameters) else len(parameters)


def in_order_of(
    e: Emitter, signatures: Iterable[Sequence[str]], items: Sequence[n.Item]
) -> list[n.Item]:
    """The script evaluates named arguments in the order of the parameters."""
    named = [item for item in items if item.name]
    if not any(e.analysis.failures.are_ordered(*x) for x in combinations(named, 2)):
        return list(items)
    for order in signatures:
        if all(item.name in order for item in named):
            return sorted(
                items, key=lambda item: order.index(item.name) if item.name else -1
            )
    return list(items)


def in_evaluation_order(
    e: Emitter, node: n.Node, items: Sequence[n.Item]
) -> list[n.Item]:
    signatures = (
        [parameter.name for parameter in scope.function.parameters]
        for scope in reversed(callees(e, node))
    )
    return in_order_of(e, signatures, items)


def evaluate_arguments(
    e: Emitter,
    node: n.Call | n.New | n.Constructor,
    callee: Value,
    without: Sequence[n.Item] = (),
) -> tuple[Value, list[Arg]]:
    items = in_evaluation_order(e, node, [x for x in node.args if x not in without])
    callee, *values = evaluate_items(e, items, [callee])
    return callee, [
        Arg(value, item.name, item) for value, item in zip(values, items, strict=True)
    ]


def _keyword(e: Emitter, node: n.Node, name: str) -> str:
    parameters = (each for scope in callees(e, node) for each in scope.parameters)
    spellings = {e.names.of(each) for each in parameters if each.name == name}
    return spellings.pop() if len(spellings) == 1 else e.names.argument(name)


def python_arguments(
    e: Emitter, node: n.Node, args: Sequence[Arg]
) -> list[Expr | cst.Arg]:
    classes = (
        classes_of(e.facts, e.facts.symbol_of.get(node))
        if isinstance(node, n.New)
        else []
    )
    # A record's parameters are its members.
    is_record = any(cls.is_record for cls in classes)
    spell = e.names.public if is_record else partial(_keyword, e, node)
    return [
        py.keyword(spell(arg.name), arg.value.code) if arg.name else arg.value.code
        for arg in args
    ]


def call_with(
    e: Emitter,
    node: n.Call | n.New | n.Constructor,
    callee: Value,
    first: Expr | None = None,
    without: Sequence[n.Item] = (),
) -> Expr:
    callee, args = evaluate_arguments(e, node, callee, without)
    items = [arg.item for arg in args if arg.item]
    return commented_call(
        e,
        callee.code,
        items,
        [*filter(None, [first]), *python_arguments(e, node, args)],
    )
