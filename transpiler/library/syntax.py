"""Indexing, slicing and conditions."""

from transpiler.library.containers import are_plain_keys
from transpiler.library.guards import SLICE_GUARD, is_not_negative, position_guard
from transpiler.library.numeric import exceeds
from transpiler.library.rows import (
    Assumption,
    Call,
    Effect,
    Form,
    Role,
    Row,
    contents_of,
)
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_BOUND = t.INTEGER | t.NULL


def _item(c: Call) -> Type:
    owner, index = c["owner"], c["index"]
    if owner.may_be(t.MAP):
        c.world.compare(index, c.world.keys(owner.only(t.MAP)))
    if owner.may_be(t.RESOURCE):
        c.world.escape(index)
    indexed = owner.only(t.INDEXED | t.MAP | t.ANY)
    position = c.literals.get("index")
    found = (
        c.world.item_at(indexed, position)
        if type(position) is int
        else c.world.items(indexed)
    )
    found |= t.join(each.indexed or t.ANY for each in contents_of(owner))
    return found | t.NULL if owner.has(t.MAP) else found


def _has_indexer(c: Call) -> bool:
    return all(each.indexed for each in contents_of(c["owner"]))


def _stored(c: Call) -> Type:
    c.world.overwrite(c["owner"].only(t.LIST), c["value"])
    c.world.store(c["owner"].only(t.MAP | t.RESOURCE | t.ANY), c["value"], c["index"])
    return t.NULL


def _part(c: Call) -> Type:
    owner = c["owner"]
    lengths = c.world.lengths(owner) if owner.within(t.TUPLE) else None
    lower, upper = (c.literals.get(name, ...) for name in ("lower", "upper"))
    if lengths and lower is None and type(upper) is int and 0 < upper <= min(lengths):
        return c.world.new_tuple([c.world.item_at(owner, x) for x in range(upper)])
    copies = (
        c.world.new(kind, c.world.items(owner.only(kind)))
        for kind in (t.LIST, t.TUPLE)
        if owner.has(kind)
    )
    return t.join(copies) | Type(owner.only(t.STRING | t.BLOB | t.ANY).kinds)


def _spliced(c: Call) -> Type:
    owner = c["owner"].only(t.LIST | t.ANY)
    c.world.store(owner, c.world.items(c["value"]))
    c.world.shrink(owner)
    return t.NULL


def _has_plain_bounds(c: Call) -> bool:
    """A bound that is null stands for an omitted one."""
    return all(
        c[x].within(t.NULL) or c[x].within(t.INTEGER) for x in ("lower", "upper")
    )


def _slice(c: Call) -> str:
    lower, upper = (
        "" if c[name].within(t.NULL) else name for name in ("lower", "upper")
    )
    return f"owner[{lower}:{upper}]"


_INDEX_GUARD = position_guard("owner", "index")

ROWS = [
    Row(
        Role.SYNTAX,
        "condition",
        "value",
        t.BOOL,
        "truth",
        [Form("value", t.NULL | t.BOOL | t.NUMBER)],
    ),
    Row(
        Role.SYNTAX,
        "[]",
        "owner, index",
        _item,
        "get_item",
        [
            Form("owner[index]", t.INDEXED, t.INTEGER, guard=_INDEX_GUARD),
            Form(
                "owner[int(index)]",
                t.INDEXED,
                t.INT | t.FLOAT | t.RATIONAL,
                when=lambda c: is_not_negative(c, "index") and not exceeds(c["index"]),
                assumes=Assumption.INT_SIZE,
            ),
            Form("owner[index]", t.RESOURCE, when=_has_indexer),
            Form(
                "owner.get(index)",
                t.MAP,
                when=lambda c: are_plain_keys(c.world, c["index"]),
            ),
        ],
        rejects_null=("owner",),
    ),
    Row(
        Role.SYNTAX,
        "[]=",
        "owner, index, value",
        _stored,
        "set_item",
        [
            Form(
                "owner[index] = value",
                t.LIST,
                t.INTEGER,
                guard=_INDEX_GUARD,
                statement=True,
            ),
            Form("owner[index] = value", t.RESOURCE, when=_has_indexer, statement=True),
            Form(
                "owner[index] = value",
                t.MAP,
                when=lambda c: are_plain_keys(c.world, c["index"]),
                statement=True,
            ),
        ],
        effect=Effect.MUTATES,
        rejects_null=("owner",),
    ),
    Row(
        Role.SYNTAX,
        "[..]",
        "owner, lower=None, upper=None",
        _part,
        "get_slice",
        [Form(_slice, t.INDEXED, when=_has_plain_bounds, guard=SLICE_GUARD)],
        rejects_null=("owner",),
    ),
    Row(
        Role.SYNTAX,
        "[..]=",
        "owner, lower, upper, value",
        _spliced,
        "set_slice",
        [
            Form(
                lambda c: f"{_slice(c)} = value",
                t.LIST,
                _BOUND,
                _BOUND,
                t.LIST | t.TUPLE | t.STRING,
                when=_has_plain_bounds,
                guard=SLICE_GUARD,
                statement=True,
            )
        ],
        effect=Effect.MUTATES,
        rejects_null=("owner",),
    ),
]
