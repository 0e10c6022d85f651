"""The data of a class: `__init__`, static fields, and a record's members."""

from __future__ import annotations

from collections.abc import Callable

import libcst as cst

from transpiler.analysis.infer.null_fields import members_touched
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.resolve.targets import leaves
from transpiler.analysis.typed.effects import combined
from transpiler.emit.assignment.targets import introduce_field
from transpiler.emit.calls import ref_arguments
from transpiler.emit.calls.new import error_call
from transpiler.emit.classes.methods import SELF, small_method
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variable_hints import needed_annotation
from transpiler.emit.functions.definitions import define, function_body, prepare_locals
from transpiler.emit.functions.parameters import Shape, check_not_empty, default_value
from transpiler.emit.python import ir, py
from transpiler.emit.python.comments import doc_comments
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def _data(cls: ClassInfo, *, static: bool) -> list[Member]:
    """Fields and events, in the order of the source. A record's members are apart."""
    events = [
        m
        for m in cls.members.values()
        if m.kind is MemberKind.EVENT and m.is_static == static
    ]
    fields = [
        m for m in cls.fields(static=static) if not isinstance(m.node, n.Parameter)
    ]
    return [
        member
        for member in cls.members.values()
        if member in events or member in fields
    ]


def _starting(e: Emitter, cls: ClassInfo) -> list[Member]:
    """The instance data that has a value before the constructor's body runs."""
    return [
        member
        for member in _data(cls, static=False)
        if member.initialiser
        or member.kind is MemberKind.EVENT
        or member in e.analysis.null_fields
    ]


def _first_value(e: Emitter, member: Member) -> Value:
    if isinstance(member.node, n.Event):
        names = [f"*{p.name}" if p.variadic else p.name for p in member.node.parameters]
        return Value(e.call("Event", *map(py.string, names)), t.NEVER)
    return e.value(member.initialiser) if member.initialiser else Value(py.NONE, t.NULL)


def _introduce(e: Emitter, member: Member, target: Expr) -> None:
    value = _first_value(e, member)
    if member.kind is MemberKind.EVENT and member.node:
        e.emit(
            *e.comments.around(
                member.node, [ir.assign(target, value.code)], e.room, keeps_blank=False
            )
        )
    else:
        introduce_field(e, member, target, value)


def _set_defaults(e: Emitter, cls: ClassInfo) -> None:
    assert cls.initialiser
    symbols = [s for s in cls.initialiser.symbols.values() if not s.parameter]
    e.frame.guests.update(symbols)
    # No temporary of `__init__` may hide a global that an initialiser reads.
    e.frame.names.update(map(e.names.of, filter(e.names.has, cls.initialiser.free)))
    with e.inside(cls.initialiser):
        prepare_locals(e, cls.initialiser)
        for member in _starting(e, cls):
            _introduce(e, member, py.attribute(SELF, e.names.member(member)))
    e.externals[e.scope] |= e.externals[cls.initialiser]


def _has_init(e: Emitter, cls: ClassInfo | None) -> bool:
    return cls is not None and any(
        each.constructor
        or (each.decl is None and each.is_error)
        or (_starting(e, each) and each not in e.layout.prefilled)
        for each in cls.lineage()
    )


def _call_parent(e: Emitter, cls: ClassInfo) -> None:
    node = cls.constructor
    is_foreign = cls.parent is None and cls.decl in e.facts.parent_symbol
    if not (_has_init(e, cls.parent) or is_foreign or (node and node.super_args)):
        return
    if not cls.calls_parent(e.table.traits):
        return
    function = py.attribute(e.call("super"), "__init__")
    if node is None:
        e.emit(ir.evaluate(py.call(function)))
    elif cls.parent and cls.parent.decl is None:
        e.emit(ir.evaluate(error_call(e, node, function)))
    else:
        called = ref_arguments.invoke(e, node, Value(function, t.ANY))
        e.discard(called if isinstance(called, Value) else Value(called, t.ANY))


def _parent_can_go_first(e: Emitter, cls: ClassInfo) -> bool:
    """The script sets a class's fields before it runs the constructors above it."""
    assert cls.initialiser
    own = set(_starting(e, cls))
    above = [each for each in list(cls.lineage())[1:] if each.decl]
    for constructor in (each.constructor for each in above if each.constructor):
        for descendant in cls.family():
            touched = members_touched(e.facts, descendant, constructor.function)
            if touched is None or touched & own:
                return False
    earlier = [e.effects.of_scope(s) for each in above for s in _scopes(e, each)]
    earlier += map(e.effects.of, cls.constructor.args) if cls.constructor else ()
    return not e.effects.of_scope(cls.initialiser).conflicts_with(combined(earlier))


