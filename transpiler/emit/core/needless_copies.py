"""Plainer code for a value, given how it is about to be used."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.targets import is_assigned
from transpiler.analysis.typed.effects import Effects, combined
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def unwrapped(code: Expr) -> Expr:
    """For `len`, `in` and indexing: without a copy that would answer as its source does."""
    if isinstance(code, KeySet):
        return recognise.sole_argument(code, "Set") or code
    inner = recognise.sole_argument(code, "tuple")
    if inner and (
        recognise.is_split(inner) or isinstance(inner, cst.List | cst.ListComp)
    ):
        return inner
    return code


def is_key_set(code: Expr) -> bool:
    return isinstance(code, KeySet)


class KeySet(cst.Call):
    """`Set(m)` for `m.keys`: iterating over the map itself gives the same keys."""


def iterated(value: Value) -> Expr:
    """For a use that goes over the items once, at once, and changes nothing meanwhile."""
    code = value.present().code
    while True:
        if isinstance(code, cst.List) and len(code.elements) == 1:
            if isinstance(only := code.elements[0], cst.StarredElement):
                code = only.value
                continue
        copied = recognise.sole_argument(code, "list") or recognise.sole_argument(
            code, "tuple"
        )
        inner = copied or unwrapped(code)
        if inner is code:
            break
        code = inner
    if isinstance(code, cst.ListComp):
        return py.generator(code.elt, code.for_in)
    return code


def counted(e: Emitter, value: Value) -> Expr | None:
    """The size of a list that is made only to be measured."""
    code = value.code
    if (
        isinstance(code, cst.ListComp)
        and isinstance(code.elt, cst.Name)
        and code.for_in.ifs
    ):
        return e.call("sum", py.generator(py.literal(1), code.for_in))
    if (keys := recognise.sole_argument(code, "list")) and (
        items := recognise.sole_argument(keys, "dict.fromkeys")
    ):
        if isinstance(items, cst.GeneratorExp):
            return e.call("len", cst.SetComp(items.elt, items.for_in))
        return e.call("len", e.call("set", items))
    return None


def as_source(e: Emitter, value: Value) -> Value:
    """Python allows no `:=` in the source of a comprehension."""
    is_plain = recognise.is_path(value.code) or ":=" not in py.code(value.code)
    return value if is_plain else e.save(value, "items")


def looped(value: Value) -> Expr:
    """Like `iterated`, for a loop whose body runs between the items."""
    code = iterated(value)
    return (
        py.list_comprehension(code.elt, code.for_in)
        if isinstance(code, cst.GeneratorExp)
        else code
    )


def steady(e: Emitter, node: n.Expr, source: Value, body: Effects) -> Expr:
    """Like `looped`, but a copy stays if the loop's body may change the original."""
    plain = looped(source)
    if isinstance(plain, cst.ListComp) or plain is source.present().code:
        return plain
    originals = combined(
        e.effects.contents(e.type_of(each), size_only=is_key_set(source.code))
        for each in n.walk(node)
        if isinstance(each, n.Expr)
    )
    return e.call("list", plain) if body.disturbs(originals) else plain


def or_default(e: Emitter, value: Value, default: Expr) -> Expr:
    """`value or default`, where the default is what an empty value equals."""
    if py.is_name(value.code, "None"):
        return default
    return with_default(e, value, default) or py.any_of(value.code, default)


def with_default(e: Emitter, value: Value, default: Expr) -> Expr | None:
    """`m.get(k, default)`, if the value is a read of a map that holds no null."""
    node, code = value.node, value.code
    if (
        isinstance(node, n.Index)
        and isinstance(code, cst.Call)
        and recognise.calls_method(code, "get")
        and len(code.args) == 1
    ):
        if not e.world.entry(*map(e.type_of, (node.owner, node.index))).may_be(t.NULL):
            return py.call(code.func, *code.args, default)
    return None


def is_only_read(facts: Facts, node: n.Node, *, follows_variable: bool = True) -> bool:
    """Whether nothing done with a sequence could tell a list from a tuple."""
    parent = facts.parent_of.get(node)
    user = facts.parent_of.get(parent) if parent else None
    match parent:
        case n.Index(owner=owner) if owner is node:
            return not is_assigned(facts, parent)
        case n.Slice(owner=owner) if owner is node:
            return not is_assigned(facts, parent) and is_only_read(
                facts, parent, follows_variable=follows_variable
            )
        case n.Attribute(name="each"):
            return isinstance(facts.parent_of.get(user) if user else None, n.ExprStmt)
        case n.Attribute(name=name):
            return name in (
                "size",
                "front",
                "back",
                "any",
                "all",
                "first",
                "last",
                "aggregate",
                "indexOf",
            )
        case (
            n.ForEach()
            | n.Item(spread=True)
            | n.Cast(type_name="set" | "queue" | "stack")
        ):
            return True
        case n.Binary(op=op, left=left):
            return op in ("in", "not in") if left is not node else op == "contains"
        case n.Assign(target=n.TupleDisplay(), op=""):
            return isinstance(user, n.ExprStmt)
        case n.Declarator(target=n.Name() as target) | n.Assign(
            target=n.Name() as target, op=""
        ):
            symbol = facts.symbol_of.get(target)
            is_statement = isinstance(parent, n.Declarator) or isinstance(
                user, n.ExprStmt
            )
            if symbol and follows_variable and is_statement:
                is_private = (
                    not (symbol.has_unseen_readers or facts.is_evaluated(symbol))
                    and len(symbol.writes) + bool(symbol.parameter) == 1
                )
                reads = (use.node for use in symbol.reads)
                return is_private and all(
                    is_only_read(facts, each, follows_variable=False) for each in reads
                )
    return False
