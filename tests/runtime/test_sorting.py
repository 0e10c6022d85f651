"""Sorting, and where ties end up."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from addyrt import Rational, ScriptError, binary_search, sort_by, sort_items, to_text
from addyrt._introsort import Sorter

numbers = st.lists(st.integers(-9, 9), max_size=60)
quick = settings(max_examples=40, deadline=None, derandomize=True)


@pytest.mark.parametrize(
    "items, comparison, text",
    [
        ([2.5, 2, Rational(1, 2)], None, "[(1/2), 2, 2.5]"),
        ([1.0, float("nan"), 0.0], None, "[NaN, 0, 1]"),
        ([(2, "a"), (1, "z"), (1,)], None, "[(1), (1, z), (2, a)]"),
        ([True, False], None, "[false, true]"),
        ([0.4, 0.1], lambda a, b: a - b, "[0.4, 0.1]"),
        # Three items are the smallest case in which a tie changes places.
        (["bb", "aa", "c"], lambda a, b: len(a) - len(b), "[c, aa, bb]"),
        (["bb", "aa", "c", "d"], lambda a, b: len(a) - len(b), "[c, d, bb, aa]"),
    ],
)
def test_order(items, comparison, text):
    assert to_text(sort_items(items, comparison)) == text


def test_the_result_holds_clones():
    items = [[2], [1]]
    assert sort_items(items) == [[1], [2]]
    assert sort_items(items)[0] is not items[1]


@pytest.mark.parametrize(
    "comparison, name",
    [
        (5, "ArgumentException"),
        (lambda a, b: -1, "ArgumentException"),
        (lambda a, b: (a - b) * 2**31, "InvalidOperationException"),
        (lambda a, b: 1 / 0, "InvalidOperationException"),
    ],
)
def test_bad_comparisons(comparison, name):
    with pytest.raises(ScriptError) as raised:
        sort_items(list(range(40)), comparison)
    assert raised.value.name == name


@quick
@given(numbers, st.sampled_from([0, 99]))
def test_partitioning_and_its_heap_sort_fallback_both_sort(items, depth):
    sorter = Sorter(items.copy(), lambda a, b: a - b)
    sorter._sort_range(0, len(items) - 1, depth)
    assert sorter.items == sorted(items)


@quick
@given(numbers, st.booleans())
def test_sorting_by_key_places_ties_as_a_comparison_does(items, reverse):
    sign = -1 if reverse else 1
    expected = sort_items(items, lambda a, b: sign * (abs(a) - abs(b)))
    assert sort_by(items, abs, reverse) == expected


@pytest.mark.parametrize("value, place", [(3, 2), (2, ~1), (9, ~5)])
def test_binary_search(value, place):
    assert binary_search([1, 3, 3, 3, 5], value) == place
