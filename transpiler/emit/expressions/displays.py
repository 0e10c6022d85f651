"""Lists, tuples, sets, maps and anonymous objects, with the comments between their items."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

import libcst as cst

from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import iterated
from transpiler.emit.core.struct_classes import struct_reference
from transpiler.emit.core.values import Value
from transpiler.emit.expressions.null_asserts import assured
from transpiler.emit.python import ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.containers import are_plain_keys
from transpiler.library.dotnet import is_plain_sequence
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import NO_CONSTANT

_Item = TypeVar("_Item", cst.BaseElement, cst.BaseDictElement, cst.Arg)
_PLAIN_ITERABLES = t.SEQUENCE | t.STRING | t.BLOB


def is_iterable(e: Emitter, value: t.Type) -> bool:
    """Whether Python's iteration gives what `foreach` gives."""
    value = value.without(t.NULL)
    classes = value.only(t.INSTANCE)
    protocols = ("iterator", "moveNext")
    if classes and not any(e.world.all_define(classes, name) for name in protocols):
        return False
    return value.within(_PLAIN_ITERABLES | t.INSTANCE) or is_plain_sequence(value)


def items_of(e: Emitter, source: Value) -> Expr:
    """What to iterate over, all at once, for the items of a value."""
    source = source.present()
    if is_iterable(e, source.type):
        return iterated(source)
    if source.type.without(t.NULL).within(t.MAP):
        return py.method(source.code, "values")
    return e.call("iterate", source.code)


def spread(e: Emitter, item: n.Item, source: Value) -> Value:
    items = items_of(e, source)
    if isinstance(items, cst.GeneratorExp):
        items = py.list_comprehension(items.elt, items.for_in)
    return Value(
        py.starred(items), e.world.items(source.type) or t.ANY, e.effects.of(item)
    )


def evaluate_items(
    e: Emitter, items: Sequence[n.Item], before: Sequence[Value] = ()
) -> list[Value]:
    """The values of `before`, then of the items. A spread one is `*items`."""
    found = list(before)
    for item in items:
        with e.capture() as statements:
            value = e.value(item.value)
            if value.type.has(t.NULL) and _is_refused_if_null(e, item):
                value = assured(e, e.facts.parent_of[item], value.present())
        e.run_after(found, statements, item.value)
        found.append(spread(e, item, value) if item.spread else value)
    return found


def _is_refused_if_null(e: Emitter, item: n.Item) -> bool:
    """Whether the callee would raise at once, so that its annotation has no None."""
    call = e.facts.parent_of.get(item)  # the items of a swap are not in the tree
    if not isinstance(call, n.Call | n.New) or any(each.spread for each in call.args):
        return False
    action = e.world.actions.get(call)
    if not action or action.calls_unknown or action.rows or len(action.callees) != 1:
        return False
    [callee] = action.callees
    is_named = (
        getattr(getattr(call, "callee", None), "name", None) == callee.function.name
    )
    parameter = parameter_for(callee.function, call.args, item) if is_named else None
    later = call.args[call.args.index(item) + 1 :]
    return bool(
        parameter
        and not (parameter.variadic or parameter.by_reference)
        and not any(map(e.analysis.failures.must_run_first, later))
        and not e.facts.error_name_matters(call)
        and e.world.nullness.is_always_dereferenced(e.facts.symbol_of[parameter])
    )


def _break(trailing: list[str], leading: list[str]) -> cst.ParenthesizedWhitespace:
    comment = cst.Comment("  ".join(trailing)) if trailing else None
    return cst.ParenthesizedWhitespace(
        cst.TrailingWhitespace(cst.SimpleWhitespace("  " if comment else ""), comment),
        [cst.EmptyLine(comment=cst.Comment(line)) for line in leading],
    )


def with_comments(
    e: Emitter, nodes: Sequence[n.Node], items: Sequence[_Item]
) -> tuple[cst.BaseParenthesizableWhitespace, list[_Item]]:
    """The space after the opening bracket, and the items with their commas."""
    if not any(node.leading or node.trailing for node in nodes):
        return cst.SimpleWhitespace(""), list(items)

    def lines(comments: Sequence[n.Comment]) -> list[str]:
        return [line for line in e.comments.lines(comments) if line]

    above = [lines(node.leading) for node in nodes] + [[]]
    commas = [
        cst.Comma(whitespace_after=_break(lines(node.trailing), following))
        for node, following in zip(nodes, above[1:], strict=True)
    ]
    pairs = zip(items, commas, strict=True)
    return _break([], above[0]), [
        item.with_changes(comma=comma) for item, comma in pairs
    ]


def _list(e: Emitter, nodes: Sequence[n.Node], values: Sequence[Value]) -> cst.List:
    space, elements = with_comments(
        e, nodes, py.list_of(v.code for v in values).elements
    )
    return cst.List(elements, cst.LeftSquareBracket(space))


def _sole_spread(values: Sequence[Value]) -> Expr | None:
    only = values[0].code if len(values) == 1 else None
    return only.value if isinstance(only, cst.StarredElement) else None


