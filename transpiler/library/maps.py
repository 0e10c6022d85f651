"""The members of maps, and the casts between maps and anonymous objects."""

from transpiler.library.containers import (
    SEQUENCE_OR_TEXT,
    are_plain_keys,
    as_keys,
    change_row,
    in_map,
    items,
    property_row,
    query_row,
    searches_plainly,
    searching,
)
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types.lattice import (
    ANY,
    BOOL,
    COUNT,
    MAP,
    NULL,
    OBJECT,
    SET,
    STRING,
    Type,
)


def _keys(c: Call) -> Type:
    return c.world.keys(c["self"])


def _look_up(c: Call, key: Type) -> None:
    as_keys(c, _keys(c) | key)


def _key_set(c: Call) -> Type:
    return c.world.new(SET, _keys(c))


def _value_set(c: Call) -> Type:
    return c.world.new(SET, as_keys(c, items(c)))


def _entry_set(c: Call) -> Type:
    entry = c.world.new_tuple([_keys(c), items(c)], tag="entry")
    return c.world.new(SET, as_keys(c, entry))


def _got(c: Call) -> Type:
    _look_up(c, c["key"])
    return items(c) | c["defaultValue"]


def _added(c: Call) -> Type:
    _look_up(c, c["key"])
    c.world.store(c["self"], c["value"], c["key"])
    return NULL


def _updated(c: Call) -> Type:
    _look_up(c, c["key"])
    c.world.store(c["self"], c["value"])
    return BOOL


def _removed(c: Call) -> Type:
    _look_up(c, c["key"])
    c.world.shrink(c["self"], c["key"])
    return BOOL


def _all_removed(c: Call) -> Type:
    _look_up(c, c.world.items(c["keys"].only(SEQUENCE_OR_TEXT | ANY)))
    c.world.shrink(c["self"])
    return COUNT


def _keys_with_value(c: Call) -> Type:
    return searching(_key_set(c))(c)


def _inverted(c: Call) -> Type:
    return c.world.new(MAP, _keys(c), as_keys(c, items(c)))


def _applied(c: Call) -> Type:
    _look_up(c, c["key"])
    c.world.invoke(c["action"], items(c))
    return c["self"]


def _as_map(c: Call) -> Type:
    result = c["value"].only(MAP | ANY)
    if objects := c["value"].only(OBJECT | ANY):
        result |= c.world.new(MAP, c.world.fields(objects), STRING)
    return result


def _as_object(c: Call) -> Type:
    result = c["value"].only(OBJECT | ANY)
    if maps := c["value"].only(MAP | ANY):
        c.world.show(c.world.keys(maps))
        made = c.world.new(OBJECT, c.world.items(maps))
        c.world.fields(made)  # their names are the keys, spelt as the script has them
        result |= made
    return result


def _plain_key(c: Call) -> bool:
    return are_plain_keys(c.world, c["key"])


def _null_default(c: Call) -> bool:
    return _plain_key(c) and c.literals.get("defaultValue", ...) is None


ROWS: list[Row] = [
    property_row("keys", MAP, _key_set, "keys_of", Form("Set(self)")),
    property_row("values", MAP, _value_set, "values_of", Form("Set(self.values())")),
    property_row("entries", MAP, _entry_set, "entries_of", Form("Set(self.items())")),
    query_row(
        "get",
        MAP,
        "key, defaultValue",
        _got,
        "get_or_default",
        Form("self.get(key)", when=_null_default),
        Form("self.get(key, defaultValue)", when=_plain_key),
    ),
    change_row("add", MAP, "key, value", _added, "add_to"),
    change_row("update", MAP, "key, value", _updated, "update_entry"),
    change_row(
        "remove",
        MAP,
        "key",
        _removed,
        "remove",
        Form("self.pop(key, None)", when=_plain_key, statement=True),
        Form(
            "self.pop(key, None) is not None",
            when=lambda c: _plain_key(c) and not items(c).may_be(NULL),
        ),
    ),
    change_row("removeAll", MAP, "keys", _all_removed, "remove_all"),
    query_row(
        "containsValue",
        MAP,
        "value",
        searching(BOOL),
        "contains_value",
        Form("value in self.values()", when=searches_plainly),
    ),
    query_row("keysOf", MAP, "value", _keys_with_value, "keys_with_value"),
    query_row(
        "frequencyOf",
        MAP,
        "value",
        searching(COUNT),
        "frequency_of",
        Form("list(self.values()).count(value)", when=searches_plainly),
    ),
    query_row(
        "inverse", MAP, "", _inverted, "inverse", in_map("inverse(self)", _inverted)
    ),
    query_row("apply", MAP, "key, action", _applied, "apply_to_entry"),
    Row(
        Role.CAST,
        "map",
        "value",
        _as_map,
        "to_map",
        [Form("value", MAP), in_map("to_map(value)", _as_map, OBJECT)],
    ),
    Row(Role.CAST, "object", "value", _as_object, "to_object", [Form("value", OBJECT)]),
]
