"""The types of operators, displays and assignments."""

from __future__ import annotations

from collections.abc import Hashable

from transpiler.analysis.infer import members
from transpiler.analysis.infer.cells import Argument, Cell, Site
from transpiler.analysis.infer.conditions import branch
from transpiler.analysis.infer.descriptions import TYPE_INFO
from transpiler.analysis.infer.guarding import assigning, sharpened
from transpiler.analysis.infer.guards import NO_GUARDS
from transpiler.analysis.infer.heap import classes_in, instances, sites_of
from transpiler.analysis.infer.operators import operate
from transpiler.analysis.infer.rowcalls import literal_value, type_of_literal
from transpiler.analysis.infer.state import HAS_KEY, merged
from transpiler.analysis.infer.stores import indexers, store
from transpiler.analysis.infer.walker import Walker, rule
from transpiler.analysis.resolve.classes import INDEXER
from transpiler.analysis.resolve.targets import quotient_operands
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import NO_CONSTANT, Type

UNARY_ROWS = {"-": "unary -", "+": "unary +", "!": "!", "~": "~"}
QUOTIENT_ROWS = {"int": "//", "long": "long //"}  # a cast of `a / b`
_MOST_PLACES = 32
_DISPLAY_KINDS = {n.ListDisplay: t.LIST, n.SetDisplay: t.SET, n.TupleDisplay: t.TUPLE}


@rule(n.Literal)
def literal(w: Walker, node: n.Literal) -> Type:
    return type_of_literal(node)


@rule(n.Template)
def template(w: Walker, node: n.Template) -> Type:
    for hole in node.parts:
        if isinstance(hole, n.Hole):
            value = w.value(hole.value)
            with w.acting(hole) as solver:
                solver.show(value, t.constant(t.STRING, hole.format or ""))
    return t.STRING


@rule(n.TypeOf)
def type_of(w: Walker, node: n.TypeOf) -> Type:
    return TYPE_INFO if w.table.traits.has_typed_reflection else t.ANY


@rule(n.Group)
def group(w: Walker, node: n.Group) -> Type:
    return w.value(node.value)


@rule(n.Cast)
def cast(w: Walker, node: n.Cast) -> Type:
    value = w.value(node.value)
    with w.acting(node) as solver:
        row = w.table.require(Role.CAST, node.type_name)
        result = solver.call_row(
            row, t.NEVER, [Argument(value, literal=literal_value(node.value))]
        )
        if node.type_name in QUOTIENT_ROWS and (parts := quotient_operands(node.value)):
            operands = [solver.types[part] for part in parts]
            if all(operand.within(t.INTEGER) for operand in operands):
                return operate(
                    solver, w.scope, QUOTIENT_ROWS[node.type_name], *operands
                )
    return result


@rule(n.Unary)
def unary(w: Walker, node: n.Unary) -> Type:
    operand = w.value(node.operand)
    with w.acting(node) as solver:
        return operate(solver, w.scope, UNARY_ROWS[node.op], operand)


@rule(n.NotEmpty)
def not_empty(w: Walker, node: n.NotEmpty) -> Type:
    return w.value(node.value).without(t.NULL)


@rule(n.Binary)
def binary(w: Walker, node: n.Binary) -> Type:
    if node.op in ("&&", "||"):
        w.state = merged(*branch(w, node))
        return w.solver.types[node]
    if node.op == "??":
        return _coalesce(w, w.value(node.left), node.right)
    if node.op in ("in", "not in"):
        container, item = w.value(node.right), w.value(node.left)
        with w.acting(node) as solver:
            found = operate(solver, w.scope, "contains", container, item)
        return found if node.op == "in" else t.BOOL
    left, right = w.value(node.left), w.value(node.right)
    with w.acting(node) as solver:
        symbol = "//" if node in solver.whole_quotients else node.op
        result = operate(
            solver, w.scope, symbol, left, right, nodes=(node.left, node.right)
        )
    return sharpened(w, node, result) if node.op == "-" else result


def _coalesce(w: Walker, left: Type, right: n.Expr) -> Type:
    skipped = w.state.copy()
    result = left.without(t.NULL) | w.value(right)
    w.state.absorb(skipped)
    return result


@rule(n.Conditional)
def conditional(w: Walker, node: n.Conditional) -> Type:
    w.state, otherwise = branch(w, node.test)
    result = w.value(node.then)
    then, w.state = w.state, otherwise
    result |= w.value(node.otherwise)
    w.state.absorb(then)
    return result


