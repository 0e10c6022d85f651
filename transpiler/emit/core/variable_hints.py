"""Which variables and fields need an annotation at their first assignment."""

from __future__ import annotations

from transpiler.analysis.infer.descriptions import descriptions_in
from transpiler.analysis.infer.heap import classes_in, sites_of
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def needed_annotation(e: Emitter, whole: Type, first: Value) -> Expr | None:
    """An annotation for a variable or field, if its first value does not say it all."""
    generic = e.world.generics.get(e.scope)
    if term := generic and generic.terms.get(first.node):
        is_empty = isinstance(first.node, n.ListDisplay) and not first.node.items
        return (
            type_hints.written(e, type_hints.term_shape(e, e.scope, term))
            if is_empty
            else None
        )
    # A field outlives the type variable that stands for a caller's class in `__init__`.
    is_field = isinstance(e.facts.parent_of.get(e.scope.function), n.Constructor)
    shape = type_hints.shape_of(e, whole)
    if says_its_type(e, whole, first) and not (
        is_field and type_hints.foreign_classes(e, shape)
    ):
        return None
    return type_hints.written(e, shape)


def says_its_type(e: Emitter, whole: Type, first: Value) -> bool:
    """Whether a type checker infers from a first value all that we know of a variable."""
    is_same = type_hints.shape_of(e, whole) == type_hints.shape_of(e, first.type)
    return is_same and not (_is_vague(e, first) or _makes_a_row(e, first.node))


def _makes_a_row(e: Emitter, node: n.Node | None) -> bool:
    """To a type checker a display is a `dict`, unless a `TypedDict` is expected."""
    match node:
        case n.MapDisplay() if any(
            s in e.world.structs for s in sites_of(e.type_of(node))
        ):
            return True
        case n.Call(callee=n.Name()) | n.New() | n.ObjectDisplay() | None:
            return False
    return any(_makes_a_row(e, child) for child in n.children(node))


def _is_vague(e: Emitter, value: Value) -> bool:
    """Whether a type checker would infer less than we did from a collection's display."""
    match value.node:
        case n.ListDisplay() if value.node in e.world.tuple_rows:
            return False
        case n.ListDisplay() if any(map(e.world.is_row, sites_of(value.type))):
            return True
        case (
            n.ListDisplay(items=[]) | n.SetDisplay(items=[]) | n.MapDisplay(entries=[])
        ):
            return True
        case (
            n.Call(callee=n.Path(parts=["queue" | "stack", _]), args=[]) | n.New()
        ) if value.type.within(t.COLLECTION):
            return True
        case n.TypeOf():  # whose members may be None, to a type checker
            return not descriptions_in(value.type)
        case n.New():
            return any(
                type_hints.class_parameters(e, x) for x in classes_in(value.type)
            )
        case n.ListDisplay(items=items) | n.SetDisplay(items=items):
            parts = [item.value for item in items if not item.spread]
        case n.MapDisplay(entries=entries):
            parts = [entry.value for entry in entries]
        case n.Binary(op="*", left=n.ListDisplay() as left):
            parts = [item.value for item in left.items if not item.spread]
        case _:
            return False
    inside = type_hints.shape_of(e, e.world.items(value.type))
    if any(_is_vague(e, Value(py.NONE, e.type_of(part), node=part)) for part in parts):
        return True
    return any(type_hints.shape_of(e, e.type_of(part)) != inside for part in parts)
