"""Calls whose named arguments do not fit. The script notices before it evaluates those."""

from __future__ import annotations

from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.codes import notes
from transpiler.emit.calls.arguments import callees, declarations_called
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.expressions.members import before_failing
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n

_Call = n.Call | n.New | n.Constructor


def refused_names(e: Emitter, node: _Call, callee: Value) -> Expr | None:
    """The error of a call that fits none of the functions that it can reach."""
    if not any(item.name for item in node.args) or any(x.spread for x in node.args):
        return None
    faults = [_fault(function, node.args) for function in _reached(e, node)]
    if not faults or not all(faults):
        return None
    e.note(notes.CERTAIN_FAULT, node, faults[0])
    positional = [item.value for item in node.args if not item.name]
    before_failing(e, *e.values(positional, [callee]))
    kind = py.keyword("name", py.string("ArgumentException"))
    return e.call("throw", e.call("ScriptError", py.string(faults[0]), kind))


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


def _fault(function: n.Function, args: list[n.Item]) -> str:
    free = function.parameters[sum(not item.name for item in args) :]
    for item in args:
        if item.name and not any(each.name == item.name for each in free):
            return f"no parameter `{item.name}` is left for this argument"
    required = [p for p in function.parameters if not (p.default or p.variadic)]
    filled = [parameter_for(function, args, item) for item in args]
    skipped = (
        p.name for p in required if p not in filled and len(args) >= len(required)
    )
    return next((f"`{name}` gets no argument" for name in skipped), "")