@rule(n.ThrowExpr, n.Throw)
def throw(w: Walker, node: n.ThrowExpr | n.Throw) -> Type:
    value = w.value(node.value)
    errors = instances([cls for cls in classes_in(value) if cls.is_error])
    with w.acting(node) as solver:
        solver.write(solver.thrown, errors | value.only(t.ANY))
        solver.show(Type(value.kinds, value.refs - errors.refs))
    w.die()
    return t.NEVER


@rule(n.Assign)
def assign(w: Walker, node: n.Assign) -> Type:
    if node.op == "??":
        value = _coalesce(w, w.value(node.target), node.value)
    elif node.op:
        old, operand = w.value(node.target), w.value(node.value)
        with w.acting(node) as solver:
            value = operate(
                solver, w.scope, node.op, old, operand, nodes=(node.target, node.value)
            )
    else:
        value = w.value(node.value)
    with assigning(w, node.target, node.op, node.value, value):
        (_store_back if node.op else store)(w, node.target, value, node)
    return value


def _store_back(w: Walker, target: n.Expr, value: Type, by: n.Node) -> None:
    """The owner and the index run a second time. What is recorded must hold for both."""
    solver = w.solver
    parts = [
        x for child in n.children(target) for x in n.walk(child, into_functions=False)
    ]
    first = [
        (x, solver.types[x], solver.guards[x], x in solver.cannot_miss)
        for x in parts
        if x in solver.types and x in solver.guards
    ]
    store(w, target, value, by)
    for part, kind, guards, cannot_miss in first:
        solver.types[part] |= kind
        if solver.guards[part] is not guards and _assigns_within(by):
            solver.guards[part] = NO_GUARDS
        if not cannot_miss:
            solver.cannot_miss.discard(part)


def _assigns_within(node: n.Node) -> bool:
    """Without that, a guard can be lost on the way but none is gained."""
    return any(isinstance(x, n.Assign | n.Step) for x in n.walk(node) if x is not node)


@rule(n.Step)
def step(w: Walker, node: n.Step) -> Type:
    old = w.value(node.target)
    overloaded = old.only(t.INSTANCE)
    with w.acting(node) as solver:
        new = operate(solver, w.scope, node.op, old.without(t.INSTANCE))
        result = t.NEVER
        for cls in classes_in(old):
            if member := cls.find(node.op if node.prefix else f"post{node.op}"):
                args = () if node.prefix else (t.NULL,)
                result |= solver.call_member(member, instances([cls]), *args)
    with assigning(w, node.target, node.op[0], None, new | overloaded):
        _store_back(w, node.target, new | overloaded, node)
    if not node.prefix:
        steps_null = w.table.require(Role.OPERATOR, node.op).rejects_null == ()
        new = old.without(t.INSTANCE if steps_null else t.INSTANCE | t.NULL)
    return result | new


@rule(n.Index)
def index(w: Walker, node: n.Index) -> Type:
    key, owner = w.value(node.index), w.receiver(node)
    with w.acting(node) as solver:
        row = w.table.require(Role.SYNTAX, "[]")
        args = [Argument(owner), Argument(key, literal=literal_value(node.index))]
        result = solver.call_row(row, t.NEVER, args)
        solver.cannot_miss.discard(node)
        if owner.has(t.MAP) and owner.without(t.NULL).within(t.MAP):
            result = solver.entry(owner, key)
            if _has_key(w, node, owner) or solver.nullness.rejects_null(
                node, w.scope.unit
            ):
                solver.cannot_miss.add(node)
            else:
                result |= t.NULL
        for member, this in indexers(solver, w.scope, node, owner).members.items():
            result |= solver.call_member(member, this, key)
        for member in (
            members.members_named(solver, INDEXER) if owner.is_unknown else ()
        ):
            solver.escape(solver.call_member(member, t.NEVER, key))
    if node.optional:
        result |= owner.only(t.NULL)
    return w.state.facts.get(w.path(node) or (), result)


def _has_key(w: Walker, node: n.Index, owner: Type) -> bool:
    if w.has_key_path(node.owner, w.path(node.index)) in w.state.facts:
        return True
    key = literal_value(node.index)
    keys: set[object] = set(w.solver.types[node.index].spellings or ())
    keys = keys or (_keys_met(w, node.index) if key is NO_CONSTANT else {key})
    is_kept = w.solver.keeps_keys(owner, keys)
    always_there = keys and all(keys <= site.sure_keys for site in sites_of(owner))
    return bool(always_there) and is_kept


