"""Saying with `assert` that a value is not None where the script takes that for granted.

The script raises there too, so it only tells readers and type checkers.
"""

from __future__ import annotations

from transpiler.analysis.resolve.targets import is_called, works_on_null
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import ir, py
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def assured(e: Emitter, access: n.Attribute | n.Index | n.Slice, owner: Value) -> Value:
    """The owner of an access, after an assertion if one is called for and fits."""
    present = owner.type.without(t.NULL)
    is_doubtful = owner.type.has(t.NULL) and present and not present.is_unknown
    if not is_doubtful or access.optional or owner.if_present:
        return owner
    if e.assured & {access, e.facts.symbol_of.get(access.owner)}:
        return owner
    if e.wants_one_expression or e.options.exact or works_on_null(e.table, access):
        return owner
    if _is_in_an_elif(e, access) or e.facts.may_be_caught(access):
        return owner
    if not py.is_path(owner.code):
        if not isinstance(access.owner, n.Call):
            return owner
        kind = type_hints.shape_of(e, present).head
        owner = e.save(
            owner, "found" if isinstance(kind, str | int) else e.names.word(kind.name)
        )
    e.assured.add(access)
    e.emit(ir.assert_(py.is_not_none(owner.code)))
    return Value(owner.code, present, owner.effects, owner.node)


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
    if e.facts.reads_error_names and e.facts.may_be_caught(read):
        # A `KeyError` is caught under the name for a field or an item of null.
        is_access = isinstance(user, n.Attribute | n.Index | n.Slice | n.ForEach)
        if not (isinstance(read, n.Index) and is_access) or is_called(e.facts, user):
            return False
    if isinstance(user, n.Stmt):
        return True
    operands = n.children(e.facts.parent_of[user] if isinstance(user, n.Item) else user)
    place = operands.index(user if isinstance(user, n.Item) else read)
    return all(e.effects.of(each).is_pure for each in operands[place + 1 :])
