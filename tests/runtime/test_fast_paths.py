"""Each shortcut for everyday values gives what the general route gives.

Shortcuts test for an exact type, so a value of a subclass takes the general route.
"""

import decimal
import math
import random
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import product

import pytest

import addyrt
from addyrt import Decimal, Long, Rational, Record, ScriptError, Set, to_text
from addyrt._copying import clone_items
from addyrt._culture import Culture, UsingCulture
from addyrt._date_parsing import parse_invariant
from addyrt._floats import dotnet_quotient
from addyrt._introsort import Sorter

SUBCLASSES = {
    cls: type(cls.__name__, (cls,), {}) for cls in (int, float, str, list, dict)
}
NUMBERS = [0, 1, -1, 7, 2**31, -(2**31), 2**60 + 1]
NUMBERS += [0.0, -0.0, 0.1, 2.5, -2.5, 2.0**60, math.nan, math.inf]
EXACT = [Decimal("0.1"), Decimal(7), Rational(1, 10)]
OTHERS = [None, True, "", "7", "ab", [7, "ab", 0.1], {"ab": 1}]
TIMES = [datetime(2031, 1, 31, 8), datetime.max, timedelta(hours=-30)]


def general(value):
    if type(value) is Decimal:
        return value.to_standard()
    if type(value) is Rational:
        return Fraction(value.numerator, value.denominator)
    return SUBCLASSES.get(type(value), lambda same: same)(value)


def outcome(function, *arguments):
    try:
        result = function(*arguments)
    except ScriptError as error:
        return error.name
    return addyrt.type_name(result).replace("long", "int"), to_text(result)


def assert_agree(name, cases):
    function = getattr(addyrt, name)
    for case in cases:
        assert outcome(function, *case) == outcome(function, *map(general, case)), case


def texts(pieces, longest, count=1500):
    chance = random.Random(1)
    for _ in range(count):
        yield "".join(chance.choices(pieces, k=chance.randint(0, longest)))


@pytest.mark.parametrize(
    "name",
    """add subtract divide equal not_equal less greater_equal compare_to min_of max_of
    contains get_item""".split(),
)
def test_operations_on_two_values(name):
    assert_agree(name, product([*NUMBERS, *EXACT, *OTHERS, *TIMES], repeat=2))


@pytest.mark.parametrize("name", ["absolute", "to_int", "to_decimal", "from_hours"])
def test_operations_on_one_number(name):
    assert_agree(name, zip([*NUMBERS, *EXACT]))


@pytest.mark.parametrize("name", ["to_int", "to_long", "to_float", "to_decimal"])
def test_reading_numbers(name):
    pieces = [*"0159..+-e _,\t\x1c\xa0٣", "inf", "nan", "99999", "1,234"]
    assert_agree(name, zip(texts(pieces, 4)))


def test_reading_dates():
    years, fields = ["2031", "0031", "31"], ["7", "07", "13", "W1"]
    times = ["", " 8:05", "T08:05", " 24:00", " 08:05:60", "T08:05:03", " 08:05:0Z"]
    for year, a, b, mark, time in product(years, fields, fields, "-/", times):
        for text in mark.join([year, a, b]) + time, mark.join([a, b, year]) + time:
            assert outcome(addyrt.to_date, text) == outcome(parse_invariant, text), text


@pytest.mark.parametrize("unit", ["day", "hour", "millisecond", "month"])
def test_moving_dates(unit):
    assert_agree("add_to", product(TIMES[:2], [0, -45, 10**6, 2**31], [unit]))


def test_the_last_date_counts_as_its_last_tick():
    before = datetime.max - timedelta(microseconds=1)
    assert addyrt.date_difference(datetime.max, before, "ticks") == 19


def test_positions_in_text():
    places = [None, *range(-5, 6), 2**31]
    for name in "get_slice", "substring":
        assert_agree(name, product(["", "abc"], places, places))
    assert_agree("index_of", product(["abca", ["a", 1]], ["a", 1], places))


def test_splitting_at_white_space():
    assert_agree("split_text", product(texts("ab  \t\x1c", 5), [r"\s+"]))


