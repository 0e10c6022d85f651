"""Hypothesis strategies for numbers, text and dates, each giving a value as Python.

Values are small, and keep to the assumptions of the translation: no NaN, no infinity, no
letter whose case is special.
"""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import Any

from hypothesis import strategies as st

import addyrt
from addyrt._kinds import MAX_INT, MIN_INT
from transpiler.review.calls.literals import literal

_SMALL, _LARGE = 12, 1000
_LONGEST_TEXT = 40
_ALPHABET = "abcABZ019 ,.-é"


def scalar_strategies(
    constants: Sequence[Any], spelt: Callable[[type], str]
) -> dict[object, st.SearchStrategy[str]]:
    """By type. `constants` are those in the code under test: its branches turn on them."""
    numbers = [x for x in constants if type(x) in (int, float) and abs(x) <= MAX_INT]
    near = {s * int(x) + d for x in numbers for d in (-1, 0, 1) for s in (1, -1)}
    whole = _also(
        st.integers(-_SMALL, _SMALL) | st.integers(-_LARGE, _LARGE),
        sorted((x for x in near if MIN_INT < x <= MAX_INT), key=lambda x: (abs(x), -x)),
    )
    cents = whole.map(lambda x: x * 100) | st.integers(-100 * _LARGE, 100 * _LARGE)
    floats = _also(cents.map(lambda x: x / 100), sorted(map(float, numbers)))
    words = [x for x in constants if isinstance(x, str) and len(x) <= _LONGEST_TEXT]
    letters = st.lists(st.sampled_from(_ALPHABET), max_size=6).map("".join)
    word = _also(letters, sorted(words, key=len))
    phrases = st.lists(word | whole.map(str), max_size=5).map("".join)
    days = st.dates(datetime(1950, 1, 1).date(), datetime(2050, 1, 1).date())
    seconds = st.just(0) | st.integers(0, 24 * 3600 - 1)
    moments = st.builds(
        lambda day, s: datetime(day.year, day.month, day.day) + timedelta(seconds=s),
        days,
        seconds,
    )
    ratios = st.fractions(-_SMALL, _SMALL, max_denominator=_SMALL)
    decimal, rational = map(spelt, (addyrt.Decimal, addyrt.Rational))
    plain: dict[object, st.SearchStrategy[object]] = {
        type(None): st.none(),
        bool: st.booleans(),
        int: whole,
        float: floats,
        complex: st.builds(complex, floats, floats).filter(lambda z: z.imag),
        str: _also(word | phrases, sorted(words, key=len)),
        bytearray: st.binary(max_size=4).map(bytearray),
        datetime: moments,
        timedelta: st.builds(timedelta, st.integers(-_LARGE, _LARGE), seconds),
    }
    return {hint: values.map(literal) for hint, values in plain.items()} | {
        addyrt.Decimal: floats.map(
            lambda x: f"{decimal}('{repr(x).removesuffix('.0')}')"
        ),
        addyrt.Rational: ratios.filter(lambda x: x.denominator > 1).map(
            lambda x: f"{rational}({x.numerator}, {x.denominator})"
        ),
    }


def _also(
    values: "st.SearchStrategy[Any]", more: Sequence[Any]
) -> "st.SearchStrategy[Any]":
    return values | st.sampled_from(more) if more else values
