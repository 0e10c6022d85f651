"""Annotations for the fields that a script gives its instances without declaring them."""

from __future__ import annotations

from transpiler.analysis.infer.heap import classes_in, common_ancestors
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variable_hints import says_its_type
from transpiler.emit.python import ir, py
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def declare_added_fields(e: Emitter, cls: ClassInfo) -> None:
    """Those whose type a checker would not find in the class's own code."""
    *_, root = cls.lineage()
    for name, cell in e.world.dynamic_fields[root].items():
        stores = [each for each in _stores(e, name) if _is_for(e, each, name, cls)]
        is_inherited = any(
            _is_for(e, each, name, parent)
            for parent in list(cls.lineage())[1:]
            for each in _stores(e, name)
        )
        if stores and not is_inherited and not _is_evident(e, cls, stores, cell.type):
            kind = type_hints.annotation(e, cell.type)
            e.emit(ir.declare(py.name(e.names.public(name)), kind))


def _stores(e: Emitter, name: str) -> list[n.Attribute | n.FieldValue]:
    accesses = (x for x, _ in e.facts.nodes(n.Attribute) if x in e.world.stored)
    values = (x for x, _ in e.facts.nodes(n.FieldValue))
    stores: list[n.Attribute | n.FieldValue] = [*accesses, *values]
    return [each for each in stores if each.name == name]


def _is_for(
    e: Emitter, store: n.Attribute | n.FieldValue, name: str, cls: ClassInfo
) -> bool:
    owner = store.owner if isinstance(store, n.Attribute) else e.facts.parent_of[store]
    return not cls.find(name) and cls in common_ancestors(classes_in(e.type_of(owner)))


def _is_evident(
    e: Emitter, cls: ClassInfo, stores: list[n.Attribute | n.FieldValue], whole: t.Type
) -> bool:
    """Whether the first assignment in the class is in its constructor, and says it all."""
    for store in stores:
        if isinstance(store, n.Attribute) and isinstance(store.owner, n.This):
            assign = e.facts.parent_of[store]
            is_first = cls.constructor and e.facts.is_inside(store, cls.constructor)
            if not (is_first and isinstance(assign, n.Assign)):
                return False
            first = Value(py.NONE, e.stored_type(store), node=assign.value)
            return says_its_type(e, whole, first)
    return False