def test_rounding_floats():
    chance = random.Random(2)
    values = [chance.randint(-9999, 9999) / 8 * 10**power for power in range(-4, 15)]
    assert_agree("round_to", product([*values, 2.675, -0.4, 0.5, -1.5], range(17)))


def test_pictures_of_numbers():
    pictures = "0 0.00 #,##0.00 0000 D4 0.0% $0.0;($0.0) 0.## 0;-0;none #,##0,".split()
    pictures += "C C0 P P1 p0".split()
    pictures += texts(["0", "0", "#", ",", ".", "%", ";", "'x'"], 5, count=60)
    values = [0, 0.0, -0.0, 42, -42, 2.675, -0.004, 0.996, 1234567.891, 1e13 + 0.5]
    # Another culture with the same conventions has no shortcut.
    for value, picture in product(values, pictures):
        with UsingCulture(Culture()):
            expected = outcome(to_text, value, picture)
        assert outcome(to_text, value, picture) == expected, (value, picture)


def test_a_quotient_of_decimals_is_cut_at_50_places():
    values = [
        f"{digits}e{power}" for digits in (1, -7, 0) for power in (-60, 0, 19, 25)
    ]
    for a, b in product(values, [3, -8, Decimal("0.007")]):
        units = math.trunc(Fraction(a) / Fraction(str(b)) * 10**50)
        assert str(Decimal(a) / b) == str(Decimal(f"{units}e-50"))


def test_a_dotnet_quotient_has_as_many_places_as_fit():
    for size, divisor in product([1, 79, 80, 10**9, 2**96 - 1], [1, 3, 10, 2**95]):
        scaled = [round(Fraction(size * 10**at, divisor)) for at in range(29)]
        places = max(at for at, digits in enumerate(scaled) if digits < 2**96)
        assert dotnet_quotient(size, divisor) == (scaled[places], places)


@pytest.mark.parametrize("size", [2, 3, 16, 17, 300])
@pytest.mark.parametrize("spread", [2, 20, 2000])
@pytest.mark.parametrize("other", [float, Long, Decimal, lambda n: (Decimal(n), 1)])
def test_ties_end_up_where_the_interpreter_puts_them(size, spread, other):
    chance = random.Random(size)
    makers = [other] if isinstance(other(0), tuple) else [int, other]
    items = [chance.choice(makers)(chance.randrange(spread)) for _ in range(size)]
    expected = Sorter(items.copy(), addyrt.compare_to).sort()
    assert list(map(id, addyrt.sort_items(items))) == list(map(id, expected))


@dataclass(eq=False)
class Row:
    name: object
    size: object


@dataclass(eq=False)
class Doubling(Row):
    def __post_init__(self):
        self.size *= 2


@dataclass(eq=False)
class Entry(Record):
    name: object
    size: object


def with_more(name, size):
    row = Row(name, size)
    row.extra = 1
    return row


@pytest.mark.parametrize("last", [1, decimal.Decimal(1), [1]])
@pytest.mark.parametrize(
    "make", [Row, Doubling, Entry, with_more, lambda a, b: {"name": a, "size": b}]
)
def test_cloning_rows_together(make, last):
    def facts(twin, row):
        own, theirs = (x if type(x) is dict else vars(x) for x in (twin, row))
        return type(twin), twin is row, own, own["size"] is theirs["size"]

    rows = [*(make("a", size) for size in range(30)), make("b", last)]
    together, one_by_one = clone_items(rows), list(map(addyrt.clone, rows))
    assert list(map(facts, together, rows)) == list(map(facts, one_by_one, rows))


def test_records_compare_and_hash_alike_however_plain_their_members():
    members = [1, "1", 1.0, None, Decimal(1), Rational(1), TIMES[0]]
    for a, b in [*product(members, repeat=2)] * 2:  # it learns classes as it goes
        first, second = Entry("a", a), Entry("a", b)
        assert (first == second) == (Entry(general("a"), a) == second), (a, b)
        assert hash(first) == hash(Entry(general("a"), a))


def test_a_union_keeps_the_first_of_equal_items():
    assert to_text(Set([1, "a", True]) | [True, 2, "a"]) == "{1, a, 2}"
