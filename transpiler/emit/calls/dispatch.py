"""Calls of functions, methods and built-ins."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import libcst as cst

from transpiler.analysis.infer.members import Targets, surely_has
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.classes import Member, MemberKind
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.typed.plain_collections import is_new_stack
from transpiler.emit.calls import collection_methods, ref_arguments
from transpiler.emit.calls.arguments import call_with, evaluate_arguments, in_order_of
from transpiler.emit.calls.callbacks import Receiver
from transpiler.emit.calls.wrong_names import refused_by_builtin
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.own_text import uses_format
from transpiler.emit.core.row_calls import Arg, Operation
from transpiler.emit.core.values import Value
from transpiler.emit.expressions import logic, members, text
from transpiler.emit.expressions.displays import evaluate_items
from transpiler.emit.expressions.null_asserts import not_null
from transpiler.emit.functions.closures import inline_call
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_TEXT_FUNCTIONS: dict[str, Callable[[Emitter, Sequence[n.Item]], Expr | None]] = {
    "print": lambda e, args: text.printed(e, args, ends_line=False),
    "println": lambda e, args: text.printed(e, args, ends_line=True),
    "format": text.formatted,
}
_Built = Expr | Value | Operation


def call(e: Emitter, node: n.Call) -> Expr | Value:
    built = _call(e, node)
    return built.code(node) if isinstance(built, Operation) else built


def call_statement(e: Emitter, node: n.Call) -> bool:
    callee = node.callee
    if collection_methods.as_loop(e, node):
        return True
    if isinstance(callee, n.Attribute) and callee.optional:
        owner = e.reusable(e.value(callee.owner))
        present = Value(owner.code, owner.type.without(t.NULL) or t.ANY)
        test = py.is_not_none(owner.code)
        logic.branches(
            e,
            test,
            lambda: _finish(e, node, _method(e, node, callee, present)),
            lambda: None,
        )
    else:
        _finish(e, node, _call(e, node))
    return True


def _finish(e: Emitter, node: n.Call, built: _Built) -> None:
    if isinstance(built, Operation):
        e.emit(built.statement(node))
    else:
        e.discard(built if isinstance(built, Value) else Value(built, t.ANY))


def _call(e: Emitter, node: n.Call) -> _Built:
    callee = node.callee
    if isinstance(callee, n.Attribute):
        return _method_call(e, node, callee)
    if isinstance(callee, n.Lambda) and (inlined := inline_call(e, node, callee)):
        return inlined
    if is_new_stack(node) and e.analysis.natives.covers(e.type_of(node)):
        return py.list_of([])
    if row := _builtin(e, callee):
        if refusal := refused_by_builtin(e, node, row):
            return refusal
        special = _TEXT_FUNCTIONS.get(row.name)
        return (special and special(e, node.args)) or use_row(e, node, row)
    if isinstance(callee, n.Path):
        function = members.static_member(e, callee)
        if isinstance(function, str):
            return members.raising(e, function)
        return ref_arguments.invoke(
            e, node, Value(function, t.ANY, e.effects.of(callee))
        )
    return ref_arguments.invoke(e, node, _callable(e, node))


def _callable(e: Emitter, node: n.Call) -> Value:
    """The script refuses what is no function before it evaluates the arguments."""
    function = e.value(node.callee)
    is_doubtful = function.type.without(t.CLOSURE) and not function.type.is_unknown
    if not is_doubtful:
        return function.present()
    is_named = e.options.exact or e.facts.may_be_caught(node)
    if all(e.effects.of(item).is_pure for item in node.args):
        may_raise = any(map(e.analysis.raising.may_raise, node.args))
        if not (is_named and may_raise):
            return function if is_named else function.present()
    code = e.call("to_closure", function.code)
    return replace(function.coded(code), checked=lambda: code)


def _builtin(e: Emitter, callee: n.Expr) -> Row | None:
    if (
        isinstance(callee, n.Name)
        and e.facts.symbol_of[callee].kind is SymbolKind.BUILTIN
    ):
        return e.table.find(Role.FUNCTION, callee.name)
    external = e.facts.externals.get(callee)
    return (
        external.row
        if external and external.row and external.row.role is Role.STATIC
        else None
    )


def use_row(
    e: Emitter, node: n.Call | n.New, row: Row, receiver: Value | None = None
) -> _Built:
    if any(item in e.facts.by_reference for item in node.args) and row.out:
        return ref_arguments.with_boxes(
            e,
            node,
            receiver,
            lambda owner, args: Operation(e, row, args, owner).helper(),
        )
    names = [parameter.name for parameter in row.parameters]
    items = _without_variadic_name(row, in_order_of(e, [names], node.args))
    values = evaluate_items(e, items, [receiver] if receiver else [])
    owner = values.pop(0) if receiver else None
    args = [Arg(value, item.name) for value, item in zip(values, items, strict=True)]
    return Operation(e, row, args, owner)


def _without_variadic_name(row: Row, items: list[n.Item]) -> list[n.Item]:
    """Python cannot name `*rest`, so all go by position and that one is spread."""
    names = [parameter.name for parameter in row.parameters]
    named = {item.name: item for item in items if item.name}
    if not names or not row.parameters[-1].variadic or names[-1] not in named:
        return items
    found = [item for item in items if not item.name]
    if named.keys() != set(names[len(found) :]):
        return items
    return found + [
        n.Item(named[name].span, named[name].value, name == names[-1])
        for name in names[len(found) :]
    ]


def _method_call(e: Emitter, node: n.Call, callee: n.Attribute) -> _Built:
    if not callee.optional and not isinstance(callee.owner, n.Super):
        receiver = Receiver(e, callee)
        if found := collection_methods.as_expression(e, node, callee, receiver):
            return found
        if receiver.translated:
            return _method(e, node, callee, receiver.translated)
        if (code := text.padded(e, node)) is not None:
            return code
        if callee.name == "join":
            if (code := text.joined(e, callee.owner, node.args)) is not None:
                return code
    owner = members.owner_of(e, callee)
    if not callee.optional:
        return _method(e, node, callee, owner)

    def access(present: Value) -> Expr:
        built = _method(e, node, callee, present)
        if isinstance(built, Operation):
            return built.code(node)
        return built.code if isinstance(built, Value) else built

    return members.unless_null(e, node, owner, access)


def _method(e: Emitter, node: n.Call, callee: n.Attribute, owner: Value) -> _Built:
    name, found = callee.name, members.find(e, callee, owner)
    if name == "push" and e.analysis.natives.covers(owner.type):
        append = py.attribute(owner.present().code, "append")
        return call_with(e, node, Value(append, t.ANY, owner.effects))
    reached = members.only_members(found)
    if reason := members.refusal(e, callee, reached):
        return members.raising(e, reason, owner)
    is_ordinary = (
        name in ("equals", "hashCode")
        and reached
        and not e.names.member(reached[0]).startswith("__")
    )
    if not is_ordinary and (special := _SPECIAL_CALLS.get(name)):
        if (code := special(e, node, owner, found)) is not None:
            return code
    if event := members.event_of(e, found, name):
        return _event_call(e, node, owner, *event)
    needs_helper = name in ("equals", "hashCode") and not isinstance(
        callee.owner, n.Super
    )
    needs_helper &= not is_ordinary
    row = (
        e.table.find(Role.METHOD, name)
        if needs_helper
        else members.generic_row(e, Role.METHOD, name, owner, found)
    )
    may_assign = (
        row and not row.out and any(item in e.facts.by_reference for item in node.args)
    )
    if row and (
        _may_lack_method(e, node, owner, found)
        or (may_assign and (found.members or found.is_unknown))
    ):
        method = e.call("method_of", owner.code, py.string(name))
        callable_ = Value(method, t.ANY, owner.effects, callee, checked=lambda: method)
        # What a built-in method runs is its callback, whose parameters are not its own.
        is_built_in = not (found.is_scripted or found.is_unknown or row.out)
        return (call_with if is_built_in else ref_arguments.invoke)(e, node, callable_)
    if row and name in e.table.retired and not found.is_unknown:
        members.is_missing(e, callee, owner, name, found)  # for its note
    if row:
        if owner.type.has(t.NULL) and not row.receiver.may_be(t.NULL):
            owner = replace(owner, checked=partial(not_null, e, owner.code, name))
        return use_row(e, node, row, owner)
    if members.is_missing(e, callee, owner, name, found):
        return e.call("missing_method", owner.code, py.string(name))
    function = py.attribute(
        owner.present().code, members.attribute_name(e, found, name)
    )
    source = owner.node if owner.type.is_unknown else callee
    method_value = Value(function, t.ANY, owner.effects, source)
    if not (owner.type.is_unknown or surely_has(owner.type, name, found)):
        lookup = partial(e.call, "method_of", owner.code, py.string(name))
        method_value = replace(method_value, checked=lookup)
    return ref_arguments.invoke(e, node, method_value)


def _may_lack_method(e: Emitter, node: n.Call, owner: Value, found: Targets) -> bool:
    """Whether it shows that a missing method is noticed before the arguments run."""
    served = (
        t.join(share for _, share in found.methods)
        | t.INSTANCE
        | t.OBJECT
        | t.NULL
        | t.ANY
    )
    return bool(owner.type.without(served)) and any(
        map(e.analysis.failures.is_noticed, node.args)
    )


def _is_super(node: n.Call) -> bool:
    return isinstance(node.callee, n.Attribute) and isinstance(
        node.callee.owner, n.Super
    )


def _to_string(e: Emitter, node: n.Call, owner: Value, found: Targets) -> _Built | None:
    reached = members.only_members(found)
    if _is_super(node) and not reached:
        return call_with(
            e, node, Value(e.external("default_text"), t.ANY), first=py.name("self")
        )
    if reached and not any(uses_format(e, member) for member in reached):
        if not all(e.effects.of(item).is_pure for item in node.args):
            return use_row(e, node, e.table.require(Role.METHOD, "toString"), owner)
        return (
            py.method(owner.code, "__str__")
            if _is_super(node)
            else e.call("str", owner.code)
        )
    if reached and not all(uses_format(e, member) for member in reached):
        return use_row(e, node, e.table.require(Role.METHOD, "toString"), owner)
    format = literal_value(node.args[0].value) if len(node.args) == 1 else ""
    if (
        reached
        or not isinstance(format, str)
        or len(node.args) > 1
        or (node.args and node.args[0].spread)
    ):
        return None
    if not node.args and text.takes_own_default(e, owner.type):
        return None
    return text.as_text(e, owner, format)


def _equals(e: Emitter, node: n.Call, owner: Value, found: Targets) -> _Built | None:
    if _is_super(node) and not found.members and len(node.args) == 1:
        if e.scope.owner and not e.scope.owner.is_record:
            return py.compare(py.name("self"), "is", e.code(node.args[0].value))
    return _inherited(e, node, owner, "__eq__")


def _inherited(e: Emitter, node: n.Call, owner: Value, method: str) -> _Built | None:
    if not _is_super(node):
        return None
    return call_with(e, node, Value(py.attribute(owner.code, method), t.ANY))


def _default(
    function: str,
) -> Callable[[Emitter, n.Call, Value, Targets], _Built | None]:
    """For `super::clone()` and the like, when no class up the line has its own."""

    def build(e: Emitter, node: n.Call, owner: Value, found: Targets) -> _Built | None:
        if not _is_super(node) or found.members:
            return None
        return (
            e.call(function, py.name("self"))
            if function.isidentifier()
            else py.literal(int(function))
        )

    return build


def _iterator(e: Emitter, node: n.Call, owner: Value, found: Targets) -> _Built | None:
    if not members.only_members(found):
        return None
    if _is_super(node):
        e.emit(ir.yield_(py.method(owner.code, "__iter__"), each=True))
    else:  # a direct call runs it, and gives nothing
        e.emit(ir.evaluate(e.call("list", owner.code)))
    return py.NONE


def _dispose(e: Emitter, node: n.Call, owner: Value, found: Targets) -> _Built | None:
    return py.NONE if _is_super(node) and not found.members else None


_SPECIAL_CALLS: dict[
    str, Callable[[Emitter, n.Call, Value, Targets], _Built | None]
] = {
    "toString": _to_string,
    "equals": _equals,
    "hashCode": lambda e, node, owner, found: _inherited(e, node, owner, "__hash__"),
    "clone": _default("default_clone"),
    "compareTo": _default("0"),
    "dispose": _dispose,
    "iterator": _iterator,
}


def _event_call(
    e: Emitter, node: n.Call, owner: Value, event: Member, verb: str
) -> Expr:
    assert event.kind is MemberKind.EVENT and isinstance(event.node, n.Event)
    function = py.attribute(
        py.attribute(owner.present().code, e.names.member(event)), verb
    )
    callee, args = evaluate_arguments(e, node, Value(function, t.ANY, owner.effects))
    parameters = event.node.parameters if verb == "trigger" else []
    if any(arg.name for arg in args) or (
        not any(arg.is_spread for arg in args) and parameters
    ):
        by_name = {arg.name: arg for arg in args if arg.name}
        args = [arg for arg in args if not arg.name]
        for parameter in parameters[len(args) :]:
            if parameter.name in by_name:
                args.append(by_name.pop(parameter.name))
            elif parameter.default:
                args.append(Arg(e.value(parameter.default)))
            else:
                break
        args += by_name.values() if not parameters else ()
    codes: list[Expr | cst.Arg] = [arg.value.code for arg in args]
    return py.call(callee.code, *codes)
