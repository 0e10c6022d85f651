"""The members, casts and slices of collections."""

from dataclasses import replace
from typing import Final

from transpiler.library.containers import (
    are_own_clones,
    are_plain_keys,
    as_keys,
    items,
    property_row,
    query_row,
)
from transpiler.library.guards import least_size, start_guard, starts_inside
from transpiler.library.legacy.overlay import (
    current,
    may_spread,
    only_when,
    spread_values,
    spreads,
)
from transpiler.library.rows import Call, Form, Guard, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_SLICED: Final = t.LIST | t.STRING
_BOUND: Final = t.INTEGER | t.NULL
# Two values of one of these types are equal only if they are the same key.
_DISTINCT: Final = (t.INTEGER, t.STRING, t.FLOAT, t.BOOL, t.DATE, t.INSTANCE | t.OBJECT)


def _are_shared(values: Type) -> bool:
    """Whether the clone of a collection has these very values."""
    return are_own_clones(values.without(t.INSTANCE | t.OBJECT))


def _is_own_clone(call: Call) -> bool:
    value = call["self"]
    return _are_shared(value) and not call.world.defines(value, "clone")


def _key_found(call: Call) -> Type:
    as_keys(call, call.world.keys(call["self"]) | call["key"])
    return t.BOOL


def _added(call: Call) -> Type:
    current(Role.METHOD, "add", t.SET).result_of(call)
    return t.NULL


def _factory(name: str, kind: Type, constructor: str) -> Row:
    row = current(Role.STATIC, f"{name}::of")
    forms = [
        *only_when(lambda c: not may_spread(c), row.forms),
        Form(f"{constructor}(*values)", when=spreads),
    ]
    return replace(
        row, result=lambda c: c.world.new(kind, spread_values(c)), forms=forms
    )


def _cast(name: str) -> Row:
    row = current(Role.CAST, name)
    forms = only_when(lambda c: not c["value"].has(t.STRING), row.forms)
    return replace(row, forms=forms)


def _sort() -> Row:
    row = current(Role.METHOD, "sort")

    def sorts_words(call: Call) -> bool:
        return "comparison" not in call.given and items(call).within(t.STRING)

    forms = [
        Form("sorted(self, key=legacy.alphabetical)", when=sorts_words),
        *only_when(lambda c: not items(c).has(t.STRING | t.TUPLE), row.forms),
    ]
    return replace(row, forms=forms)


def _has_distinct_keys(call: Call) -> bool:
    values = items(call)
    return any(map(values.within, _DISTINCT)) and are_plain_keys(call.world, values)


def _ends_inside(call: Call) -> bool:
    """Whether the upper bound neither passes the end nor comes to 0, which means it."""
    lower, upper = call["lower"], call["upper"]
    if upper.within(t.NULL):
        return True
    if not upper.within(t.INTEGER):
        return False
    if lower.within(t.INTEGER) and lower.low > 0 and upper.constant == -1:
        return True  # of a single item, it leaves nothing either way
    size = least_size(call, "owner")
    if 0 < upper.low <= upper.high <= size or -size < upper.low <= upper.high < 0:
        return True
    return call.proves("0 < upper <= len(owner)")


def _to_the_end(call: Call) -> str | None:
    if call.literals.get("upper") != 0:
        return None
    if call["lower"].within(t.NULL):
        return "owner[:]"
    return "owner[lower:]" if call["lower"].within(t.INTEGER) else None


_START_GUARD: Final = Guard(
    lambda c: c["lower"].within(t.NULL) or starts_inside(c, "owner", "lower"),
    start_guard("owner", "lower").case,
)


def _slice() -> Row:
    row = current(Role.SYNTAX, "[..]")
    forms = [
        *only_when(_ends_inside, row.forms),
        Form(_to_the_end, _SLICED, _BOUND, t.INTEGER, guard=_START_GUARD),
    ]
    return replace(row, forms=forms)


ROWS = [
    property_row(
        "count",
        t.COLLECTION.without(t.TUPLE),
        t.COUNT,
        "legacy.count_of",
        Form("len(self)"),
    ),
    query_row(
        "containsKey",
        t.MAP,
        "key",
        _key_found,
        "legacy.contains_key",
        Form("key in self", when=lambda c: are_plain_keys(c.world, c["key"])),
    ),
    query_row("peek", t.QUEUE, "", items, "legacy.peek_at", Form("self[0]")),
    query_row("peek", t.STACK, "", items, "legacy.peek_at", Form("self.top")),
    replace(
        current(Role.METHOD, "add", t.SET),
        result=_added,
        forms=[Form("self.add(value)", statement=True)],
    ),
    replace(
        current(Role.METHOD, "unique"),
        forms=[Form("list(dict.fromkeys(self))", when=_has_distinct_keys)],
    ),
    replace(
        current(Role.METHOD, "inverse", t.LIST),
        forms=[Form("self[::-1]", when=lambda c: _are_shared(items(c)))],
    ),
    replace(
        current(Role.METHOD, "clone"),
        forms=[
            Form("self", when=_is_own_clone),
            Form(
                "self.copy()",
                t.LIST | t.SET | t.MAP | t.QUEUE,
                when=lambda c: _are_shared(items(c) | c.world.keys(c["self"])),
            ),
        ],
    ),
    _sort(),
    _slice(),
    _factory("queue", t.QUEUE, "deque"),
    _factory("stack", t.STACK, "Stack"),
    *map(_cast, ("list", "set")),
]
