"""Values of each AddyScript type, with the awkward ones well represented."""

import math
from collections import deque
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache

from hypothesis import strategies as st

from addyrt import Decimal, Long, Map, Object, Rational, Record, Set, Stack
from addyrt._map_type import simplest
from transpiler.types import lattice as t


class Plain:
    """A class that overrides nothing."""

    def __init__(self, code):
        self.code = code

    def __repr__(self):
        return f"{type(self).__name__}({self.code})"


class Keyed(Plain):
    """A class with its own `equals` and `hashCode`."""

    def __eq__(self, other):
        return self.code == other.code

    def __hash__(self):
        return self.code


@dataclass(eq=False)
class Point(Record):
    x: int


# The members that each class defines, by their AddyScript names.
MEMBERS = {Plain: set(), Keyed: {"equals", "hashCode"}, Point: {"record"}}


def same(value):
    return value


def boxed(value):
    return [value]


_WORDS = [
    *("", " ", "a", "b", "ab", "a b,c", " Ab ", "7", "07", "1.5", "true", ",", "ß"),
    *(".", "a+", "$1", "\\s+", "day", "month", "year", "hour", "second", "ticks"),
    *("F2", "N0", "D3", "x", "0.00", "yyyy-MM-dd", "HH:mm", "{0}"),
]
_NEAR_ZERO = st.integers(-4, 6)
_EDGES = [31, 32, 255, 256, 2031, t.MIN_INT, t.MAX_INT]
_INTS = st.one_of(_NEAR_ZERO, st.integers(0, 3), st.sampled_from(_EDGES))
_FLOATS = st.one_of(
    _NEAR_ZERO.map(float),
    st.sampled_from([0.1, 0.5, -0.0, 2.5, 2.675, -1.5, 1e16, 1e300, 2.0**53]),
    st.floats(-1000, 1000),
)
_DECIMALS = st.builds(
    lambda units, places: Decimal(f"{units}e-{places}"),
    _NEAR_ZERO | st.integers(-9999, 9999),
    st.integers(0, 3),
)
_SCALARS = {
    "void": st.none(),
    "bool": st.booleans(),
    "int": _INTS,
    "long": (_NEAR_ZERO | st.sampled_from([40, 2**31, 2**53 + 1, -(10**25)])).map(Long),
    "float": _FLOATS,
    "nan": st.sampled_from([math.nan, math.inf, -math.inf]),
    "decimal": _DECIMALS,
    "rational": st.builds(Rational, _NEAR_ZERO, st.sampled_from([1, 2, 3, 10])),
    "complex": st.builds(complex, _NEAR_ZERO, _NEAR_ZERO),
    "string": st.sampled_from(_WORDS) | st.text("ab ,A\té", max_size=5),
    "date": st.just(datetime(2024, 1, 31)) | st.datetimes(),
    "duration": st.timedeltas(timedelta(days=-900), timedelta(days=900)),
}
_INSTANCES = st.builds(
    lambda cls, code: cls(code), st.sampled_from(list(MEMBERS)), st.integers(0, 1)
)
_ITEMS = [
    st.integers(0, 3),
    st.sampled_from(["", "a", "b", "1"]),
    st.sampled_from([0.0, 0.1, 1.0]),
    st.sampled_from([None, 0, 1, True, 1.0, "", "1", Decimal("0.1"), Rational(1, 10)]),
    st.lists(st.integers(0, 1), max_size=2),
    st.tuples(st.integers(0, 1), st.integers(0, 1)),
    _INSTANCES,
]
_LISTS = st.one_of([st.lists(item, max_size=4) for item in _ITEMS])
_BY_KIND = {
    **_SCALARS,
    "blob": st.lists(st.sampled_from([0, 1, 97, 255]), max_size=4).map(bytearray),
    "tuple": _LISTS.map(tuple),
    "list": _LISTS,
    "set": _LISTS.map(Set),
    "queue": _LISTS.map(deque),
    "stack": _LISTS.map(Stack),
    "map": st.builds(
        lambda k, v: simplest(Map(zip(k, v, strict=False))), _LISTS, _LISTS
    ),
    "object": st.builds(Object, a=_NEAR_ZERO),
    "instance": _INSTANCES,
    "closure": st.sampled_from([same, boxed]),
}


@cache
def values_of(kinds):
    """Values of the kinds in a bit set. Small ints and strings lead, as in scripts."""
    pattern = t.Type(kinds)
    if pattern.is_unknown:
        everyday = st.one_of(_NEAR_ZERO, _SCALARS["string"])
        anything = st.one_of(list(_BY_KIND.values()))
        return st.sampled_from([everyday, everyday, anything]).flatmap(same)
    return st.one_of([_BY_KIND[k] for k in pattern.kind_names if k in _BY_KIND])
