"""The runtime's values suit Python's libraries, and its helpers take theirs."""

import copy
import decimal
import pickle
import statistics
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import addyrt
from addyrt import Decimal, Rational, ScriptError, Set


class TestDecimal:
    def test_it_is_a_standard_decimal(self):
        price = Decimal("19.99") * 3
        assert isinstance(price, decimal.Decimal)
        assert decimal.Decimal(price) == decimal.Decimal("59.97")
        assert Fraction(price) == Fraction(5997, 100)
        assert price.quantize(Decimal("0.1")) == Decimal(60)
        assert statistics.mean([price, Decimal(0)]) == Decimal("29.985")
        assert "59.97" in pd.Series([price]).to_json()

    def test_the_context_plays_no_part(self):
        strict = decimal.Context(prec=2, capitals=0, traps=[decimal.Inexact])
        with decimal.localcontext(strict) as context:
            third = decimal.Decimal(1) / Decimal(3)
            assert str(third) == "0." + "3" * 50
            assert str(-abs(sum([third] * 3)) % 2) == "-0." + "9" * 50
            assert str(round(Decimal("1.1") ** 7, 3)) == "1.949"
            assert str(Decimal("1e-9")) == "0.000000001"
            assert not any(context.flags.values())

    def test_a_long_result_is_exact(self):
        large = Decimal(10**150 + 1)
        assert large * large - 1 == 10**300 + 2 * 10**150
        one, zero = Decimal("1.0"), Decimal("0.0")
        for _ in range(80):  # unseen zeros must not pile up
            one, zero = one * one, zero * zero
        assert str(one + zero) == "1"

    def test_zero_has_no_sign(self):
        zero = Decimal(0) * -1
        assert (str(zero), f"{zero:.1f}", str(float(zero))) == ("0", "0.0", "0.0")
        assert str(round(Decimal("-0.001"), 2)) == "0.00"

    def test_rounding_again_adds_no_zeros(self):
        made, plain = round(Decimal("9.9999"), 3), Decimal("2.500")
        for places in (4, 2, 3) * 2000:
            made, plain = round(made, places), round(plain, places)
        assert [str(x) for x in (made, -made, plain, made, plain)] == [
            *("10.00", "-10.00", "2.5", "10.00", "2.5")
        ]

    def test_a_pickle_keeps_shown_zeros(self):
        released = b"caddyrt._decimal\n_make\n(I1000\nI2\nI01\ntR."
        assert str(pickle.loads(released)) == "10.00"
        assert str(pickle.loads(pickle.dumps(round(Decimal("9.999"), 2)))) == "10.00"


@pytest.mark.parametrize(
    "action, python_class, name",
    [
        (lambda: addyrt.divide(1, 0), ZeroDivisionError, "DivideByZeroException"),
        (lambda: Decimal(1) / 0, ZeroDivisionError, "DivideByZeroException"),
        (lambda: addyrt.to_int("a"), ValueError, "FormatException"),
        (lambda: addyrt.to_int(2**40), OverflowError, "OverflowException"),
        (lambda: addyrt.get_item([], 0), IndexError, "Exception"),
        (lambda: addyrt.substring("a", 3), IndexError, "ArgumentOutOfRangeException"),
        (lambda: addyrt.Stack().pop(), IndexError, "InvalidOperationException"),
        (lambda: addyrt.negate("a"), TypeError, "InvalidOperationException"),
        (lambda: _raise("KeyNotFoundException"), KeyError, "KeyNotFoundException"),
        (lambda: _raise("FileNotFoundException"), OSError, "FileNotFoundException"),
    ],
)
def test_an_error_is_also_pythons(action, python_class, name):
    with pytest.raises(python_class) as caught:
        action()
    raised = caught.value
    for error in (
        raised,
        pickle.loads(pickle.dumps(raised)),
        copy.copy(raised),
        addyrt.clone(raised),
    ):
        assert isinstance(error, ScriptError) and isinstance(error, python_class)
        assert (error.name, str(error)) == (name, str(raised))
        assert addyrt.type_of(error) is addyrt.type_of(ScriptError("plain"))
        assert addyrt.type_name(error) == "Exception"
        assert addyrt.to_text(error) == name
        assert vars(error) == {}


