"""Indexing, slicing and conditions."""

from transpiler.library.containers import are_plain_keys, may_wrap_once
from transpiler.library.rows import Assumption, Call, Effect, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_BOUND = t.INTEGER | t.NULL
_NEAR_THE_START = 3  # everyday code skips no more of a list than this by a literal


def _item(c: Call) -> Type:
    owner, index = c["owner"], c["index"]
    if owner.may_be(t.MAP):
        c.world.compare(index, c.world.keys(owner.only(t.MAP)))
    if owner.may_be(t.RESOURCE):
        c.world.escape(index)
    indexed = owner.only(t.INDEXED | t.MAP | t.RESOURCE | t.ANY)
    position = c.literals.get("index")
    found = (
        c.world.item_at(indexed, position)
        if type(position) is int
        else c.world.items(indexed)
    )
    return found | t.NULL if owner.has(t.MAP) else found


def _stored(c: Call) -> Type:
    c.world.overwrite(c["owner"].only(t.LIST), c["value"])
    c.world.store(c["owner"].only(t.MAP | t.RESOURCE | t.ANY), c["value"], c["index"])
    return t.NULL


def _part(c: Call) -> Type:
    owner = c["owner"]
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


def _may_be_in_range(c: Call, *names: str) -> bool:
    positions = [c[name] for name in names if c[name].within(t.INTEGER)]
    return all(may_wrap_once(c.world, c["owner"], each) for each in positions)


def _bounds_may_be_ordered(c: Call) -> bool:
    lower, upper = c["lower"], c["upper"]
    if any(bound.has(t.NULL) and not bound.within(t.NULL) for bound in (lower, upper)):
        return False
    if not _may_be_in_range(c, "lower", "upper"):
        return False
    start = 0 if lower.within(t.NULL) else lower.constant
    end = None if upper.within(t.NULL) else upper.constant
    if type(start) is not int or not (end is None or type(end) is int):
        return True
    lengths = c.world.lengths(c["owner"])
    if not lengths:
        if start > _NEAR_THE_START and c["owner"].has(t.LIST):
            return False
        if end is None or end < 0 <= start:
            return True
        return (start < 0) == (end < 0) and start <= end
    return all(
        (start + length if start < 0 else start) <= len(range(length)[:end])
        for length in lengths
    )


def _slice(c: Call) -> str:
    lower, upper = (
        "" if c[name].within(t.NULL) else name for name in ("lower", "upper")
    )
    return f"owner[{lower}:{upper}]"


def _is_prefix(c: Call) -> bool:
    starts_at_zero = c["lower"].within(t.NULL) or c["lower"].high == c["lower"].low == 0
    return starts_at_zero and (c["upper"].within(t.NULL) or _is_position(c["upper"]))


def _is_position(value: Type) -> bool:
    return value.within(t.INTEGER) and value.low >= 0


def _indexing(template: str, owner: Type, *, statement: bool = False) -> list[Form]:
    return [
        Form(
            template,
            owner,
            t.INTEGER,
            when=lambda c: c["index"].low >= 0,
            statement=statement,
        ),
        Form(
            template,
            owner,
            t.INTEGER,
            when=lambda c: _may_be_in_range(c, "index"),
            assumes=Assumption.POSITION,
            statement=statement,
        ),
    ]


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
            *_indexing("owner[index]", t.INDEXED),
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
            *_indexing("owner[index] = value", t.LIST, statement=True),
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
        [
            Form(_slice, t.INDEXED, _BOUND, _BOUND, when=_is_prefix),
            Form(
                _slice,
                t.INDEXED,
                _BOUND,
                _BOUND,
                when=_bounds_may_be_ordered,
                assumes=Assumption.POSITION,
            ),
        ],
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
                when=_bounds_may_be_ordered,
                assumes=Assumption.POSITION,
                statement=True,
            )
        ],
        effect=Effect.MUTATES,
        rejects_null=("owner",),
    ),
]