def _keys_met(w: Walker, key: n.Expr) -> set[object]:
    """The values that a key can have, if a test has found it in a map of fixed keys."""
    ending = (HAS_KEY, *(w.path(key) or ()))
    for path, table in w.state.facts.items() if len(ending) > 1 else ():
        if path[0] == HAS_KEY and path[-len(ending) :] == ending:
            sites = sites_of(table)
            is_spelt_out = all(site.lengths == {len(site.sure_keys)} for site in sites)
            if is_spelt_out and w.solver.lengths(table):
                return {each for site in sites for each in site.sure_keys}
    return set()


@rule(n.Slice)
def slice_(w: Walker, node: n.Slice) -> Type:
    bounds = [w.value(bound) if bound else t.NULL for bound in (node.lower, node.upper)]
    owner = w.receiver(node)
    with w.acting(node) as solver:
        row = w.table.require(Role.SYNTAX, "[..]")
        ends = (literal_value(x) if x else None for x in (node.lower, node.upper))
        args = [Argument(x, literal=end) for x, end in zip(bounds, ends, strict=True)]
        result = solver.call_row(row, t.NEVER, [Argument(owner), *args])
    return result | owner.only(t.NULL) if node.optional else result


def _site_key(w: Walker, node: n.Expr) -> Hashable:
    """The displays that are items of one list or map share a site."""
    holder = w.facts.parent_of.get(node)
    outer = w.facts.parent_of.get(holder) if holder else None
    if isinstance(outer, n.ListDisplay | n.SetDisplay | n.MapDisplay):
        is_key = isinstance(holder, n.Entry) and holder.key is node
        return _site_key(w, outer), is_key
    return node


def _start_with(
    w: Walker, site: Site, length: int | None, keys: frozenset[object]
) -> None:
    is_first = site not in w.solver.displayed
    w.solver.displayed.add(site)
    before = site.lengths, site.sure_keys
    site.sure_keys = keys if is_first else site.sure_keys & keys
    if length is None or (site.lengths is None and not is_first):
        site.lengths = None
    else:
        site.lengths = (site.lengths or set()) | {length}
    if not is_first and before != (site.lengths, site.sure_keys):
        w.solver.wake(site.shrinks)
        w.solver.wake(site.lost_keys)


@rule(n.ListDisplay, n.SetDisplay, n.TupleDisplay)
def display(w: Walker, node: n.ListDisplay | n.SetDisplay | n.TupleDisplay) -> Type:
    items = []
    for item in node.items:
        value = w.value(item.value)
        if item.spread:
            with w.acting(item) as solver:
                value = solver.items(value)
        items.append(value)
    has_spread = any(item.spread for item in node.items)
    with w.acting(node) as solver:
        is_tuple = isinstance(node, n.TupleDisplay) or node in solver.tuple_rows
        if is_tuple and not has_spread:
            return solver.tuple_at(_site_key(w, node), items)
        site = solver.site(_DISPLAY_KINDS[type(node)], _site_key(w, node))
        if isinstance(node, n.ListDisplay):
            _fill_places(w, site, [] if has_spread else items)
        _start_with(w, site, None if has_spread else len(items), frozenset())
        solver.fill(site, t.join(items))
    return t.referring_to(site)


def _fill_places(w: Walker, site: Site, items: list[Type]) -> None:
    """The first display of a site decides whether it has places. The others must fit."""
    if site not in w.solver.displayed:
        shapes = {(*t.families(each), *classes_in(each)) for each in items}
        is_row = len(shapes - {()}) > 1 and len(items) <= _MOST_PLACES
        site.places = [Cell() for _ in items] if is_row else None
    if site.places and len(site.places) != len(items):
        site.places = None
        w.solver.wake(site.shrinks)
    for cell, item in zip(site.places or (), items, strict=False):
        w.solver.write(cell, item.varying())


@rule(n.MapDisplay)
def map_display(w: Walker, node: n.MapDisplay) -> Type:
    pairs = [(w.value(entry.key), w.value(entry.value)) for entry in node.entries]
    keys = frozenset(literal_value(entry.key) for entry in node.entries) - {NO_CONSTANT}
    with w.acting(node) as solver:
        site = solver.site(t.MAP, _site_key(w, node))
        _start_with(w, site, len(pairs), keys)
        for key, value in pairs:
            solver.fill(site, value, key)
    return t.referring_to(site)


@rule(n.ObjectDisplay)
def object_display(w: Walker, node: n.ObjectDisplay) -> Type:
    values = {each.name: w.value(each.value) for each in node.fields}
    solver = w.solver
    # Objects of one shape are one type, as if the script had declared it.
    site = solver.site(t.OBJECT, frozenset(values) or node)
    site.sure_keys = frozenset(values)
    for name, value in values.items():
        solver.write(solver.named_cell(site.fields, name, site.has_escaped), value)
    return t.referring_to(site)
