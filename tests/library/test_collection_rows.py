"""Which Python the rows of the collections choose."""

from dataclasses import dataclass

import pytest

import addyrt
from addyrt._dispatch import find_method
from addyrt._signatures import parameters_of
from transpiler.library import closures, iteration, maps, sequences, sets
from transpiler.library.rows import Call, Role
from transpiler.library.table import Table
from transpiler.types import lattice as t

TABLE = Table(
    row for m in (closures, iteration, maps, sequences, sets) for row in m.ROWS
)


@dataclass(eq=False)
class Site:
    kind: int
    items: t.Type
    keys: t.Type
    length: int | None


def made(kind, items, keys=t.NEVER, length=None):
    return t.referring_to(Site(kind.kinds, items, keys, length))


class SolvedWorld:
    """Answers from the sites themselves, as inference does once it has finished."""

    exact = keeps_long = False
    refuted = frozenset()

    def items(self, source):
        return t.join(site.items for site in source.refs)

    def keys(self, source):
        return t.join(site.keys for site in source.refs)

    def item_at(self, source, position):
        return self.items(source)

    def lengths(self, source):
        found = {site.length for site in source.refs}
        return None if None in found else found

    def new(self, kind, items, keys=t.NEVER, tag=""):
        return made(kind, items, keys)

    def compare(self, left, right):
        pass


INTS = made(t.LIST, t.INT)
PAIR = made(t.LIST, t.INT, length=2)
GRID = made(t.LIST, INTS)
POINTS = made(t.LIST, made(t.TUPLE, t.INT, length=2))
NAMES = made(t.LIST, t.STRING | t.NULL)
AGES = made(t.MAP, t.INT, t.STRING)


@pytest.mark.parametrize(
    "name, receiver, args, template",
    [
        ("size", INTS | AGES | t.NULL, [], "len(self)"),
        ("back", INTS, [], "self[-1] if self else None"),
        ("back", PAIR, [], "self[-1]"),
        ("front!", INTS, [], "self[0]"),
        ("sort", INTS, [], "sorted(self)"),
        ("sort", POINTS, [], "sorted(self)"),
        ("sort", GRID, [], None),
        ("sort", made(t.LIST, t.INT | t.FLOAT), [], None),
        ("sort", INTS, [t.CLOSURE], None),
        ("inverse", POINTS, [], "self[::-1]"),
        ("inverse", GRID, [], None),
        ("inverse", made(t.MAP, INTS, t.INT), [], "Map(inverse(self))"),
        ("unique", POINTS, [], "list(dict.fromkeys(self))"),
        ("unique", GRID, [], None),
        ("clone", AGES, [], "self.copy()"),
        ("clone", GRID, [], None),
        ("frequencyOf", NAMES, [t.STRING], "self.count(value)"),
        ("frequencyOf", NAMES, [t.NULL], None),
        ("frequencyOf", INTS, [t.STRING], None),
        ("frequencyOf", INTS, [t.INT, t.INT], None),
        ("insert", INTS, [t.constant(t.INT, 0), t.INT], "self.insert(index, value)"),
        ("insert", INTS, [t.COUNT, t.INT], None),
        ("removeAt", INTS, [t.POSITION], "del self[index]"),
        ("removeAt", INTS, [t.INT], None),
        ("removeAt", PAIR, [t.constant(t.INT, -5)], None),
        ("removeAt", INTS, [t.RATIONAL], None),
        ("get", AGES, [t.STRING, t.INT], "self.get(key, defaultValue)"),
        ("get", AGES, [INTS, t.INT], None),
        ("remove", AGES, [t.STRING], "self.pop(key, None)"),
    ],
)
def test_forms(name, receiver, args, template):
    roles = Role.METHOD, Role.PROPERTY
    [(row, _)] = [m for role in roles for m in TABLE.members(role, name, receiver)]
    given = dict(zip(row.operand_names, [receiver, *args], strict=False))
    omitted = {p.name: p.default for p in row.parameters if p.name not in given}
    defaults = {
        k: t.NULL if v is None else t.constant(t.INT, v) for k, v in omitted.items()
    }
    call = Call(SolvedWorld(), given | defaults, frozenset(given), (), omitted)
    chosen = row.native(call, used=False)
    assert (chosen and chosen[1]) == template


@pytest.mark.parametrize("row", TABLE.rows, ids=lambda row: row.name)
def test_the_runtime_has_the_row_with_its_parameters(row):
    assert row.fallback in addyrt.__all__
    if row.role is Role.METHOD and not row.receiver.is_unknown:
        for kind in row.receiver.kind_names:
            found = parameters_of(find_method(row.name, kind))[1:]
            assert [p.spelling for p in found] == [p.name for p in row.parameters]