def _is_new_list(e: Emitter, node: n.Expr, code: Expr) -> bool:
    """The script can have a `sorted` or a `split` of its own, which may give anything."""
    match node:
        case n.Call(callee=n.Attribute(owner=owner)):
            is_built_in = e.type_of(owner).within(t.LIST | t.STRING | t.NULL)
        case _:
            is_built_in = False
    makes_list = (
        recognise.is_split(code) or recognise.sole_argument(code, "sorted") is not None
    )
    return isinstance(code, cst.ListComp) or (is_built_in and makes_list)


def list_display(e: Emitter, node: n.ListDisplay) -> Expr:
    if node in e.world.tuple_rows:
        return tuple_display(e, node)
    values = evaluate_items(e, node.items)
    if source := _sole_spread(values):
        is_new = _is_new_list(e, node.items[0].value, source)
        return source if is_new else e.call("list", source)
    return _list(e, node.items, values)


def tuple_display(e: Emitter, node: n.TupleDisplay | n.ListDisplay) -> Expr:
    values = evaluate_items(e, node.items)
    if source := _sole_spread(values):
        if isinstance(source, cst.List):
            return cst.Tuple(source.elements)
        return e.call("tuple", source)
    space, elements = with_comments(
        e, node.items, py.tuple_of(v.code for v in values).elements
    )
    return cst.Tuple(elements, [cst.LeftParen(space)])


def set_display(e: Emitter, node: n.SetDisplay) -> Expr:
    values = evaluate_items(e, node.items)
    if e.analysis.natives.covers(e.type_of(node)):
        if not values or (source := _sole_spread(values)):
            return e.call("set", *([source] if values and source else []))
        items = _list(e, node.items, values)
        return cst.Set(
            items.elements, cst.LeftCurlyBrace(items.lbracket.whitespace_after)
        )
    return e.call(
        "Set",
        *([_sole_spread(values) or _list(e, node.items, values)] if values else []),
    )


def map_display(e: Emitter, node: n.MapDisplay) -> Expr:
    later = map(e.analysis.failures.is_noticed, node.entries[2:])
    if _has_distinct_keys(e, node) or not any(later):
        return _map_of(e, node, node.entries)
    # A repeated key fails before the entries after it are evaluated.
    built = Value(_map_of(e, node, node.entries[:2]), e.type_of(node))
    built = e.save(built, "entries")
    for entry in node.entries[2:]:
        pair = e.values([entry.key, entry.value])
        e.emit(ir.evaluate(e.call("add_to", built.code, *(x.code for x in pair))))
    return built.code


def _map_of(e: Emitter, node: n.MapDisplay, entries: Sequence[n.Entry]) -> Expr:
    values = e.values([part for entry in entries for part in (entry.key, entry.value)])
    pairs = [
        (key.code, value.code)
        for key, value in zip(values[::2], values[1::2], strict=True)
    ]
    is_plain = are_plain_keys(e.world, e.world.keys(e.world.types.get(node, t.ANY)))
    if _has_distinct_keys(e, node):
        space, elements = with_comments(e, node.entries, py.dict_of(pairs).elements)
        code: Expr = cst.Dict(elements, cst.LeftCurlyBrace(space))
    else:  # a repeated key is an error
        code = e.call("make_map", *(py.tuple_of(pair) for pair in pairs))
    return code if is_plain else e.call("Map", *([code] if pairs else []))


def _has_distinct_keys(e: Emitter, node: n.MapDisplay) -> bool:
    types = [e.type_of(entry.key) for entry in node.entries]
    keys = [literal_value(entry.key) for entry in node.entries]
    keys = [
        each.constant if key is NO_CONSTANT else key
        for key, each in zip(keys, types, strict=True)
    ]
    if len(keys) == 1 and keys[0] is NO_CONSTANT:
        return are_plain_keys(e.world, types[0])
    return NO_CONSTANT not in keys and len(set(keys)) == len(keys)


def commented_call(
    e: Emitter, function: Expr, nodes: Sequence[n.Node], args: Sequence[Expr | cst.Arg]
) -> Expr:
    """A call whose arguments come from these nodes."""
    call = py.call(function, *args)
    if len(args) != len(nodes) or not any(
        node.leading or node.trailing for node in nodes
    ):
        return call
    space, commented = with_comments(e, nodes, [py.argument(arg) for arg in args])
    return call.with_changes(args=commented, whitespace_before_args=space)


def object_display(e: Emitter, node: n.ObjectDisplay) -> Expr:
    values = e.values([each.value for each in node.fields])
    args = [
        py.keyword(e.names.public(each.name), value.code)
        for each, value in zip(node.fields, values, strict=True)
    ]
    sites = sites_of(e.type_of(node))
    struct = e.world.structs.get(sites[0]) if sites else None
    cls = struct_reference(e, struct) if struct else e.external("Object")
    return commented_call(e, cls, node.fields, args)
