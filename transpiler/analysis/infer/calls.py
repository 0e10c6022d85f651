"""The types of names, members, calls and `new`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from transpiler.analysis.infer import members, reflective
from transpiler.analysis.infer.cells import Argument, Cell
from transpiler.analysis.infer.descriptions import (
    TYPE_INFO,
    described_property,
    described_result,
)
from transpiler.analysis.infer.heap import classes_in, instances, sites_of
from transpiler.analysis.infer.instantiating import call_back
from transpiler.analysis.infer.members import Targets, find_targets, targets_of
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stores import store
from transpiler.analysis.infer.walker import Walker, rule
from transpiler.analysis.resolve.classes import ClassInfo, classes_of
from transpiler.analysis.resolve.desugar import is_type_name
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, SymbolKind
from transpiler.analysis.resolve.targets import unordered_values
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.reflection import REFLECTIVE_CALLS
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_GROWING = ("add", "push", "enqueue", "insert")


@rule(n.Name)
def name(w: Walker, node: n.Name) -> Type:
    symbol = w.facts.symbol_of[node]
    if node in w.facts.unset:
        return t.NEVER
    if symbol.kind is SymbolKind.UNDEFINED:
        return t.ANY
    if symbol.kind is not SymbolKind.BUILTIN:
        return w.read(symbol)
    with w.acting(node) as solver:
        if row := w.table.find(Role.FUNCTION, node.name):
            return solver.builtin_closure(row)
        if row := w.table.find(Role.CONSTANT, node.name):
            return solver.call_row(row, t.NEVER, [])
    return t.STRING if node.name == "__name" else t.ANY


@rule(n.This, n.Super)
def this(w: Walker, node: n.This | n.Super) -> Type:
    known = w.state.facts.get(("this",))
    return (
        w.solver.read(w.solver.signatures[w.scope.root].this)
        if known is None
        else known
    )


def _or_null(node: n.Attribute, owner: Type) -> Type:
    return t.NULL if node.optional and owner.may_be(t.NULL) else t.NEVER


@rule(n.Attribute)
def attribute(w: Walker, node: n.Attribute) -> Type:
    owner = w.receiver(node)
    if is_type_name(node):
        return t.STRING
    with w.acting(node) as solver:
        result = described_property(solver, owner, node.name) or members.read_member(
            solver, targets_of(solver, w.scope, node, owner), node.name
        )
    if node.name == "type" and owner and w.table.traits.has_typed_reflection:
        result = result if owner.is_unknown else TYPE_INFO
    if node.name in ("front", "back") and owner.without(t.NULL).within(
        t.LIST | t.TUPLE
    ):
        solver.cannot_miss.discard(node)
        if (
            _is_not_empty(w, node.owner, owner.without(t.NULL))
            or solver.nullness.rejects_null(node, w.scope.unit)
            or solver.nullness.is_taken_off(node)
        ):
            solver.cannot_miss.add(node)
            result = solver.item_at(owner, 0 if node.name == "front" else -1)
    if node.name in ("size", "length") and result.within(t.INT):
        if lengths := solver.lengths(owner.without(t.NULL)):
            result = result.between(min(lengths), max(lengths))
    path = w.path(node)
    return w.state.facts.get(path or (), result | _or_null(node, owner))


def _is_not_empty(w: Walker, node: n.Expr, value: Type) -> bool:
    starts_full = all(
        site.lengths and 0 not in site.lengths for site in sites_of(value)
    )
    if starts_full and w.solver.never_shrinks(value):
        return True
    return w.not_empty_path(node) in w.state.facts


def static_members(w: Walker, node: n.Path) -> Targets:
    classes = classes_of(w.facts, w.facts.symbol_of.get(node))
    found = (cls.find(node.parts[-1], w.scope.owner) for cls in classes)
    return Targets(dict.fromkeys(filter(None, found), t.NEVER), is_unknown=not classes)


@rule(n.Path)
def path(w: Walker, node: n.Path) -> Type:
    external = w.facts.externals.get(node)
    with w.acting(node) as solver:
        if not external:
            return members.read_member(solver, static_members(w, node), node.parts[-1])
        if not external.row:
            return solver.call_unknown([])
        if external.row.role is Role.CONSTANT:
            return solver.call_row(external.row, t.NEVER, [])
        return solver.builtin_closure(external.row)


def _values(w: Walker, items: Sequence[n.Item | n.FieldValue]) -> Iterator[Type]:
    """Those whose order is not known here are a loop of steps that may be skipped."""
    unordered = unordered_values(items)

    def one_pass() -> None:
        for each in (item for item in items if item in unordered):
            skipped = w.state.copy()
            w.value(each.value)
            w.state.absorb(skipped)

    for item in items:
        if item not in unordered:
            yield w.value(item.value)
            continue
        if item is unordered[0]:
            w.repeat(w.facts.parent_of[item], one_pass)
        yield w.solver.types[item.value]


def arguments(w: Walker, items: Sequence[n.Item]) -> list[Argument]:
    found: list[Argument] = []
    for item, value in zip(items, _values(w, items), strict=True):
        if item.spread:
            with w.acting(item) as solver:
                lengths = solver.lengths(value) if value.within(t.TUPLE) else None
                if lengths and len(lengths) == 1:
                    found += (
                        Argument(solver.item_at(value, place))
                        for place in range(min(lengths))
                    )
                else:
                    found.append(Argument(solver.items(value), spread=True))
        else:
            literal = literal_value(item.value)
            found.append(Argument(value, item.name, False, literal, item.value))
    return found


@rule(n.Call)
def call(w: Walker, node: n.Call) -> Type:
    callee = node.callee
    if isinstance(callee, n.Attribute):
        result = _method_call(w, node, callee)
    elif isinstance(callee, n.Path) and callee not in w.facts.externals:
        args = arguments(w, node.args)
        with w.acting(node) as solver:
            found = static_members(w, callee)
            result = members.call_member(solver, w.scope, found, callee.parts[-1], args)
    else:
        function, args = w.value(callee), arguments(w, node.args)
        with w.acting(node) as solver:
            result = call_back(solver, w.scope, node, function, args)
            if not (
                isinstance(callee, n.Name) and w.facts.symbol_of[callee].declarations
            ):
                solver.allow_for_python(function)
        if isinstance(callee, n.Name) and callee.name == "exit":
            if w.facts.symbol_of[callee].kind is SymbolKind.BUILTIN:
                w.die()
    write_back(w, node)
    return result


def _method_call(w: Walker, node: n.Call, callee: n.Attribute) -> Type:
    owner = w.receiver(callee)
    skipped = w.state.copy() if callee.optional else None
    args = arguments(w, node.args)
    if node.args and isinstance(callback := node.args[-1].value, n.Lambda):
        if callee.name in CALLBACK_METHODS and (source := keys_source(callee.owner)):
            places = CALLBACK_METHODS[callee.name].items
            w.key_sources[callback.function] = source, places
    with w.acting(node) as solver:
        found = targets_of(solver, w.scope, callee, owner)
        result = described_result(owner, callee.name) or members.call_member(
            solver, w.scope, found, callee.name, args
        )
        is_reflective = found.is_unknown and w.scope.unit in w.facts.reflecting
        if is_reflective and callee.name == "newInstance":
            for cls in reflective.classes_made(solver, callee, args):
                construct(solver, cls, made := solver.instantiate(cls), args)
                solver.escape(made)
        elif is_reflective and callee.name in REFLECTIVE_CALLS:
            reflective.use_members(solver, callee, args)
        if isinstance(callee.owner, n.Super) and callee.name == "toString":
            for cls in classes_in(owner) if not found.members else ():
                solver.show(t.join(solver.show_fields(cls)))
        if isinstance(callee.owner, n.Super) and callee.name == "iterator":
            for function in filter(None, (member.function for member in found.members)):
                inherited = solver.signatures[w.facts.scope_of[function]].yields
                solver.write(solver.signatures[w.scope].yields, solver.read(inherited))
    if callee.name in _GROWING and owner.within(t.SEQUENCE):
        w.learn(w.not_empty_path(callee.owner), owner)
    if skipped:
        w.state.absorb(skipped)
    return result | _or_null(callee, owner)


def keys_source(node: n.Expr) -> n.Expr | None:
    """The map whose keys an expression lists, in any order."""
    match node:
        case n.Attribute(name="keys", owner=owner):
            return owner
        case n.ListDisplay(items=[n.Item(spread=True, value=inner)]) | n.Cast(
            type_name="list" | "tuple" | "set" | "queue" | "stack", value=inner
        ):
            return keys_source(inner)
        case n.Call(callee=n.Attribute(name="sort" | "where" | "inverse", owner=inner)):
            return keys_source(inner)
    return None


def write_back(w: Walker, node: n.Call | n.New | n.Constructor) -> None:
    solver = w.solver
    for item in node.args if w.facts.by_reference else ():
        if item not in w.facts.by_reference:
            continue
        action = solver.actions[node]
        value = t.ANY if action.calls_unknown else t.NEVER
        for scope in action.callees:
            parameter = parameter_for(scope.function, node.args, item)
            if parameter and parameter.by_reference:
                value |= solver.read(solver.variables[w.facts.symbol_of[parameter]])
        for row in action.rows:
            value |= row.out_type if row.out else t.NEVER
        store(w, item.value, value | solver.types[item.value], item)


def construct(
    solver: Solver, cls: ClassInfo, this: Type, args: Sequence[Argument]
) -> None:
    """Run the constructor of `cls` on an instance of it or of a subclass."""
    if cls.decl is None:
        if cls.name == "Exception" and args:
            message = args[-1].type
            if (
                len(args) == 1
                or message.may_be(t.NULL)
                or any(a.name or a.spread for a in args)
            ):
                message = t.join(arg.type for arg in args)
            solver.write(solver.field_cells[cls.members["message"]], message)
    elif cls.constructor:
        solver.call(solver.facts.scope_of[cls.constructor.function], args, this)
    elif cls.is_record and cls.initialiser:
        solver.call(cls.initialiser, args, this)
    elif (
        cls.parent
        and cls.unit
        and cls.calls_parent(solver.facts.table(cls.unit).traits)
    ):
        construct(solver, cls.parent, this, [])


@rule(n.New)
def new(w: Walker, node: n.New) -> Type:
    args = arguments(w, node.args)
    external = w.facts.externals.get(node)
    classes = classes_of(w.facts, w.facts.symbol_of.get(node))
    with w.acting(node) as solver:
        if external and external.row:
            result = solver.call_row(external.row, t.NEVER, args)
        elif classes:
            classes = [
                cls for cls in classes if cls.modifier not in ("abstract", "static")
            ]
            result = instances(classes)
            for cls in classes:
                construct(solver, cls, solver.instantiate(cls), args)
        else:
            result = solver.call_unknown(args)
    write_back(w, node)
    _set_fields(w, result, node.fields, (w.value(x.value) for x in node.fields))
    return result


def _set_fields(
    w: Walker, owner: Type, fields: Sequence[n.FieldValue], values: Iterator[Type]
) -> None:
    for each, value in zip(fields, values, strict=True):
        with w.acting(each) as solver:
            found = find_targets(solver, w.scope, owner, each.name)
            members.write_member(solver, found, each.name, value)


@rule(n.With)
def copy_with(w: Walker, node: n.With) -> Type:
    owner = w.value(node.owner)
    _set_fields(w, owner, node.fields, _values(w, node.fields))
    return owner.only(t.INSTANCE | t.OBJECT | t.ANY)


@rule(n.Lambda)
def closure(w: Walker, node: n.Lambda) -> Type:
    scope = w.facts.scope_of[node.function]
    solver = w.solver
    if scope.is_immediate:
        solver.run_inline[scope] = partial(_run_inline, w, scope)
        return t.referring_to(scope)
    for symbol in scope.free:
        # It sees the value that a variable has here, if that is the only one it ever has.
        is_local = symbol.scope is not None and not symbol.is_global
        if is_local and w.is_tracked(symbol) and symbol in w.state.variables:
            if len(symbol.writes) + bool(symbol.parameter) == 1:
                cells = solver.signatures[scope].captured
                solver.write(cells.setdefault(symbol, Cell()), w.read(symbol))
    solver.created[scope] = None
    return t.referring_to(scope)


def _run_inline(w: Walker, scope: Scope) -> None:
    """A callback runs any number of times, right here: it is a loop body."""
    outer = w.scope, w.exits, w.returns, w.solver.place
    runner = w.solver.run_inline.pop(scope)

    def one_pass() -> None:
        w.scope, w.exits, w.returns = scope, [], []
        source = w.key_sources.get(scope.function)
        w.run_body(scope, source)
        for state in w.returns:
            w.state.absorb(state)

    w.repeat(scope.function, one_pass)
    w.state = w.heads[scope.function].copy()
    w.scope, w.exits, w.returns, w.solver.place = outer
    w.solver.run_inline[scope] = runner
