"""The operators and casts, on operands of every type."""

import math
from collections import deque
from datetime import datetime, timedelta

import pytest

import addyrt as rt
from addyrt import Decimal, Long, Rational, ScriptError, Set
from addyrt._compare import item_equals
from addyrt._kinds import MAX_INT, MIN_INT, kind_of

NAN, INF = math.nan, math.inf
DAY, HOUR = datetime(2031, 7, 9), timedelta(hours=1)
HALF = Rational(1, 2)


class Bare:
    pass


class Money:
    def __init__(self, cents):
        self.cents = cents

    def __add__(self, other):
        return f"added {other}"

    def __lt__(self, other):
        return "below"

    def __neg__(self):
        return -self.cents

    def __contains__(self, value):
        return "inside"

    def __eq__(self, other):
        return self.cents == other.cents

    def op_not_equal(self, other):
        return "different"

    def op_post_increment(self):
        return "after"

    def op_startswith(self, other):
        return "starts"

    def compare_to(self, other):
        return self.cents - other.cents


@pytest.mark.parametrize(
    "function, operands, kind, text",
    [
        (rt.add, (None, 1), "int", "1"),
        (rt.add, (True, 1), "int", "2"),
        (rt.add, (MAX_INT, 1), "long", "2147483648"),
        (rt.add, (0.1, Decimal("0.2")), "decimal", "0.3"),
        (rt.add, (Decimal("0.5"), HALF), "rational", "1"),
        (rt.add, (HALF, 1j), "complex", "(0.5+1i)"),
        (rt.add, ([1], "ab"), "string", "[1]ab"),
        (rt.add, ("a", None), "string", "a"),
        (rt.add, ([1], Set([2])), "list", "[1, 2]"),
        (rt.add, (Set([1]), (2, 1)), "set", "{1, 2}"),
        (rt.add, ({1: 2}, rt.Object(a=3)), "map", "{1 => 2, a => 3}"),
        (rt.add, (HOUR, DAY), "date", "07/09/2031 01:00:00"),
        (rt.add, (Money(1), "x"), "string", "added x"),
        (rt.subtract, (10, "4"), "int", "6"),
        (rt.subtract, (MIN_INT, 1), "long", "-2147483649"),
        (rt.subtract, (DAY, "2031-07-08"), "duration", "1.00:00:00"),
        (rt.subtract, (HOUR, "0:50"), "duration", "00:10:00"),
        (rt.subtract, (Set("abc"), "b"), "set", "{a, c}"),
        (rt.multiply, (3, "4"), "string", "444"),
        (rt.multiply, (3.0, "4"), "float", "12"),
        (rt.multiply, (Long(2), "12"), "long", "24"),
        (rt.multiply, ([0], 2.9), "list", "[0, 0]"),
        (rt.multiply, (HALF, 3.0), "rational", "(3/2)"),
        (rt.divide, (6, 3), "rational", "2"),
        (rt.divide, (-1, 0.0), "float", "-Infinity"),
        (rt.divide, (0.0, 0), "float", "NaN"),
        (rt.divide, (1j, 0), "complex", "(NaN+NaNi)"),
        (rt.divide, (Decimal(2), 3), "decimal", "0." + "6" * 50),
        (rt.remainder, (-13, 5), "int", "-3"),
        (rt.remainder, (13, -5), "int", "3"),
        (rt.remainder, (Long(-13), 5), "long", "-3"),
        (rt.remainder, (10.0, 3), "float", "1.0000000000000004"),
        (rt.remainder, (-8.0, 2), "float", "0"),
        (rt.remainder, (8.0, -2), "float", "-0"),
        (rt.remainder, (1.0, INF), "float", "NaN"),
        (rt.remainder, (Decimal("-5.5"), 2), "decimal", "-1.5"),
        (rt.power, (0, 0), "int", "1"),
        (rt.power, (Decimal(0), 0), "decimal", "1"),
        (rt.power, (5, Rational(6, 3)), "rational", "25"),
        (rt.power, (4, HALF), "float", "2"),
        (rt.power, (Decimal(4), 0.5), "float", "2"),
        (rt.power, (-8.0, 0.5), "float", "NaN"),
        (rt.power, (0.0, -1), "float", "Infinity"),
        (rt.power, (-10.0, 401), "float", "-Infinity"),
        (rt.power, (1j, 2), "complex", "(-1+1.2246467991473532E-16i)"),
        (rt.power, (3 + 4j, 2), "complex", "(-6.999999999999998+24.000000000000004i)"),
        (rt.int_divide, (-7, 2), "int", "-3"),
        (rt.int_divide, (7, -2), "int", "-3"),
        (rt.int_divide, (Decimal(7), 2), "int", "4"),
        (rt.long_divide, (-(10**20), -3), "long", "3" * 20),
        (rt.shift_left, (1, 31), "int", str(MIN_INT)),
        (rt.shift_left, (1, -1), "int", str(MIN_INT)),
        (rt.shift_left, (1, 40), "int", "256"),
        (rt.shift_left, (1, Long(40)), "long", str(2**40)),
        (rt.shift_right, (Long(4), -1), "long", "8"),
        (rt.shift_right, (-8, 33), "int", "-4"),
        (rt.bit_and, (6, True), "int", "0"),
        (rt.bit_or, (None, True), "bool", "true"),
        (rt.bit_xor, (b"ab", b" "), "blob", "Ab"),
        (rt.negate, (MIN_INT,), "long", "2147483648"),
        (rt.negate, (Money(3),), "int", "-3"),
        (rt.invert, (Long(0),), "long", "-1"),
        (rt.increment, (MAX_INT,), "long", "2147483648"),
        (rt.increment, (Money(1), True), "string", "after"),
        (rt.decrement, (Long(1),), "long", "0"),
        (rt.less, (Money(1), 2), "string", "below"),
        (rt.not_equal, (Money(1), 2), "string", "different"),
        (rt.contains, (Money(1), 2), "string", "inside"),
        (rt.starts_with, (Money(1), 2), "string", "starts"),
        (rt.to_int, (Decimal("2.5"),), "int", "3"),
        (rt.to_int, (Decimal("-2.7"),), "int", "-2"),
        (rt.to_int, (" +007 ",), "int", "7"),
        (rt.to_long, ("9" * 5000,), "long", "9" * 5000),
        (rt.to_float, (10**25,), "float", "9.999999999999999E+24"),
        (rt.to_float, (10**400,), "float", "Infinity"),
        (rt.to_float, (Rational(1, 3),), "float", "0.33333333333333337"),
        (rt.to_float, ("1,5",), "float", "15"),
        (rt.to_decimal, ("-.50e1",), "decimal", "-5"),
        (rt.to_decimal, (Rational(2, 3),), "decimal", "0." + "6" * 49 + "7"),
        (rt.to_rational, (0.1 + 0.2,), "rational", "(3/10)"),
        (rt.to_rational, (1e-17,), "rational", "0"),
        (rt.to_rational, (math.pi,), "rational", "(245850922/78256779)"),
        (rt.to_rational, (1e20,), "rational", str(10**20)),
        (rt.to_rational, (Decimal("0.333"),), "rational", "(333/1000)"),
        (rt.compare_to, (1, 1.5), "int", "-1"),
        (rt.compare_to, (NAN, -INF), "int", "-1"),
        (rt.compare_to, (HALF, Rational(3, 4)), "int", "-1"),
        (rt.compare_to, (None, 5), "int", "0"),
        (rt.compare_to, ("a", "d"), "int", "-3"),
        (rt.compare_to, ([1, 2], (1,)), "int", "1"),
        (rt.compare_to, (Money(5), Money(1)), "int", "4"),
        (rt.compare_to, (Bare(), 1), "int", "0"),
    ],
)
def test_results(function, operands, kind, text):
    result = function(*operands)
    assert (kind_of(result), rt.to_text(result)) == (kind, text)


