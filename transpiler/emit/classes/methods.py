"""Methods, operators and properties."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.equality import is_reached_by_helper
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.own_text import has_format_method, uses_format
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import class_reference
from transpiler.emit.expressions import text
from transpiler.emit.functions.definitions import define
from transpiler.emit.functions.parameters import Shape
from transpiler.emit.python import ir, py
from transpiler.emit.python.comments import doc_comments
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type
from transpiler.types.python import SPECIAL_METHODS

SELF = py.name("self")


def small_method(name: str, returns: Expr, body: list[ir.Stmt], *others: str) -> ir.Def:
    parameters = cst.Parameters(
        [cst.Param(py.name(each)) for each in ("self", *others)]
    )
    return ir.Def(body, name, parameters, returns)


def _shape(
    e: Emitter, member: Member, name: str, decorator: Expr | None = None
) -> Shape:
    shape = Shape(name, has_self=not member.is_static)
    shape.doc = doc_comments(member.node) if member.node else ()
    shape.decorators += filter(None, [decorator])
    for word, applies in (
        ("staticmethod", member.is_static),
        ("abstractmethod", member.is_abstract),
    ):
        shape.decorators += [e.external(word)] if applies else []
    return shape


def _family_result(e: Emitter, member: Member) -> Type:
    """What a member gives, here or in any subclass."""
    overrides = (cls.members.get(member.name) for cls in member.owner.family())
    functions = [
        each.function
        for each in overrides
        if each and each.function and each.original is member.original
    ]
    return t.join(
        e.world.signatures[e.facts.scope_of[each]].result.type for each in functions
    )


def _cover_overrides(e: Emitter, member: Member, shape: Shape) -> None:
    result = _family_result(e, member)
    if member.owner.subclasses or member.is_abstract:
        if result.without(t.NULL) or not result:
            shape.returns = type_hints.annotation(e, result)


def method(e: Emitter, member: Member) -> None:
    assert member.function
    scope = e.facts.scope_of[member.function]
    shape = _shape(e, member, e.names.member(member))
    _cover_overrides(e, member, shape)
    if member.name.startswith("post") and not member.name.isidentifier():
        _drop_parameters(e, scope, shape)
    after = (
        _SPECIAL.get(shape.name, _ordinary)(e, member, scope, shape)
        if not member.is_static
        else []
    )
    e.emit(define(e, scope, shape), *after)


def _drop_parameters(e: Emitter, scope: Scope, shape: Shape) -> None:
    shape.takes_parameters = False
    used = [py.name(e.names.of(symbol)) for symbol in scope.parameters if symbol.uses]
    shape.prologue = lambda: e.emit(*(ir.assign(name, py.NONE) for name in used))


def _ordinary(e: Emitter, member: Member, scope: Scope, shape: Shape) -> list[ir.Stmt]:
    return []


def _to_string(e: Emitter, member: Member, scope: Scope, shape: Shape) -> list[ir.Stmt]:
    shape.returns = e.external("str")
    shape.convert_result = lambda value: text.as_text(e, value)
    if not uses_format(e, member):
        shape.name, shape.takes_parameters = "__str__", False
        return []
    alias = ir.assign(py.name("__format__"), py.name(shape.name))
    alias.blank_before = True
    after: list[ir.Stmt] = [alias] if has_format_method(e, member) else []
    default = scope.function.parameters[0].default if after else None
    if default and default.value == "" and len(member.original.owner.family()) == 1:
        names = (ir.target(py.name(each)) for each in ("__str__", "__format__"))
        return [ir.Simple(cst.Assign([*names], py.name(shape.name)), blank_before=True)]
    if member.overrides:
        return after
    empty = [py.string("")] if scope.parameters else []
    return [
        small_method(
            "__str__", shape.returns, [ir.return_(py.method(SELF, shape.name, *empty))]
        ),
        *after,
    ]


def _guard_other(e: Emitter, member: Member, scope: Scope, shape: Shape) -> None:
    """Python callers may compare with anything, even if the script never did."""
    other, given, base = (
        scope.parameters[0],
        e.world.parameter_cell(scope.parameters[0]).type,
        member.original.owner,
    )
    is_own_kind = given.within(t.INSTANCE) and all(
        each.descends_from(base) for each in classes_in(given)
    )
    tests_it = any(isinstance(e.facts.parent_of[use.node], n.Is) for use in other.reads)
    shape.parameter_types[other] = e.external(
        "object" if is_own_kind and not base.subclasses else "Any"
    )
    if is_own_kind and not tests_it and not member.is_abstract:
        is_known = e.call(
            "isinstance", py.name(e.names.of(other)), class_reference(e, base)
        )
        refusal = ir.If(
            [ir.return_(e.external("NotImplemented"))], py.logical_not(is_known)
        )
        shape.prologue = lambda: e.emit(refusal)


def _equals(e: Emitter, member: Member, scope: Scope, shape: Shape) -> list[ir.Stmt]:
    cls = member.owner
    if scope.parameters:
        _guard_other(e, member, scope, shape)
    after = _operator_alias(e, member, shape)
    if "hashCode" in cls.members:
        return after
    # Python would make the class unhashable.
    parent = class_reference(e, cls.parent) if cls.parent else e.external("object")
    return [
        *after,
        ir.Simple(
            ir.assign(py.name("__hash__"), py.attribute(parent, "__hash__")).node,
            blank_before=True,
        ),
    ]


def _not_equals(
    e: Emitter, member: Member, scope: Scope, shape: Shape
) -> list[ir.Stmt]:
    _guard_other(e, member, scope, shape)
    return _operator_alias(e, member, shape)


def _operator_alias(e: Emitter, member: Member, shape: Shape) -> list[ir.Stmt]:
    if member.name == "equals" or not is_reached_by_helper(
        e.world, member.owner, member.name
    ):
        return []
    alias = ir.assign(py.name(SPECIAL_METHODS[member.name]), py.name(shape.name))
    alias.blank_before = True
    return [alias]


def _hash_code(e: Emitter, member: Member, scope: Scope, shape: Shape) -> list[ir.Stmt]:
    def as_integer(value: Value) -> Expr:
        kind = value.type
        may_overflow = kind.low < t.MIN_INT or kind.high > t.MAX_INT
        is_plain = kind.within(t.INTEGER) and not (may_overflow and e.options.exact)
        return value.code if is_plain else e.call("to_int", value.code)

    shape.returns, shape.convert_result = e.external("int"), as_integer
    return []


def _iterator(e: Emitter, member: Member, scope: Scope, shape: Shape) -> list[ir.Stmt]:
    items = e.world.signatures[scope].yields.type
    shape.returns = py.subscript(
        e.external("Iterator"), type_hints.annotation(e, items)
    )
    shape.gives_nothing = True
    inside = n.walk(scope.function, into_functions=False)
    if not member.is_abstract and not any(
        isinstance(node, n.Yield | n.Super) for node in inside
    ):
        shape.prologue = lambda: e.emit(ir.yield_(py.tuple_of([]), each=True))
    return []


_SPECIAL = {
    "to_string": _to_string,
    "__eq__": _equals,
    "__ne__": _not_equals,
    "__hash__": _hash_code,
    "__iter__": _iterator,
}


def cursor_iterator(e: Emitter, cls: ClassInfo) -> list[ir.Stmt]:
    """`__iter__` for a class that has `moveFirst`, `hasNext` and `moveNext`."""
    names = ("moveFirst", "hasNext", "moveNext")
    members = [member for name in names if (member := cls.find(name))]
    is_inherited = cls.parent is not None and all(map(cls.parent.find, names))
    if len(members) < len(names) or is_inherited or cls.find("iterator"):
        return []
    first, has_next, advance = (
        py.method(SELF, e.names.member(member)) for member in members
    )
    test = (
        has_next
        if _family_result(e, members[1]).within(t.BOOL)
        else e.call("truth", has_next)
    )
    returns = py.subscript(
        e.external("Iterator"), type_hints.annotation(e, _family_result(e, members[2]))
    )
    return [
        small_method(
            "__iter__",
            returns,
            [ir.evaluate(first), ir.While([ir.yield_(advance)], test)],
        )
    ]


def _unreadable(e: Emitter, what: str) -> list[ir.Stmt]:
    return [ir.raise_(e.call("ScriptError", py.string(what)))]


def property_(e: Emitter, member: Member) -> None:
    assert member.kind is MemberKind.PROPERTY and isinstance(member.node, n.Property)
    if member.name == INDEXER:
        return _indexer(e, member)
    name = "__addy_members__" if member.name == "__members" else e.names.member(member)
    marker = e.external("static_property" if member.is_static else "property")
    shape = _shape(e, member, name, marker)
    if member.function:
        _cover_overrides(e, member, shape)
        _accessor(e, member.node.reader, shape)
    else:
        body = _unreadable(e, f"`{member.name}` cannot be read")
        parameters = cst.Parameters([] if member.is_static else [cst.Param(SELF)])
        e.emit(ir.Def(body, name, parameters, e.external("Any"), shape.decorators))
    if member.writer:
        shape = _shape(e, member, name, py.attribute(py.name(name), "setter"))
        shape.gives_nothing = True
        _accessor(e, member.node.writer, shape)


def _accessor(e: Emitter, node: n.Accessor | None, shape: Shape) -> None:
    assert node
    with e.commented(node):
        shape.doc = [*shape.doc, *doc_comments(node)]
        e.emit(define(e, e.facts.scope_of[node.function], shape))


def _indexer(e: Emitter, member: Member) -> None:
    assert isinstance(member.node, n.Property)
    halves = (
        (member.node.reader, "__getitem__", "read", ["key"]),
        (member.node.writer, "__setitem__", "assigned", ["key", "value"]),
    )
    for accessor, name, verb, parameters in halves:
        if accessor:
            shape = _shape(e, member, name)
            shape.gives_nothing = verb == "assigned"
            _accessor(e, accessor, shape)
        elif member.overrides:  # an indexer replaces the inherited one whole
            e.emit(
                small_method(
                    name,
                    e.external("Any"),
                    _unreadable(e, f"items cannot be {verb}"),
                    *parameters,
                )
            )
