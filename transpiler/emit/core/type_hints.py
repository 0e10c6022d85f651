"""Writing inferred types as annotations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

import libcst as cst

from transpiler.analysis.infer.cells import Callback, Site, Struct, Term
from transpiler.analysis.infer.descriptions import descriptions_in
from transpiler.analysis.infer.heap import classes_in, common_ancestors, sites_of
from transpiler.analysis.infer.structs import has_mixed_columns
from transpiler.analysis.infer.uses import openings_in
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.refusals import accepted_type
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.variables import class_reference
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import ResourceType
from transpiler.types import lattice as t
from transpiler.types.lattice import Type
from transpiler.types.python import KINDS_BY_PYTHON_NAME, SCALAR_NAMES, SEQUENCE_NAMES

_NATIVES = {"Set": "set", "Stack": "list"}
_DEEPEST = 4
_VARIABLES = "TUVW"
# In a class's body an attribute of one of these names would hide the type in annotations.
TYPE_NAMES = {name for name in KINDS_BY_PYTHON_NAME if name.islower()}


@dataclass(frozen=True)
class Local:
    """A name that the module at work defines for its annotations."""

    name: str


@dataclass(frozen=True)
class Text:
    """An argument of `Literal`."""

    name: str


@dataclass(frozen=True)
class Shape:
    """An annotation that imports nothing until it is written. An int is a type variable."""

    head: str | ClassInfo | Struct | Local | Text | int
    args: tuple[Shape, ...] = ()

    def walk(self) -> Iterator[Shape]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @property
    def is_flat(self) -> bool:
        return not self.args or (self.head == "|" and all(x.is_flat for x in self.args))

    def replacing(self, substitutes: Mapping[ClassInfo, Shape]) -> Shape:
        if isinstance(self.head, ClassInfo):
            return substitutes.get(self.head, self)
        return Shape(self.head, tuple(x.replacing(substitutes) for x in self.args))

    def mentions(self, *kinds: type) -> bool:
        return any(isinstance(each.head, kinds) for each in self.walk())


ANY, NONE, _DOTS = Shape("Any"), Shape("None"), Shape("...")


def shape_of(e: Emitter, value: Type, around: frozenset[object] = frozenset()) -> Shape:
    """`around` holds the sites and closures that contain the value, to stop at cycles."""
    structs = e.world.structs
    if drafts := [site for site in sites_of(value) if site.successor in value.refs]:
        return _drafted(e, value, drafts, around)
    plain = sorted((site for site in sites_of(value) if site not in structs), key=hash)
    scopes = [ref for ref in value.refs if isinstance(ref, Scope)]
    if not value or not around.isdisjoint([*plain, *scopes]):
        return ANY
    if described := descriptions_in(value):
        return _union((Shape(f"reflection.{x}") for x in described), value.has(t.NULL))
    if value.is_unknown:
        return _class_variable(e, value)
    options = [Shape(name) for kinds, name in SCALAR_NAMES if value.has(kinds)]
    if value.has(t.INTEGER) and value.has(t.FLOAT):
        options.remove(Shape("int"))  # to a type checker every int is a float
    inside = around.union(plain, scopes)

    def of_kind(kind: Type) -> list[Site]:
        return [site for site in plain if site.kind == kind.kinds]

    for kinds, name in SEQUENCE_NAMES:
        if sites := of_kind(kinds):
            if e.analysis.natives.covers(value.only(kinds)):
                name = _NATIVES[name]
            listed = _generic(e, name, [[_items(e, site)] for site in sites], inside)
            options += _with_texts(e, sites, listed)
    if sites := of_kind(t.MAP):
        variants = [[s.keys.type, _map_values(s)] for s in sites]
        options += _generic(e, "dict", variants, inside)
    options += _tuples(e, of_kind(t.TUPLE), inside)
    named = [
        structs[site] for site in sorted(sites_of(value), key=hash) if site in structs
    ]
    options += [*map(Shape, named), *[Shape("Object")] * bool(of_kind(t.OBJECT))]
    options += map(Shape, common_ancestors(classes_in(value)))
    if value.has(t.CLOSURE):
        options.append(_callable(e, value.only(t.CLOSURE), inside))
    if value.has(t.RESOURCE):
        names = {ref.python for ref in value.refs if isinstance(ref, ResourceType)}
        options += [Shape(name) if name else ANY for name in sorted(names)] or [ANY]
    return _union(options, value.has(t.NULL))


def _drafted(
    e: Emitter, value: Type, drafts: list[Site], around: frozenset[object]
) -> Shape:
    """For a variable in which a map is built: no one type fits it both before and after."""
    finished = Type(value.kinds, value.refs.difference(drafts))
    items = e.world.items(finished)
    is_row = any(site in e.world.structs for site in sites_of(finished))
    is_kept = all(site.items.type.kinds & ~items.kinds == 0 for site in drafts)
    return shape_of(e, finished, around) if is_kept and not is_row else ANY


def _class_variable(e: Emitter, value: Type) -> Shape:
    owner = None if e.scope.root.is_static else e.scope.owner
    variables = e.analysis.class_variables.get(owner, {}) if owner else {}
    numbers = {variables.get(each) for each in openings_in(value)}
    number = numbers.pop() if len(numbers) == 1 else None
    if number is None or not value.is_traced or value.without(t.ANY | t.NULL):
        return ANY
    return _union([Shape(number)], value.has(t.NULL))


def class_parameters(e: Emitter, cls: ClassInfo | None) -> list[Shape]:
    variables = e.analysis.class_variables.get(cls, {}) if cls else {}
    return [Shape(number) for number in sorted({*variables.values()})]


def term_shape(e: Emitter, scope: Scope, term: Term) -> Shape:
    """A method's own variables come after those of its class."""
    shape = Shape(len(class_parameters(e, scope.owner)) + term.variable)
    for _ in range(term.depth):
        shape = Shape("list", (shape,))
    return shape


