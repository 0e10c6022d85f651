"""Saying with `assert` that a value is not None where the script takes that for granted.

The script raises there too, so it only tells readers and type checkers.
"""

from __future__ import annotations

from transpiler.analysis.infer.descriptions import descriptions_in
from transpiler.analysis.resolve.targets import is_called, works_on_null
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import ir, py, recognise
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def assured(e: Emitter, user: n.Node, owner: Value) -> Value:
    """An operand for which null raises, with a check if it may be None."""
    present, node = owner.type.without(t.NULL), owner.node
    if owner.if_present and _holds_null(e, node):
        owner = owner.coded(owner.if_present)
    is_annotated = present and (not present.is_unknown or descriptions_in(present))
    is_doubtful = owner.type.has(t.NULL) and is_annotated
    if not is_doubtful or not node or owner.if_present or e.options.exact:
        return owner
    if e.facts.symbol_of.get(node) in e.assured or _accepts_null(e, user):
        return owner
    has_own_name = is_called(e.facts, user) or isinstance(user, n.Call | n.Assign)
    if has_own_name and e.facts.error_name_matters(user):
        return owner
    can_be_named = recognise.is_path(owner.code) or isinstance(node, n.Call)
    if e.wants_one_expression or _is_in_an_elif(e, user) or not can_be_named:
        return Value(e.call("not_none", owner.code), present, owner.effects, node)
    if not recognise.is_path(owner.code) or not owner.effects.is_pure:
        kind = type_hints.shape_of(e, present).head
        owner = e.save(
            owner, "found" if isinstance(kind, str | int) else e.names.word(kind.name)
        )
    check = ir.assert_(py.is_not_none(owner.code))
    if not (
        e.out
        and isinstance(last := e.out[-1], ir.Simple)
        and last.node.deep_equals(check.node)
    ):
        e.emit(check)
    return Value(owner.code, present, owner.effects, owner.node)


def receiver_of(e: Emitter, callee: n.Attribute) -> Value:
    """The receiver of a method that becomes a loop. Null has no such method."""
    owner = e.value(callee.owner)
    if not (owner.type.has(t.NULL) and e.facts.error_name_matters(callee)):
        return owner.present()
    code = not_null(e, owner.code, callee.name)
    return Value(code, owner.type.without(t.NULL), owner.effects, owner.node)


def not_null(e: Emitter, receiver: py.Expr, method: str) -> py.Expr:
    return e.call("not_none", receiver, py.keyword("calling", py.string(method)))


def _holds_null(e: Emitter, read: n.Expr | None) -> bool:
    """Whether a list's end is null not only when the list is empty."""
    if not isinstance(read, n.Attribute) or read.name not in ("front", "back"):
        return False
    return e.world.items(e.type_of(read.owner)).has(t.NULL)


def _accepts_null(e: Emitter, user: n.Node) -> bool:
    if not isinstance(user, n.Attribute | n.Index | n.Slice):
        return False
    return user.optional or works_on_null(e.table, user)


def _is_in_an_elif(e: Emitter, node: n.Node) -> bool:
    statement = next(
        (x for x in e.facts.ancestors(node) if isinstance(x, n.Stmt)), node
    )
    outer = e.facts.parent_of.get(statement)
    return (
        isinstance(statement, n.If) and getattr(outer, "otherwise", None) is statement
    )


def may_raise_instead(e: Emitter, read: n.Index | n.Attribute) -> bool:
    """Whether a read that finds nothing may raise, where its user would for the null."""
    user = e.facts.parent_of[read]
    if e.facts.error_name_matters(read):
        # A `KeyError` is caught under the name for a field or an item of null.
        is_access = isinstance(user, n.Attribute | n.Index | n.Slice | n.ForEach)
        if not (isinstance(read, n.Index) and is_access) or is_called(e.facts, user):
            return False
    if isinstance(user, n.Stmt):
        return True
    operands = n.children(e.facts.parent_of[user] if isinstance(user, n.Item) else user)
    place = operands.index(user if isinstance(user, n.Item) else read)
    return not any(map(e.analysis.failures.must_run_first, operands[place + 1 :]))
