"""The overlay keeps Python plain, and leaves the current language as it is."""

from itertools import pairwise

import pytest

import addyrt
from addyrt import legacy
from tests.language.support import translation
from tests.legacy.support import modules_of
from transpiler.library import table_for
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options

_VALUES = """
n = randint(9); flag = n > 2; words = readln().split(','); counts = {=>}; day = now();
"""


@pytest.mark.parametrize(
    ("script", "python"),
    [
        ("println(flag);", "print(flag)"),
        ("println('{0,6} {1}', flag, [n]);", 'f"{flag!s:>6} {[n]}"'),
        ("println('{0}-{1}', [n, flag]);", 'f"{n}-{flag}"'),
        ("println(words.count);", "len(words)"),
        ("println(words.join('-'));", '"-".join(words)'),
        ("println(words.sort());", "sorted(words, key=alphabetical)"),
        ("foreach (w in words) counts[w]++;", "counts[w] = counts.get(w, 0) + 1"),
        ("println(counts.containsKey('a'));", '"a" in counts'),
        ("println(max([n, 2]));", "max([n, 2])"),
        ("println(n / 2L);", "n // 2"),
        ("println(n / 2 * 1.5);", "float(divide(n, 2)) * 1.5"),
        ("println(day.get('year'));", "day.year"),
        ("println(day + -7);", "day - timedelta(days=7)"),
    ],
)
def test_everyday_code_is_plain_python(script, python):
    assert python in modules_of(_VALUES + script)[0].code


@pytest.mark.parametrize(
    "script",
    [
        "println(I);",
        "println([1].count);",
        "println({1 => 2}.containsKey(1));",
        "println(queue::of(1).peek());",
    ],
)
def test_a_retired_name_suggests_the_dialect(script):
    assert any("--dialect 0.9.9" in d.fix for d in translation(script).diagnostics)


def test_both_dialects_work_in_one_process():
    assert legacy.member_or_none([1], "count") == 1
    assert addyrt.member_or_none([1], "count") is None
    assert (legacy.to_text([True]), addyrt.to_text([True])) == ("[True]", "[true]")
    assert legacy.sort_items(["B", "a"]) == ["a", "B"]
    assert addyrt.sort_items(["a", "B"]) == ["B", "a"]


def test_only_the_legacy_table_names_the_legacy_runtime():
    assert "to_text" in table_for(LEGACY_DIALECT).replaced
    assert not table_for(CURRENT_DIALECT).replaced


@pytest.mark.parametrize(
    "ordered",
    [
        [*" _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$09aAbBzZ"],
        ["", "a", "a b", "a-b", "ab", "aB", "Ab", "abc"],
        ["cote", "coté", "côte", "Côte", "cotes"],
        ["e", "E", "é", "è", "ê", "ë", "f"],
        ["strasse", "straße", "strast"],
    ],
)
def test_alphabetical_order(ordered):
    keys = [legacy.alphabetical(text) for text in ordered]
    assert all(first < second for first, second in pairwise(keys))


@pytest.mark.parametrize(
    "script", ["x = [1].back;", "x = {1 => 2}.get(1, 0);", "exit(3);"]
)
def test_what_came_later_is_a_certain_fault(script):
    found = translation(script, Options(dialect=LEGACY_DIALECT)).diagnostics
    assert "A102" in {each.code for each in found}
