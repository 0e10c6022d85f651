"""Calls with `&` arguments: the callee returns the new values, or gets them in a `Ref`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.references import moving_parts
from transpiler.codes import notes
from transpiler.emit.assignment.targets import result_variable, store, target_code
from transpiler.emit.calls.arguments import (
    call_with,
    callees,
    declarations_called,
    evaluate_arguments,
    note_wrong_count,
    python_arguments,
)
from transpiler.emit.calls.wrong_names import refused_names
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.row_calls import Arg
from transpiler.emit.core.values import Value
from transpiler.emit.expressions import logic
from transpiler.emit.functions.definitions import returns_a_value
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_Call = n.Call | n.New | n.Constructor


def invoke(e: Emitter, node: _Call, callee: Value) -> Expr | Value:
    """Call something of the script's own, or of unknown origin."""
    scopes = callees(e, node)
    if refusal := refused_names(e, node, callee):
        return refusal
    note_wrong_count(e, node, scopes)
    if not e.facts.by_reference and not scopes:
        return call_with(e, node, callee)
    if (
        len(scopes) == 1
        and scopes[0] in e.analysis.returning
        and isinstance(node, n.Call)
    ):
        return _with_results(e, node, callee, scopes[0])
    marks = {item: _marks(e, node, item) for item in node.args}
    refused = [
        item
        for item in node.args
        if marks[item] == {True} and item not in e.facts.by_reference
    ]
    if not any(
        True in marks[item] for item in node.args if item in e.facts.by_reference
    ):
        if not refused:
            return call_with(e, node, callee)
    is_sure = all(marks[item] != {True, False} for item in node.args)

    def build(function: Value | None, args: Sequence[Arg]) -> Expr:
        assert function
        if is_sure or not isinstance(node, n.Call) or _is_bridged(e, node):
            return py.call(function.code, *python_arguments(e, node, args))
        return e.call("call_with_refs", function.code, *python_arguments(e, node, args))

    if any(item.spread for item in refused):
        return e.call("throw", py.string("a spread cannot fill a `&` parameter"))
    result = with_boxes(
        e,
        node,
        callee,
        build,
        {item: each for item, each in marks.items() if True in each},
    )
    if refused:
        e.note(
            notes.CERTAIN_FAULT,
            refused[0],
            reason := "a `&` parameter needs a variable, an item or a field",
        )
        e.fail(reason)
    return result


def _is_bridged(e: Emitter, node: n.Call) -> bool:
    name = getattr(node.callee, "name", "")
    return node.callee in e.facts.externals or (
        name.startswith("Try") and name not in e.facts.member_names
    )


def _has_out_rows(e: Emitter, node: n.Call) -> bool:
    name = node.callee.name if isinstance(node.callee, n.Attribute) else ""
    return name not in e.facts.member_names and any(
        row.out for row in e.table.named(Role.METHOD, name)
    )


def _marks(e: Emitter, node: _Call, item: n.Item) -> set[bool]:
    """For each possible callee, whether it takes this argument by reference."""
    action = e.world.actions.get(node)
    scopes = [s for s in callees(e, node) if s.function.body is not None]
    if not isinstance(node, n.Call):
        scopes = [
            s
            for s in scopes
            if isinstance(e.facts.parent_of.get(s.function), n.Constructor)
        ]
    parameters = [parameter_for(scope.function, node.args, item) for scope in scopes]
    marks = {
        parameter is not None and parameter.by_reference for parameter in parameters
    }
    if isinstance(node, n.Call) and _has_out_rows(e, node):
        return {item in e.facts.by_reference}
    if not action or (action.calls_unknown and not declarations_called(e, node)):
        marks |= {item in e.facts.by_reference, False}
    elif action.rows and scopes:
        marks.add(False)
    return marks or {False}


def _saved_paths(
    e: Emitter, node: _Call, items: Iterable[n.Item]
) -> dict[n.Expr, Value]:
    """Evaluate the owner and index of each once, for the read and the write-back."""
    return {
        part: e.save(e.value(part))
        for item in items
        for part in moving_parts(e.effects, node, item)
    }