def _scopes(e: Emitter, cls: ClassInfo) -> list[Scope]:
    constructor = cls.constructor and e.facts.scope_of[cls.constructor.function]
    return [scope for scope in (cls.initialiser, constructor) if scope]


def _prologue(e: Emitter, cls: ClassInfo) -> Callable[[], None]:
    def run() -> None:
        if cls in e.layout.prefilled:
            return _call_parent(e, cls)
        steps = [_set_defaults, _call_parent]
        for step in steps[::-1] if _parent_can_go_first(e, cls) else steps:
            step(e, cls)

    return run


def _assigned_by_constructor(cls: ClassInfo) -> set[Member]:
    body = (
        n.walk(cls.constructor.function, into_functions=False)
        if cls.constructor
        else ()
    )
    targets = (
        leaf
        for node in body
        if isinstance(node, n.Assign)
        for leaf in leaves(node.target)
    )
    names = (
        each.name
        for each in targets
        if isinstance(each, n.Attribute) and isinstance(each.owner, n.This)
    )
    members = filter(None, map(cls.members.get, names))
    return {member.original for member in members if member.kind is MemberKind.FIELD}


def declare_unset(e: Emitter, cls: ClassInfo) -> None:
    """Annotate the fields that only other code assigns."""
    known = {*_starting(e, cls), *_assigned_by_constructor(cls)}
    for member in _data(cls, static=False) if not cls.is_record else ():
        if member not in known:
            kind = type_hints.annotation(e, e.world.field_cells[member].type)
            statements: list[ir.Stmt] = [
                ir.declare(py.name(e.names.member(member)), kind)
            ]
            e.emit(
                *(
                    e.comments.around(member.node, statements, e.room)
                    if member.node
                    else statements
                )
            )


def initialiser(e: Emitter, cls: ClassInfo) -> None:
    assert cls.initialiser
    if cls in e.layout.prefilled and _starting(e, cls):
        with function_body(e, cls.initialiser) as body:
            _set_defaults(e, cls)
            e.emit(ir.evaluate(py.method(e.call("super"), "__addy_prefill__")))
        e.emit(small_method("__addy_prefill__", py.NONE, body))
    if node := cls.constructor:
        e.untyped_fields = _assigned_by_constructor(cls) - set(_starting(e, cls))
        shape = Shape(
            "__init__", has_self=True, doc=doc_comments(node), gives_nothing=True
        )
        shape.prologue = _prologue(e, cls)
        with e.commented(node):
            e.emit(define(e, e.facts.scope_of[node.function], shape))
        e.untyped_fields = set()
    elif (
        _starting(e, cls) and cls not in e.layout.prefilled
    ) or _must_refuse_arguments(e, cls):
        with function_body(e, cls.initialiser) as body:
            _prologue(e, cls)()
        e.emit(small_method("__init__", py.NONE, body))


def _must_refuse_arguments(e: Emitter, cls: ClassInfo) -> bool:
    """A constructor is not inherited, but `__init__` is."""
    inherited = next(
        (each for each in cls.lineage() if each.constructor or each.decl is None), None
    )
    takes_some = inherited is not None and (
        not inherited.constructor or inherited.constructor.function.parameters
    )
    if _has_init(e, cls.parent) and not cls.calls_parent(e.table.traits):
        return True
    if not _has_init(e, cls):  # then only the `__new__` of a prefilled class takes any
        takes_some = cls in e.layout.prefilled
    if not takes_some or not cls.symbol:
        return False
    return e.facts.is_open(e.unit) or any(
        isinstance(use.node, n.New) and use.node.args for use in cls.symbol.reads
    )


