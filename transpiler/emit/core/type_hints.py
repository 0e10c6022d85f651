"""Writing inferred types as annotations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

import libcst as cst

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import classes_in, sites_of
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.symbols import Scope
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.variables import class_reference
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import ResourceType
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_SCALARS = (
    *(
        (t.BOOL, "bool"),
        (t.INTEGER, "int"),
        (t.ANY_FLOAT, "float"),
        (t.DECIMAL, "Decimal"),
    ),
    *((t.RATIONAL, "Rational"), (t.COMPLEX, "complex"), (t.STRING, "str")),
    *(
        (t.BLOB, "bytearray"),
        (t.DATE, "datetime"),
        (t.DURATION, "timedelta"),
        (t.OBJECT, "Object"),
    ),
)
_GENERICS = ((t.LIST, "list"), (t.SET, "Set"), (t.QUEUE, "deque"), (t.STACK, "Stack"))
_NATIVES = {"Set": "set", "Stack": "list"}
_WIDEST_UNION = 3
_DEEPEST = 3


@dataclass(frozen=True)
class Shape:
    """An annotation that imports nothing until it is written."""

    head: str | ClassInfo
    args: tuple[Shape, ...] = ()


ANY, NONE, _DOTS = Shape("Any"), Shape("None"), Shape("...")


def shape_of(e: Emitter, value: Type, around: frozenset[object] = frozenset()) -> Shape:
    """`around` holds the sites and closures that contain the value, to stop at cycles."""
    if not value or value.is_unknown or not around.isdisjoint(value.refs):
        return ANY
    options = [Shape(name) for kinds, name in _SCALARS if value.has(kinds)]
    if value.has(t.INTEGER) and value.has(t.FLOAT):
        options.remove(Shape("int"))  # to a type checker every int is a float
    inside = around | {ref for ref in value.refs if isinstance(ref, Site | Scope)}
    for kinds, name in _GENERICS:
        if sites := sites_of(value.only(kinds)):
            if e.analysis.natives.covers(value.only(kinds)):
                name = _NATIVES[name]
            options += _generic(e, name, [[site.items.type] for site in sites], inside)
    if sites := sites_of(value.only(t.MAP)):
        variants = [[s.keys.type, _map_values(s)] for s in sites]
        options += _generic(e, "dict", variants, inside)
    options += _tuples(e, sites_of(value.only(t.TUPLE)), inside)
    options += _classes(classes_in(value))
    if value.has(t.CLOSURE):
        options.append(_callable(e, value.only(t.CLOSURE), inside))
    if value.has(t.RESOURCE):
        names = {ref.python for ref in value.refs if isinstance(ref, ResourceType)}
        options += [Shape(name) if name else ANY for name in sorted(names)] or [ANY]
    return _union(options, value.has(t.NULL))


def _map_values(site: Site) -> Type:
    """A row's columns are used each by its own type, which `dict` cannot express."""
    columns = [cell.type for key, cell in site.entries.items() if key is not None]
    kinds = {
        (each | t.INTEGER if each.has(t.INTEGER) else each).kinds for each in columns
    }
    return t.ANY if len(kinds - {0}) > 1 else site.items.type


def _union(options: Iterable[Shape], or_none: bool = False) -> Shape:
    distinct = list(dict.fromkeys(options))
    if ANY in distinct or len(distinct) > _WIDEST_UNION:
        return ANY
    distinct += [NONE] if or_none else []
    return distinct[0] if len(distinct) == 1 else Shape("|", tuple(distinct))


def _depth(shape: Shape) -> int:
    return (shape.head != "|") + max(map(_depth, shape.args), default=0)


def _part(e: Emitter, value: Type, around: frozenset[object]) -> Shape:
    shape = shape_of(e, value, around)
    return shape if _depth(shape) <= _DEEPEST else ANY


def _generic(
    e: Emitter, name: str, variants: Sequence[Sequence[Type]], around: frozenset[object]
) -> list[Shape]:
    """Mutable collections are invariant: those that differ have nothing in common but Any."""
    filled = [variant for variant in variants if any(variant)] or variants[:1]
    columns = [
        {_part(e, each, around) for each in column}
        for column in zip(*filled, strict=True)
    ]
    return [
        Shape(
            name, tuple(column.pop() if len(column) == 1 else ANY for column in columns)
        )
    ]


def _tuples(
    e: Emitter, sites: Sequence[Site], around: frozenset[object]
) -> list[Shape]:
    lists = [site for site in sites if site in e.tuples_as_lists]
    found = (
        _generic(e, "list", [[site.items.type] for site in lists], around)
        if lists
        else []
    )
    sites = [site for site in sites if site not in lists]
    lengths = {None if site.slots is None else len(site.slots) for site in sites}
    if len(lengths) == 1 and None not in lengths and 0 not in lengths:
        columns = zip(
            *([cell.type for cell in site.slots or ()] for site in sites), strict=True
        )
        found.append(
            Shape("tuple", tuple(_part(e, t.join(each), around) for each in columns))
        )
    elif sites:
        items = t.join(cell.type for site in sites for cell in site.cells)
        found.append(Shape("tuple", (_part(e, items, around), _DOTS)))
    return found


def _classes(classes: Sequence[ClassInfo]) -> list[Shape]:
    """The nearest common ancestor within each hierarchy."""
    families: dict[ClassInfo, list[ClassInfo]] = {}
    for cls in sorted(classes, key=lambda each: each.name):
        *_, root = (
            each for each in cls.lineage() if each.name != "Record" or each.decl
        )
        families.setdefault(root, []).append(cls)
    return [
        Shape(
            next(
                base
                for base in first.lineage()
                if all(c.descends_from(base) for c in rest)
            )
        )
        for first, *rest in families.values()
    ]


def _callable(e: Emitter, value: Type, around: frozenset[object]) -> Shape:
    scopes = [ref for ref in value.refs if isinstance(ref, Scope)]
    if not scopes or len(scopes) < len(value.refs):
        return Shape("Callable", (_DOTS, ANY))
    signatures = [e.world.signatures[scope] for scope in scopes]
    results = t.join(each.result.type for each in signatures)
    # A callback whose result nobody wants may return anything.
    result = _part(e, results, around) if results.without(t.NULL) else Shape("object")
    parameters = [p for scope in scopes for p in scope.function.parameters]
    is_plain = not any(p.default or p.variadic or p.by_reference for p in parameters)
    if not is_plain or len({len(each.parameters) for each in signatures}) > 1:
        return Shape("Callable", (_DOTS, result))
    columns = zip(*(each.parameters for each in signatures), strict=True)
    shapes = [{_part(e, cell.type, around) for cell in column} for column in columns]
    arguments = tuple(each.pop() if len(each) == 1 else ANY for each in shapes)
    return Shape("Callable", (Shape("[]", arguments), result))


def written(e: Emitter, shape: Shape) -> Expr:
    args = [written(e, arg) for arg in shape.args]
    match shape.head:
        case ClassInfo() as cls:
            return class_reference(e, cls, for_types=True)
        case "|":
            return reduce(lambda left, right: py.binary(left, "|", right), args)
        case "[]":
            return py.list_of(args)
        case "...":
            return cst.Ellipsis()
        case "None":
            return py.NONE
        case str(name):
            return py.subscript(e.external(name), *args) if args else e.external(name)


def annotation(e: Emitter, value: Type) -> Expr:
    return written(e, shape_of(e, value))
