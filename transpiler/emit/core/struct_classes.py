"""The classes that stand for types which a script never names.

A row is a `TypedDict` and an anonymous object a dataclass. Each is defined in the first
module that mentions it, which is a library before its importers.
"""

from __future__ import annotations

import keyword

import libcst as cst

from transpiler.analysis.infer.cells import Struct
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def struct_reference(e: Emitter, struct: Struct) -> Expr:
    structs = e.analysis.structs
    name = e.module_alias(structs.class_name(struct), struct)
    homes = structs.homes[struct]
    for home, (theirs, defined) in homes.items():
        if (
            home is not e.unit
            and theirs in defined
            and e.layout.can_import(e.unit, home)
        ):
            e.imports.add(home.module, theirs, name if name != theirs else "")
            return py.name(name)
    homes[e.unit] = name, e.preamble
    if name not in e.preamble:
        # Its fields may mention it. Those that they mention go before it.
        e.preamble[name] = ir.Group([])
        definition = (_typed_dict if struct.is_map else _dataclass)(e, struct, name)
        del e.preamble[name]
        e.preamble[name] = definition
    elif isinstance(e.preamble[name], ir.Group):
        e.imports.defers_annotations = True
    return py.name(name)


def indexed(e: Emitter, access: n.Index, owner: Value) -> Value:
    """A `TypedDict` has no computed keys, so with one the row goes to a helper."""
    is_row = any(site in e.world.structs for site in sites_of(owner.type.only(t.MAP)))
    if not is_row or isinstance(access.index, n.Literal):
        return owner
    return Value(owner.code, owner.type | t.ANY, owner.effects)


def _column(e: Emitter, struct: Struct, key: str) -> Expr:
    shape = type_hints.shape_of(e, struct.column(key))
    e.imports.defers_annotations |= shape.mentions(ClassInfo)
    return type_hints.written(e, shape)


def _typed_dict(e: Emitter, struct: Struct, name: str) -> ir.Stmt:
    total = [] if struct.required else [py.keyword("total", py.FALSE)]
    columns = {key: _column(e, struct, key) for key in struct.keys}
    for key in columns.keys() - struct.required if struct.required else ():
        columns[key] = py.subscript(e.external("NotRequired"), columns[key])
    if all(_can_be_a_field(key) for key in columns):
        body: list[ir.Stmt] = [ir.declare(py.name(k), v) for k, v in columns.items()]
        return ir.Class(body, name, [e.external("TypedDict"), *total], [])
    for key in columns:  # these are evaluated at once
        if type_hints.shape_of(e, struct.column(key)).mentions(ClassInfo, Struct):
            columns[key] = py.string(py.code(columns[key]))
    fields = py.dict_of((py.string(key), kind) for key, kind in columns.items())
    made = ir.assign(
        py.name(name), e.call("TypedDict", py.string(name), fields, *total)
    )
    made.blank_before = True
    return made


def _can_be_a_field(key: str) -> bool:
    is_name = key.isascii() and key.isidentifier() and not keyword.iskeyword(key)
    return is_name and not key.startswith("__") and key not in type_hints.TYPE_NAMES


def _dataclass(e: Emitter, struct: Struct, name: str) -> ir.Stmt:
    body: list[ir.Stmt] = []
    for key in struct.keys:
        target, kind = py.name(e.names.public(key)), _column(e, struct, key)
        if key in struct.required or not struct.required:
            body.append(ir.declare(target, kind))
        else:  # it does not exist until it is assigned
            unset = (py.keyword(flag, py.FALSE) for flag in ("init", "repr"))
            body.append(ir.assign(target, e.call("field", *unset), kind))
    is_seen = struct in e.analysis.structs.seen_as_objects
    bases: list[Expr | cst.Arg] = [e.external("Object")] if is_seen else []
    decorators = (
        [e.call("dataclass", py.keyword("eq", py.FALSE))] if struct.required else []
    )
    return ir.Class(body, name, bases, decorators)