def record_members(e: Emitter, cls: ClassInfo) -> None:
    assert cls.decl and cls.initialiser
    parameters = cls.decl.record_parameters or []
    is_variadic = any(parameter.variadic for parameter in parameters)
    for parameter in parameters:
        member = cls.members[parameter.name]
        name = py.name(e.names.member(member))
        kind = type_hints.annotation(e, e.world.field_cells[member].type)
        has_default = parameter.default and not is_variadic
        statement = (
            ir.assign(name, _record_default(e, parameter), kind)
            if has_default
            else ir.declare(name, kind)
        )
        e.emit(*e.comments.around(parameter, [statement], e.room))
    with function_body(e, cls.initialiser) as body:
        for parameter in parameters:
            name = py.name(e.names.member(cls.members[parameter.name]))
            slot = py.attribute(SELF, name.value)
            if is_variadic:
                e.emit(
                    ir.assign(
                        slot, e.call("list", name) if parameter.variadic else name
                    )
                )
            if parameter.required:
                check_not_empty(e, parameter, slot)
        _set_defaults(e, cls)
    if is_variadic:
        e.emit(ir.assign(py.name("__addy_variadic__"), py.TRUE))
        e.emit(
            ir.Def(body, "__init__", _variadic_signature(e, cls, parameters), py.NONE)
        )
    elif len(body) > 1:
        e.emit(small_method("__post_init__", py.NONE, body))


def _record_default(e: Emitter, parameter: n.Parameter) -> Expr:
    assert parameter.default
    if parameter.default.kind != "blob":
        return default_value(e, parameter)
    return e.call(
        "field",
        py.keyword("default_factory", py.lambda_of([], e.code(parameter.default))),
    )


def _variadic_signature(
    e: Emitter, cls: ClassInfo, parameters: list[n.Parameter]
) -> cst.Parameters:
    assert cls.initialiser
    cells = e.world.signatures[cls.initialiser].parameters
    *plain, rest = (
        cst.Param(
            py.name(e.names.member(cls.members[parameter.name])),
            cst.Annotation(type_hints.annotation(e, cell.type)),
            default=default_value(e, parameter) if parameter.default else None,
        )
        for parameter, cell in zip(parameters, cells, strict=True)
    )
    return cst.Parameters([cst.Param(SELF), *plain], star_arg=rest)


def static_fields(e: Emitter, cls: ClassInfo) -> list[Member]:
    """Emit those that can stand in the class's body, and give the others."""
    assert cls.static_initialiser
    later: list[Member] = []
    attributes = {e.names.member(member) for member in cls.members.values()}
    for member in _data(cls, static=True):
        name, whole = py.name(e.names.member(member)), e.world.field_cells[member].type
        with e.inside(cls.static_initialiser):
            value = None
            if not member.initialiser or (
                not later and _is_self_contained(e, cls, member.initialiser, attributes)
            ):
                value = e.attempt(lambda member=member: _first_value(e, member))  # type: ignore[misc]
        if value is None:
            later.append(member)
            hint = _class_variable(e, type_hints.annotation(e, whole))
            is_used_early = member in e.analysis.null_fields
            e.emit(
                ir.assign(name, py.NONE, hint)
                if is_used_early
                else ir.declare(name, hint)
            )
            continue
        kind = (
            needed_annotation(e, whole, value)
            if member.kind is MemberKind.FIELD
            else None
        )
        statements: list[ir.Stmt] = [
            ir.assign(name, value.code, kind and _class_variable(e, kind))
        ]
        e.emit(
            *(
                e.comments.around(member.node, statements, e.room)
                if member.node
                else statements
            )
        )
    return later


def _class_variable(e: Emitter, kind: Expr) -> Expr:
    return py.subscript(e.external("ClassVar"), kind)


def _is_self_contained(
    e: Emitter, cls: ClassInfo, value: n.Expr, attributes: set[str]
) -> bool:
    """Whether it needs neither the finished class nor a name that the class's body hides."""
    action_free = all(
        not (a := e.world.actions.get(node)) or not (a.callees or a.calls_unknown)
        for node in n.walk(value)
    )
    symbols = [
        symbol for node in n.walk(value) if (symbol := e.facts.symbol_of.get(node))
    ]
    is_hidden = any(
        e.names.has(symbol) and e.names.of(symbol) in attributes for symbol in symbols
    )
    return (
        action_free
        and cls.symbol not in symbols
        and not is_hidden
        and e.effects.of(value).is_pure
    )


def assign_statics(
    e: Emitter, cls: ClassInfo, holder: Expr, members: list[Member]
) -> None:
    assert cls.static_initialiser
    e.frame.guests.update(cls.static_initialiser.symbols.values())
    with e.inside(cls.static_initialiser):
        prepare_locals(e, cls.static_initialiser)
        for member in members:
            assert member.node
            with e.commented(member.node):
                e.emit(
                    ir.assign(
                        py.attribute(holder, e.names.member(member)),
                        _first_value(e, member).code,
                    )
                )
