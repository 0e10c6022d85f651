"""The number types and the maths functions."""

import copy
import decimal
import math
import operator
import pickle
from fractions import Fraction

import pytest

import addyrt as rt
from addyrt import Decimal, Long, Rational, ScriptError
from addyrt._kinds import kind_of

NAN, INF = math.nan, math.inf
ROUNDED = round(Decimal("4.1049"), 2)


@pytest.mark.parametrize(
    "value, text",
    [
        (Decimal("2.500"), "2.5"),
        (Decimal("1e3"), "1000"),
        (Decimal(0) * -1, "0"),
        (round(Decimal("9.999"), 2), "10.00"),
        (round(Decimal("-0.004"), 2), "0.00"),
        (round(Decimal("-2.5"), 0), "-3"),
        (round(Decimal("1.5"), 3), "1.5"),
        (round(Decimal("1.25") + Decimal("0.25"), 2), "1.5"),
        (round(round(Decimal("1.2001"), 3), 2), "1.20"),
        (-ROUNDED, "-4.10"),
        (abs(-ROUNDED), "4.10"),
        (ROUNDED**2, "16.8100"),
        (ROUNDED + 0, "4.1"),
        (0.1 + Decimal("0.2"), "0.3"),
        (None - Decimal("0.2"), "-0.2"),
        (Decimal("0.5") * Rational(1, 3), "(1/6)"),
        (sum([Rational(1, 3)] * 3), "1"),
        (Rational(3, -4), "(-3/4)"),
        (Rational(1, 2) / -2, "(-1/4)"),
        (Fraction(1, 2) + Rational(1, 4), "(3/4)"),
        (decimal.Decimal("0.50") + Decimal(1), "1.5"),
    ],
)
def test_text(value, text):
    assert (str(value), f"{value}", f"{value:>12}") == (text, text, text.rjust(12))


@pytest.mark.parametrize(
    "text", ["-1234.5", "0", "-1", "1e30", "-0.001", "9" * 5000], ids=len
)
def test_a_decimal_is_like_the_standard_one(text):
    ours, standard = Decimal(text), decimal.Decimal(text)
    assert ours == standard == ours.to_standard() == Decimal(standard)
    assert (hash(ours), float(ours)) == (hash(standard), float(standard))


def test_python_formats_still_work():
    assert f"{Decimal('1234.5'):,.2f} {Rational(1, 4):.1%}" == "1,234.50 25.0%"


@pytest.mark.parametrize("value", [ROUNDED, Decimal("0.5"), Rational(1, 3), Long(3)])
def test_copies_are_alike(value):
    for twin in (copy.deepcopy(value), pickle.loads(pickle.dumps(value))):
        assert (type(twin), str(twin)) == (type(value), str(value))


def test_equal_numbers_are_one_key():
    halves = {
        Decimal("0.5"),
        decimal.Decimal("0.5"),
        Rational(1, 2),
        Fraction(1, 2),
        0.5,
    }
    assert len(halves) == 1


def test_the_decimal_context_plays_no_part():
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_FLOOR):
        price = Decimal("1234.565")
        results = -price, abs(price), round(price, 2), price * 2 % 1000, price / 5
    assert (
        list(map(str, results)) == "-1234.565 1234.565 1234.57 469.13 246.913".split()
    )


@pytest.mark.parametrize(
    "name", "add sub mul mod pow lshift rshift and_ or_ xor".split()
)
def test_a_long_stays_a_long(name):
    operate = getattr(operator, name)
    for result in (operate(Long(7), 2), operate(7, Long(2))):
        assert (type(result), result) == (Long, operate(7, 2))


@pytest.mark.parametrize(
    "function, args, kind, text",
    [
        (rt.square_root, ("4",), "float", "2"),
        (rt.square_root, (-4,), "complex", "2i"),
        (rt.natural_log, (0,), "float", "-Infinity"),
        (rt.natural_log, (-1,), "float", "NaN"),
        (rt.arc_sine, (2,), "float", "NaN"),
        (rt.sine, (INF,), "float", "NaN"),
        (rt.cosine, (None,), "float", "1"),
        (rt.cosine, (0j,), "complex", "1"),
        (rt.exponential, (1000,), "float", "Infinity"),
        (rt.hyperbolic_sine, (-1000,), "float", "-Infinity"),
        (rt.hyperbolic_cosine, (-1000,), "float", "Infinity"),
        (rt.log_in_base, (2**29,), "float", "29.000000000000004"),
        (rt.log_in_base, (5, 1), "float", "NaN"),
        (rt.ceiling_of, (-0.4,), "float", "-0"),
        (rt.ceiling_of, (Decimal(2),), "decimal", "2"),
        (rt.floor_of, (Decimal("-0.2"),), "decimal", "-1"),
        (rt.truncate, (INF,), "float", "Infinity"),
        (rt.round_to, (2.675, 2), "float", "2.68"),
        (rt.round_to, (2.5,), "float", "2"),
        (rt.round_to, (decimal.Decimal("2.5"),), "decimal", "3"),
        (rt.absolute, (rt.MIN_INT,), "long", "2147483648"),
        (rt.absolute, (3 - 4j,), "float", "5"),
        (rt.sign_of, (Rational(-2, 3),), "int", "-1"),
        (rt.max_of, (1, 2.5, Decimal(7)), "decimal", "7"),
        (rt.max_of, (2, 2.0), "int", "2"),
        (rt.min_of, (0.5, 0), "int", "0"),
        (rt.min_of, (1.0, NAN), "float", "NaN"),
        (rt.numerator_of, (Rational(6, 4),), "long", "3"),
        (rt.inverse, (Rational(-1, 4),), "rational", "-4"),
        (rt.conjugate_of, (1 - 2j,), "complex", "(1+2i)"),
        (rt.random_int, (3, 3), "int", "3"),
        (rt.random_int, (4, 3), "int", "3"),
    ],
)
def test_functions(function, args, kind, text):
    result = function(*args)
    assert (kind_of(result), rt.to_text(result)) == (kind, text)


@pytest.mark.parametrize(
    "function, args, name",
    [
        (rt.floor_of, (Rational(7, 2),), "InvalidOperation"),
        (rt.round_to, (5,), "InvalidOperation"),
        (rt.round_to, (1.5, 16), "ArgumentOutOfRange"),
        (rt.round_to, (Decimal(15), -1), "ArgumentOutOfRange"),
        (rt.absolute, (True,), "InvalidOperation"),
        (rt.sign_of, (NAN,), "Arithmetic"),
        (rt.to_radians, (1j,), "InvalidCast"),
        (rt.numerator_of, (5,), "InvalidOperation"),
        (rt.real_part, (2.5,), "InvalidOperation"),
        (rt.inverse, (Rational(0),), "DivideByZero"),
    ],
)
def test_errors(function, args, name):
    with pytest.raises(ScriptError) as raised:
        function(*args)
    assert raised.value.name == f"{name}Exception"