def _raise(name):
    raise ScriptError("no such thing", name)


@pytest.mark.parametrize(
    "method",
    sorted(
        name for name in dir(set) if name.endswith(("update", "ion", "ence", "set"))
    ),
)
def test_a_set_has_the_methods_of_pythons(method):
    ours, theirs = Set([3, 1, 2]), {3, 1, 2}
    result = getattr(ours, method)(iter([2, 5]))
    assert result == getattr(theirs, method)(iter([2, 5]))
    assert ours == theirs


def test_the_methods_of_a_set_keep_its_order():
    assert list(Set([3, 1]).union([2], (1, 0))) == [3, 1, 2, 0]


_NOON = datetime(2031, 7, 9, 12)


@pytest.mark.parametrize(
    "foreign, own",
    [
        (np.int64(7), 7),
        (np.int64(2**62), 2**62),
        (np.uint8(200), 200),
        (np.float64(0.1), 0.1),
        (np.float32(2.5), 2.5),
        (np.bool_(True), True),
        (np.str_("12"), "12"),
        (date(2031, 7, 9), datetime(2031, 7, 9)),
        (np.datetime64(_NOON, "ns"), _NOON),
        (np.timedelta64(90, "m"), timedelta(minutes=90)),
    ],
    ids=repr,
)
def test_helpers_take_foreign_scalars(foreign, own):
    def outcome(function, *args):
        try:
            return addyrt.to_text(function(*args))
        except ScriptError as error:
            return error.name

    unary = """to_text to_int to_long to_float to_decimal to_rational truth to_date
        negate absolute increment floor_of round_to type_name hour_of weekday_of
        total_hours_of square_root logical_not invert hash_code""".split()
    for function in (getattr(addyrt, name) for name in unary):
        assert outcome(function, foreign) == outcome(function, own), function
    binary = """add subtract multiply divide remainder int_divide less equal identical
        compare_to max_of bit_and""".split()
    others = (own, 3, 0.5, Decimal("1.5"), Rational(1, 3), "2", _NOON, timedelta(0, 60))
    for function in (getattr(addyrt, name) for name in binary):
        for other in others:
            for order in (1, -1):
                ours, theirs = ((value, other)[::order] for value in (foreign, own))
                assert outcome(function, *ours) == outcome(function, *theirs), (
                    function,
                    ours,
                )
    assert own in Set([foreign])


@dataclass(eq=False)
class Link(addyrt.Record):
    value: object
    rest: object


class TestLongChains:
    @staticmethod
    def chain(make, last):
        for value in range(3000):
            last = make(value, last)
        return last

    @pytest.mark.parametrize("make", [Link, lambda value, rest: Link(value, [rest])])
    def test_records_compare(self, make):
        assert addyrt.equal(self.chain(make, None), self.chain(make, None))
        assert not addyrt.equal(self.chain(make, 1), self.chain(make, 2))

    def test_records_are_keys(self):
        assert len(Set([self.chain(Link, None), self.chain(Link, None)])) == 1

    def test_objects_are_cloned(self):
        first = self.chain(lambda value, rest: addyrt.Object(rest=rest), None)
        twin = addyrt.clone(first)
        for _ in range(3000):
            assert twin is not first
            first, twin = first.rest, twin.rest
        assert twin is None

    def test_running_out_of_stack_is_no_answer(self):
        class Endless:
            def __eq__(self, other):
                return addyrt.equal(self, other)

            compare_to = __eq__

        for function in (addyrt.equal, addyrt.max_of):
            with pytest.raises(RecursionError):
                function(Endless(), Endless())