def with_boxes(
    e: Emitter,
    node: _Call,
    callee: Value | None,
    build: Callable[[Value | None, Sequence[Arg]], Expr],
    marks: dict[n.Item, set[bool]] | None = None,
) -> Value:
    boxed = [
        item
        for item in node.args
        if item in e.facts.by_reference and (marks is None or item in marks)
    ]
    paths = _saved_paths(e, node, boxed)
    with e.substituting(paths):
        function, args = evaluate_arguments(e, node, callee or Value(py.NONE, t.NULL))
    values = [function, *(arg.value for arg in args)]
    boxes: dict[n.Item, Expr] = {}
    for place, arg in enumerate(args, 1):
        if arg.item in boxed:
            earlier = [
                i
                for i in range(place)
                if values[i].effects.conflicts_with(arg.value.effects)
            ]
            e.save_up_to(values, earlier)
            hint = e.describe(arg.value).removeprefix("old_")
            box = e.save(arg.value.coded(e.call("Ref", arg.value.code)), f"{hint}_ref")
            values[place], boxes[arg.item] = Value(box.code, t.ANY), box.code
    args = [
        replace(arg, value=value) for arg, value in zip(args, values[1:], strict=True)
    ]
    code = build(values[0] if callee else None, args)
    if boxes:
        message = "a `&` argument is passed in a `Ref` and copied back"
        e.note(
            notes.REFERENCE_BOX, node, message, "have the function return the new value"
        )
    result, is_used = py.NONE, False
    if isinstance(node, n.Expr) and not isinstance(e.facts.parent_of[node], n.ExprStmt):
        result, is_used = result_variable(e, node, "result"), True
    running = ir.assign(result, code) if is_used else ir.evaluate(code)
    with e.capture() as write_back, e.substituting(paths):
        for item in _in_parameter_order(e, node, list(boxes)):
            _write_back(
                e, item, boxes[item], is_sure=marks is None or marks[item] == {True}
            )
    if e.facts.may_be_caught(node) and marks is not None and write_back:
        e.emit(ir.Try([running], cleanup=write_back))
    else:
        e.emit(running, *write_back)
    return Value(result, e.type_of(node))


def _write_back(e: Emitter, item: n.Item, box: Expr, *, is_sure: bool) -> None:
    value = Value(py.attribute(box, "value"), e.stored_type(item.value))
    if is_sure:
        store(e, item.value, value)
    else:
        logic.branches(
            e,
            py.attribute(box, "taken"),
            lambda: store(e, item.value, value),
            lambda: None,
        )


def _in_parameter_order(e: Emitter, node: _Call, items: list[n.Item]) -> list[n.Item]:
    for scope in callees(e, node):
        found = [parameter_for(scope.function, node.args, item) for item in items]
        if all(found):
            places = {
                item: scope.function.parameters.index(p)
                for item, p in zip(items, found, strict=True)
                if p
            }
            return sorted(items, key=places.__getitem__)
    return items


def _with_results(e: Emitter, node: n.Call, callee: Value, scope: Scope) -> Value:
    items = _in_parameter_order(
        e, node, [item for item in node.args if item in e.facts.by_reference]
    )
    outputs = [each.parameter for each in e.analysis.returning[scope].outputs]
    unread = [
        x for x in items if parameter_for(scope.function, node.args, x) in outputs
    ]
    with e.substituting(_saved_paths(e, node, items)):
        code = call_with(e, node, callee, without=unread)
        return _assigning_results(e, node, code, scope, items)


def _assigning_results(
    e: Emitter, node: n.Call, code: Expr, scope: Scope, items: Sequence[n.Item]
) -> Value:
    returned = e.analysis.returning[scope]
    is_used = not isinstance(e.facts.parent_of.get(node), n.ExprStmt)
    if is_used and returns_a_value(e, scope):
        if all(item.value in e.analysis.unread_outputs for item in items):
            first = py.subscript(code, py.literal(0))
            return Value(first, e.type_of(node), e.effects.of(node), node)
    result: Expr = py.NONE
    targets: list[Expr] = []
    if returns_a_value(e, scope):
        is_tested = getattr(e.facts.parent_of.get(node), "test", None) is node
        hint = "ok" if is_tested else e.describe(Value(code, t.ANY, node=node))
        targets.append(result_variable(e, node, hint) if is_used else py.name("_"))
        result = targets[0] if is_used else py.NONE
    later: list[tuple[n.Expr, Value]] = []
    for item, symbol in zip(items, returned.references, strict=True):
        stored = e.stored_type(item.value)
        is_result = is_used and symbol is returned.echoed
        if later or is_result or (target := target_code(e, item.value, stored)) is None:
            target = py.name(e.fresh("value"))
            later.append((item.value, Value(target, stored)))
            result = target if is_result else result
        targets.append(target)
    e.emit(ir.assign(targets[0] if len(targets) == 1 else py.tuple_of(targets), code))
    for place, value in later:
        store(e, place, value)
    return Value(result, e.type_of(node))
