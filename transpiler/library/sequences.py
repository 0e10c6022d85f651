"""Lists, tuples, queues and stacks, and the members that all collections have."""

from transpiler.library.containers import (
    SEQUENCE_OR_TEXT,
    are_own_clones,
    are_plain_keys,
    as_keys,
    change_row,
    emptied,
    in_map,
    items,
    property_row,
    query_row,
    searches_plainly,
    searching,
)
from transpiler.library.guards import (
    is_not_negative,
    least_size,
    position_guard,
    run_guard,
    run_slice,
    starts_inside,
)
from transpiler.library.rows import (
    Call,
    Effect,
    Form,
    Guard,
    Role,
    Row,
    World,
)
from transpiler.types.lattice import (
    ANY,
    BOOL,
    CLOSURE,
    COLLECTION,
    COUNT,
    DATE,
    DECIMAL,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    LIST,
    LONG,
    MAP,
    MAX_INT,
    MIN_INT,
    NULL,
    POSITION,
    QUEUE,
    RATIONAL,
    RESOURCE,
    SEQUENCE,
    SET,
    STACK,
    STRING,
    TUPLE,
    Type,
    join,
)

_INDEXED = LIST | TUPLE
_RESIZABLE = COLLECTION.without(TUPLE)


def _never_empty(c: Call) -> bool:
    return least_size(c, "self") > 0 or c.proves("len(self) >= 1")


def _ends(name: str, position: int) -> list[Row]:
    """`front` or `back`. With "!" it is for where the emitter rules out an empty one."""

    def item(c: Call) -> Type:
        return c.world.item_at(c["self"], position)

    def item_or_null(c: Call) -> Type:
        return item(c) if _never_empty(c) else item(c) | NULL

    index, fallback = f"self[{position}]", f"{name}_of"
    forms = Form(index, when=_never_empty), Form(f"{index} if self else None")
    return [
        property_row(name, _INDEXED, item_or_null, fallback, *forms),
        property_row(f"{name}!", _INDEXED, item, fallback, Form(index)),
    ]


def _added(c: Call) -> Type:
    c.world.store(c["self"], c["value"])
    return NULL


def _all_added(c: Call) -> Type:
    c.world.store(c["self"], c.world.items(c["other"].only(SEQUENCE_OR_TEXT | ANY)))
    return NULL


def _taken(c: Call) -> Type:
    c.world.shrink(c["self"])
    return items(c)


def _removed(c: Call) -> Type:
    c.world.shrink(c["self"])
    return searching(BOOL)(c)


def _copied(c: Call) -> Type:
    return c.world.new(LIST, items(c))


def _deduplicated(c: Call) -> Type:
    return c.world.new(LIST, as_keys(c, items(c)))


def _cloned(c: Call) -> Type:
    return c.world.new(LIST, c.world.clone(items(c)))


def _sorted(c: Call) -> Type:
    clones = c.world.clone(items(c))
    if c["comparison"].may_be(NULL):
        c.world.compare(clones, clones)
    if comparison := c["comparison"].without(NULL):
        c.world.invoke(comparison, clones, clones)
    return c.world.new(LIST, clones)


def _paired(c: Call) -> Type:
    values = c.world.items(c["other"].only(SEQUENCE_OR_TEXT | ANY))
    return c.world.new(MAP, values, as_keys(c, items(c)))


def _whole_search(c: Call) -> bool:
    return c.given <= {"self", "value"} and searches_plainly(c)


def _is_gap(c: Call) -> bool:
    return starts_inside(c, "self", "index") and (
        is_not_negative(c, "index") or _never_empty(c)
    )


# Python clamps an index that is too large.
_GAP_GUARD = Guard(_is_gap, "the position is outside the list")


def _removes_one(c: Call) -> bool:
    return c.literals.get("count") == 1


def _of_one_ordered_kind(world: World, values: Type) -> bool:
    integers = (INT, LONG) if world.keeps_long else (INTEGER,)
    kinds = (*integers, STRING, FLOAT, DECIMAL, RATIONAL, DATE, DURATION, BOOL)
    return not values or any(map(values.within, kinds))


def _sorts_plainly(c: Call) -> bool:
    """Equal scalars of one kind, or tuples of them, look the same in any order."""
    values = items(c)
    columns = [values]
    if values.within(TUPLE) and (lengths := c.world.lengths(values)):
        columns = [c.world.item_at(values, place) for place in range(max(lengths))]
    if c.world.exact and join(columns).has(FLOAT | DECIMAL):  # -0 and 2.0 show
        return False
    is_default_order = "comparison" not in c.given
    return is_default_order and all(_of_one_ordered_kind(c.world, t) for t in columns)


def _factory(name: str, kind: Type, constructor: str) -> Row:
    forms = [
        Form(f"{constructor}()", when=lambda c: c.rest is not None and not c.rest),
        Form(f"{constructor}([*values])"),
    ]

    def made(c: Call) -> Type:
        return c.world.new(kind, c["values"])

    return Row(Role.STATIC, f"{name}::of", "*values", made, f"{name}_of", forms)