@pytest.mark.parametrize(
    "function, operands, name",
    [
        (rt.add, (None, None), "InvalidOperation"),
        (rt.add, (True, True), "InvalidOperation"),
        (rt.add, (1, [1]), "InvalidCast"),
        (rt.add, ([1], 1), "InvalidCast"),
        (rt.add, (None, 1j), "InvalidCast"),
        (rt.add, (deque(), [1]), "InvalidOperation"),
        (rt.add, ({1: 2}, {1: 3}), "Argument"),
        (rt.add, (DAY, DAY), "InvalidCast"),
        (rt.add, (datetime.max, HOUR), "ArgumentOutOfRange"),
        (rt.subtract, (1, "a"), "Format"),
        (rt.subtract, ("10", 4), "InvalidOperation"),
        (rt.subtract, (DAY, HOUR), "InvalidCast"),
        (rt.multiply, (Long(2), [0]), "InvalidCast"),
        (rt.multiply, (3, Money(1)), "InvalidCast"),
        (rt.divide, (1, 0), "DivideByZero"),
        (rt.divide, (Decimal(1), None), "DivideByZero"),
        (rt.remainder, (1, 0), "DivideByZero"),
        (rt.remainder, (Rational(2), 2), "InvalidOperation"),
        (rt.power, (1, -1), "ArgumentOutOfRange"),
        (rt.power, (Decimal(2), -1), "ArgumentOutOfRange"),
        (rt.less, (False, True), "InvalidOperation"),
        (rt.less, ([1], [2]), "InvalidOperation"),
        (rt.greater, (Money(1), Money(2)), "InvalidOperation"),
        (rt.contains, (deque([1]), 1), "InvalidOperation"),
        (rt.starts_with, (12, "1"), "InvalidOperation"),
        (rt.negate, (True,), "InvalidOperation"),
        (rt.logical_not, (0,), "InvalidOperation"),
        (rt.increment, (1.0,), "InvalidOperation"),
        (rt.truth, ("",), "Format"),
        (rt.truth, ([],), "InvalidCast"),
        (rt.truth, (Bare(),), "InvalidCast"),
        (rt.to_bool, (Bare(),), ""),
        (rt.to_int, (1e10,), "Overflow"),
        (rt.to_int, ("99999999999",), "Format"),
        (rt.to_int, ("1_0",), "Format"),
        (rt.to_long, (NAN,), "Overflow"),
        (rt.to_float, ("inf",), "Format"),
        (rt.to_float, (1j,), "InvalidCast"),
        (rt.to_decimal, (INF,), "Arithmetic"),
        (rt.to_decimal, ("5.",), "Format"),
        (rt.to_rational, (NAN,), "Argument"),
        (rt.to_rational, ("1",), "InvalidCast"),
        (rt.to_complex, (True,), "InvalidCast"),
    ],
)
def test_errors(function, operands, name):
    with pytest.raises(ScriptError) as raised:
        function(*operands)
    assert raised.value.name == f"{name}Exception"


