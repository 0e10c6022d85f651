"""Calls whose arguments do not fit. The script notices before it evaluates named ones."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from addyrt._errors import ARGUMENT, WRONG_ARGUMENT_COUNT
from transpiler.codes import notes
from transpiler.emit.calls.arguments import callees, declarations_called
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.expressions.members import before_failing
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role, Row
from transpiler.syntax import nodes as n
from transpiler.types.lattice import NO_CONSTANT

_Call = n.Call | n.New | n.Constructor


class _Signature(NamedTuple):
    names: list[str]
    needed: int  # how many of the first have no default


def refused_names(e: Emitter, node: _Call, callee: Value) -> Expr | None:
    """The error of a call that fits none of the functions that it can reach."""
    signatures = (
        _Signature(
            [each.name for each in function.parameters],
            sum(not (each.default or each.variadic) for each in function.parameters),
        )
        for function in _reached(e, node)
    )
    return _refused(e, node, signatures, [callee])


def refused_by_builtin(e: Emitter, node: n.Call, row: Row) -> Expr | None:
    if row.role is not Role.FUNCTION:
        return None
    signature = _Signature(
        [each.name for each in row.parameters],
        sum(x.default is NO_CONSTANT and not x.variadic for x in row.parameters),
    )
    is_plain = not any(item.name or item.spread for item in node.args)
    most = math.inf if any(x.variadic for x in row.parameters) else len(row.parameters)
    if is_plain and not signature.needed <= len(node.args) <= most:
        message = f"`{row.name}` does not take this number of arguments"
        return _raising(e, node, message, WRONG_ARGUMENT_COUNT, [])
    return _refused(e, node, [signature], [])


def refused_by_exception(e: Emitter, node: n.New | n.Constructor) -> Expr | None:
    return _refused(e, node, [_Signature(["name", "msg"], 1)], [])


def _refused(
    e: Emitter, node: _Call, signatures: Iterable[_Signature], before: list[Value]
) -> Expr | None:
    if not any(item.name for item in node.args) or any(x.spread for x in node.args):
        return None
    faults = {_fault(each, node.args) for each in signatures}
    if len(faults) != 1 or not (fault := faults.pop()):
        return None
    return _raising(e, node, *fault, before)


def _raising(
    e: Emitter, node: _Call, message: str, name: str, before: list[Value]
) -> Expr:
    e.note(notes.CERTAIN_FAULT, node, message)
    positional = [item.value for item in node.args if not item.name]
    before_failing(e, *e.values(positional, before))
    kind = py.keyword("name", py.string(name))
    return e.call("throw", e.call("ScriptError", py.string(message), kind))


def _reached(e: Emitter, node: _Call) -> list[n.Function]:
    """None unless all are known."""
    action = e.world.actions.get(node)
    functions = [scope.function for scope in callees(e, node)]
    if declarations_called(e, node):
        return functions
    if not action or action.calls_unknown or action.rows:
        return []
    if isinstance(node, n.Call):
        return functions
    return [x for x in functions if isinstance(e.facts.parent_of.get(x), n.Constructor)]


def _fault(signature: _Signature, args: list[n.Item]) -> tuple[str, str] | None:
    """The message and the name of the error."""
    names, needed = signature
    named = [item.name for item in args if item.name]
    filled = len(args) - len(named)
    for name in named:
        if name not in names[filled:]:
            return f"no parameter `{name}` is left for this argument", ARGUMENT
    if len(args) < needed:
        return f"this call needs at least {needed} arguments", WRONG_ARGUMENT_COUNT
    for name in names[filled:needed]:
        if name not in named:
            return f"`{name}` gets no argument", ARGUMENT
    return None