def _cast(name: str, kind: Type, constructor: str, sources: Type) -> Row:
    """A value of the target type is not copied."""
    others = sources.without(kind)

    def converted(c: Call) -> Type:
        result = c["value"].only(kind | ANY)
        if source := c["value"].only(others):
            values = c.world.items(source)
            result |= c.world.new(kind, as_keys(c, values) if kind is SET else values)
        return result

    forms = [Form("value", kind), Form(f"{constructor}(value)", others)]
    return Row(
        Role.CAST,
        name,
        "value",
        converted,
        f"to_{name}",
        forms,
        rejects_null=("value",),
    )


def _refusing_cast(name: str, kind: Type) -> Row:
    def kept(c: Call) -> Type:
        return c["value"].only(kind | ANY)

    return Row(Role.CAST, name, "value", kept, f"to_{name}", [Form("value", kind)])


_WINDOW = "value, start=0, count=0"

ROWS: list[Row] = [
    property_row("size", COLLECTION, COUNT, "size_of", Form("len(self)")),
    property_row("empty", _RESIZABLE, BOOL, "has_no_items", Form("len(self) == 0")),
    change_row("clear", _RESIZABLE, "", emptied, "clear", Form("self.clear()")),
    *_ends("front", 0),
    *_ends("back", -1),
    query_row(
        "indexOf",
        _INDEXED,
        _WINDOW,
        searching(POSITION),
        "index_of",
        Form("self.index(value) if value in self else -1", when=_whole_search),
    ),
    query_row(
        "lastIndexOf",
        _INDEXED,
        "value, start=-1, count=0",
        searching(POSITION),
        "last_index_of",
    ),
    query_row(
        "frequencyOf",
        LIST,
        _WINDOW,
        searching(COUNT),
        "frequency_of",
        Form("self.count(value)", when=_whole_search),
    ),
    query_row(
        "bsearch",
        LIST,
        "value, start=0",
        searching(INT.between(MIN_INT, MAX_INT)),
        "binary_search",
    ),
    change_row("add", LIST, "value", _added, "add_to", Form("self.append(value)")),
    change_row(
        "insert",
        LIST,
        "index, value",
        _added,
        "insert",
        Form("self.insert(index, value)", LIST, INTEGER, guard=_GAP_GUARD),
    ),
    change_row(
        "insertAll",
        LIST,
        "index, other",
        _all_added,
        "insert_all",
        Form(
            "self[index:index] = other",
            *(LIST, INTEGER, SEQUENCE_OR_TEXT),
            guard=_GAP_GUARD,
            statement=True,
        ),
    ),
    change_row(
        "remove",
        LIST,
        "value",
        _removed,
        "remove",
        Form("remove_first(self, value)", when=searches_plainly),
    ),
    change_row(
        "removeAt",
        LIST,
        "index, count=1",
        emptied,
        "remove_at",
        Form(
            "del self[index]",
            *(LIST, INTEGER),
            when=_removes_one,
            guard=position_guard("self", "index"),
            statement=True,
        ),
    ),
    query_row(
        "sublist",
        LIST,
        "index, count",
        _copied,
        "sublist",
        Form(
            run_slice("index", "count"),
            LIST,
            INTEGER,
            INTEGER,
            guard=run_guard("self", "index", "count", least=0),
        ),
    ),
    query_row(
        "sort",
        LIST,
        "comparison=None",
        _sorted,
        "sort_items",
        Form("sorted(self)", when=_sorts_plainly),
    ),
    query_row(
        "inverse",
        LIST,
        "",
        _cloned,
        "inverse",
        Form("self[::-1]", when=lambda c: are_own_clones(items(c))),
    ),
    query_row(
        "unique",
        LIST,
        "",
        _deduplicated,
        "unique_items",
        Form(
            "list(dict.fromkeys(self))",
            when=lambda c: are_plain_keys(c.world, items(c)),
        ),
    ),
    Row(
        Role.METHOD,
        "shuffle",
        "",
        _copied,
        "shuffled",
        [Form("random.sample(self, len(self))")],
        LIST,
        Effect.OUTSIDE,
    ),
    query_row(
        "mapTo",
        LIST,
        "other",
        _paired,
        "map_to",
        in_map("map_to(self, other)", _paired),
    ),
    _factory("queue", QUEUE, "deque"),
    property_row("front", QUEUE, items, "front_of", Form("self[0]")),
    property_row("front!", QUEUE, items, "front_of", Form("self[0]")),
    change_row(
        "enqueue", QUEUE, "value", _added, "enqueue", Form("self.append(value)")
    ),
    change_row("dequeue", QUEUE, "", _taken, "dequeue", Form("self.popleft()")),
    _factory("stack", STACK, "Stack"),
    property_row("top", STACK, items, "top_of", Form("self.top")),
    change_row("push", STACK, "value", _added, "push_onto", Form("self.push(value)")),
    change_row("pop", STACK, "", _taken, "pop_from", Form("self.pop()")),
    _cast("list", LIST, "list", SEQUENCE_OR_TEXT),
    _cast("tuple", TUPLE, "tuple", SEQUENCE_OR_TEXT),
    _cast("set", SET, "Set", SEQUENCE_OR_TEXT),
    _cast("queue", QUEUE, "deque", SEQUENCE),
    _cast("stack", STACK, "Stack", SEQUENCE),
    _refusing_cast("void", NULL),
    _refusing_cast("closure", CLOSURE),
    _refusing_cast("resource", RESOURCE),
]