@pytest.mark.parametrize(
    "function, a, b, expected",
    [
        (rt.equal, None, 0.0, True),
        (rt.equal, False, None, True),
        (rt.equal, 0j, None, False),
        (rt.equal, "", None, True),
        (rt.equal, None, "", False),
        (rt.equal, [], None, False),
        (rt.equal, True, 2, False),
        (rt.equal, "7.0", 7.0, False),
        (rt.equal, 7, " 007", True),
        (rt.equal, 7, "7.0", False),
        (rt.equal, NAN, NAN, True),
        (rt.equal, NAN, Decimal(1), False),
        (rt.equal, 0.1 + 0.2, Rational(3, 10), True),
        (rt.equal, 9007199254740993, 9007199254740992.0, True),
        (rt.equal, [1, 2], (1, "2"), True),
        (rt.equal, Set([1, 2]), [2, 1, 1], True),
        (rt.equal, {"a": 1}, rt.Object(a=1.0), True),
        (rt.equal, deque([1]), deque([1]), False),
        (rt.equal, DAY, "nonsense", False),
        (rt.equal, Money(1), Money(1), True),
        (rt.equal, Money(1), None, False),
        (rt.identical, Long(5), 5, False),
        (rt.identical, [1], [1.0], True),
        (rt.not_identical, 3, Rational(3), True),
        (rt.less, None, 1, True),
        (rt.less, 9, "10", True),
        (rt.less, "9", 10, False),
        (rt.less_equal, Set([1]), [1, 2], True),
        (rt.greater_equal, 0.1, Decimal("0.1"), True),
        (rt.contains, [20], "20", True),
        (rt.contains, [None], 0, False),
        (rt.contains, "a1", 1, True),
        (rt.contains, {1: 2}, [1], False),
        (rt.contains, b"a", 97 + 256, True),
        (rt.ends_with, "a1", 1, True),
        (rt.equals, True, 2, True),
        (rt.equals, 1, 1.5, False),
        (rt.equals, None, 0, False),
        (item_equals, True, 5, False),
        (item_equals, 0, None, True),
    ],
)
def test_relations(function, a, b, expected):
    assert function(a, b) is expected


def test_a_direct_equals_lets_an_error_through():
    with pytest.raises(AttributeError):
        rt.equals(Money(1), None)


def test_hash_codes_are_ints_that_follow_key_equality():
    assert rt.hash_code([1, [2]]) == rt.hash_code((1, (2,)))
    assert rt.hash_of("a", [1]) == rt.hash_of("a", (1,))
    codes = rt.hash_code(10**30), rt.hash_code(Bare()), rt.hash_of("a", 2.5)
    assert set(map(kind_of, codes)) == {"int"}
