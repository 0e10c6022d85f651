"""The methods that call a function for each item.

The emitter writes loops and comprehensions for these where it knows the callback.
"""

from collections.abc import Callable

from transpiler.library.containers import (
    SEQUENCE_OR_TEXT,
    as_keys,
    in_map,
    items,
    query_row,
)
from transpiler.library.rows import Call, Row
from transpiler.types.lattice import (
    BOOL,
    COUNT,
    INT,
    INTEGER,
    LIST,
    MAP,
    NULL,
    POSITION,
    SET,
    TUPLE,
    Type,
)

_INDEXED = LIST | TUPLE
_SEARCHABLE = _INDEXED | SET


def _keys(c: Call) -> Type:
    return c.world.keys(c["self"])


def _for_each_item(c: Call, callback: str) -> Type:
    return c.world.invoke(c[callback], items(c), spare=_keys(c))


def _each(c: Call) -> Type:
    _for_each_item(c, "action")
    return c["self"]


def _acting_on(*arguments: Callable[[Call], Type]) -> Callable[[Call], Type]:
    def result(c: Call) -> Type:
        c.world.invoke(c["action"], *(argument(c) for argument in arguments))
        return c["self"]

    return result


def _turn(c: Call) -> Type:
    return INT.between(0, max(c["self"].high - 1, 0))


def _testing(outcome: Callable[[Call], Type]) -> Callable[[Call], Type]:
    def result(c: Call) -> Type:
        _for_each_item(c, "predicate")
        return outcome(c)

    return result


def _aggregated(c: Call) -> Type:
    def step(total: Type) -> Type:
        return total | c.world.invoke(c["aggregator"], total, items(c), spare=_keys(c))

    # The second step hands the aggregator its own results.
    return step(step(c["seed"]))


def _selected_list(c: Call) -> Type:
    return c.world.new(LIST, _for_each_item(c, "selector"))


def _selected_set(c: Call) -> Type:
    return c.world.new(SET, as_keys(c, c.world.invoke(c["selector"], items(c))))


def _grouped(c: Call) -> Type:
    group = c.world.new(LIST, items(c), tag="group")
    return c.world.new(MAP, group, as_keys(c, _for_each_item(c, "groupFunc")))


_VERDICT = _testing(lambda c: BOOL)
_MATCH = _testing(lambda c: items(c) | NULL)
_PLACE = _testing(lambda c: POSITION)
_MATCH_LIST = _testing(lambda c: c.world.new(LIST, items(c)))
_MATCH_SET = _testing(lambda c: c.world.new(SET, items(c)))
_EACH_INDEX = _acting_on(lambda c: COUNT)
_EACH_VALUE = _acting_on(lambda c: as_keys(c, items(c)))

ROWS: list[Row] = [
    query_row("each", SEQUENCE_OR_TEXT, "action", _each, "each"),
    query_row("each", MAP, "action", _acting_on(_keys, items), "each"),
    query_row("eachIndex", _INDEXED, "action", _EACH_INDEX, "each_index"),
    query_row("eachKey", MAP, "action", _acting_on(_keys), "each_key"),
    query_row("eachValue", MAP, "action", _EACH_VALUE, "each_value"),
    query_row("times", INTEGER, "action", _acting_on(_turn), "repeat_times"),
    query_row("all", _SEARCHABLE, "predicate", _VERDICT, "all_match"),
    query_row("any", _SEARCHABLE, "predicate", _VERDICT, "any_match"),
    query_row("first", _SEARCHABLE, "predicate", _MATCH, "first_where"),
    query_row("last", _INDEXED, "predicate", _MATCH, "last_where"),
    query_row("findIndex", _INDEXED, "predicate", _PLACE, "find_index"),
    query_row("findLastIndex", _INDEXED, "predicate", _PLACE, "find_last_index"),
    query_row("aggregate", _SEARCHABLE, "seed, aggregator", _aggregated, "aggregate"),
    query_row("where", LIST, "predicate", _MATCH_LIST, "items_where"),
    query_row("where", SET, "predicate", _MATCH_SET, "items_where"),
    query_row("select", LIST, "selector", _selected_list, "select_items"),
    query_row("select", SET, "selector", _selected_set, "select_items"),
    query_row(
        "groupBy",
        LIST,
        "groupFunc",
        _grouped,
        "group_by",
        in_map("group_by(self, groupFunc)", _grouped),
    ),
]