def foreign_classes(e: Emitter, shape: Shape) -> list[ClassInfo]:
    """Those of scripts that this one does not import: its callers'."""
    heads = (each.head for each in shape.walk())
    graph = e.facts.import_graph
    return [
        cls
        for cls in heads
        if isinstance(cls, ClassInfo)
        and cls.unit
        and not graph.may_load(e.unit, cls.unit)
    ]


def _items(e: Emitter, site: Site) -> Type:
    """Places that are used each by its own type are more than `list` can express."""
    return t.ANY if e.world.is_row(site) else site.items.type


def _with_texts(e: Emitter, sites: list[Site], shapes: list[Shape]) -> list[Shape]:
    """A type checker can rule out the strings of a table only if they are spelt out."""
    items = sites[0].items.type
    texts = items.only(t.STRING).spellings
    is_fixed = len(sites) == 1 and e.world.lengths(t.referring_to(sites[0]))
    if not (texts and is_fixed and e.world.narrows_texts and items.has(t.REAL)):
        return shapes
    spelt = Shape("Literal", tuple(Shape(Text(each)) for each in texts))
    [(name, [numbers])] = [(x.head, x.args) for x in shapes]
    options = (spelt if each.head == "str" else each for each in numbers.args)
    return [Shape(name, (_union(options),))] if numbers.head == "|" else shapes


def _map_values(site: Site) -> Type:
    """Columns that are used each by its own type are more than `dict` can express."""
    return (
        t.ANY if has_mixed_columns([site]) and not site.is_public else site.items.type
    )


def _union(options: Iterable[Shape], or_none: bool = False) -> Shape:
    distinct = list(dict.fromkeys(options))
    if ANY in distinct or len(distinct) > t.WIDEST_UNION:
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
    """Mutable collections are invariant: those that differ are members of a union."""
    filled = [variant for variant in variants if any(variant)] or variants[:1]
    rows = dict.fromkeys(
        tuple(_part(e, x, around) for x in variant) for variant in filled
    )
    if len(rows) <= t.WIDEST_UNION and not any(ANY in row for row in rows):
        return [Shape(name, row) for row in rows]
    columns = [set(column) for column in zip(*rows, strict=True)]
    return [Shape(name, tuple(x.pop() if len(x) == 1 else ANY for x in columns))]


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


def _callable(e: Emitter, value: Type, around: frozenset[object]) -> Shape:
    scopes = [ref for ref in value.refs if isinstance(ref, Scope)]
    for ref in value.refs:
        if isinstance(ref, Callback):
            given = [_part(e, each, around) for each in ref.parameters or ()]
            arguments = _DOTS if ref.parameters is None else Shape("[]", tuple(given))
            return Shape("Callable", (arguments, _part(e, ref.result, around)))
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
    columns = zip(*(scope.parameters for scope in scopes), strict=True)
    shapes = [{_taken(e, symbol, around) for symbol in column} for column in columns]
    taken = tuple(each.pop() if len(each) == 1 else ANY for each in shapes)
    return Shape("Callable", (Shape("[]", taken), result))


def _taken(e: Emitter, parameter: Symbol, around: frozenset[object]) -> Shape:
    """Callbacks for different callers meet here, and each can take only its own values."""
    given = e.world.parameter_cell(parameter).type
    is_refused = t.families(accepted_type(e.world, parameter)) != t.families(given)
    return ANY if is_refused and not given.is_unknown else _part(e, given, around)


def written(e: Emitter, shape: Shape) -> Expr:
    args = [written(e, arg) for arg in shape.args]
    match shape.head:
        case Struct() as struct:
            from transpiler.emit.core.struct_classes import (
                struct_reference,  # it needs this module
            )

            return struct_reference(e, struct)
        case Local(name=name):
            return py.name(name)
        case Text(name=text):
            return py.string(text)
        case int(number):
            wish = _VARIABLES[number] if number < len(_VARIABLES) else f"T{number}"
            return py.name(type_variable(e, wish))
        case ClassInfo() if foreign_classes(e, shape):
            return e.external("Any")
        case ClassInfo() as cls:
            named = class_reference(e, cls, for_types=True)
            unknown = [e.external("Any") for _ in class_parameters(e, cls)]
            return (
                py.subscript(named, *unknown)
                if unknown and not py.is_name(named, "Any")
                else named
            )
        case "|" if any(py.is_name(arg, "Any") for arg in args):
            return e.external("Any")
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


def type_variable(e: Emitter, wish: str, bound: Expr | None = None) -> str:
    name = e.module_alias(wish, (wish, "type variable"))
    if name not in e.preamble:
        limits = [py.keyword("bound", bound)] if bound else []
        e.preamble[name] = ir.assign(
            py.name(name), e.call("TypeVar", py.string(name), *limits)
        )
    return name


def annotation(e: Emitter, value: Type) -> Expr:
    return written(e, shape_of(e, value))
