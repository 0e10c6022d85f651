"""Lists, tuples, sets, queues, stacks and maps."""

import copy
import pickle
from collections import deque

import pytest

import addyrt as rt
from addyrt import Map, Object, Rational, Set, Stack

RANGE = "ArgumentOutOfRangeException"
ARG = "ArgumentException"
OP = "InvalidOperationException"
CAST = "InvalidCastException"
COUNT = "InvalidProgramException"
PLAIN = "Exception"
LETTERS = ["a", "b", "a", "c", "a", "b"]


class Code:
    """Equal whatever the case. Its `equals` fails on other types, as scripts' do."""

    def __init__(self, text):
        self.text = text

    def __eq__(self, other):
        return other.text.lower() == self.text.lower()

    def __hash__(self):
        return len(self.text)

    def __str__(self):
        return f"#{self.text}"


class Countdown:
    def __iter__(self):
        yield from (2, 1)


def error_of(function, *args):
    with pytest.raises(Exception) as raised:
        function(*args)
    return rt.catch(raised.value).name


@pytest.mark.parametrize(
    "function, args, text",
    [
        (rt.get_item, ([1, 2, 3], -7), "3"),
        (rt.get_item, ([1, 2, 3], Rational(3, 2)), "2"),
        (rt.get_item, ((1, 2), "1"), "2"),
        (rt.get_item, ("abc", None), "a"),
        (rt.get_item, ({}, [1]), ""),
        (rt.get_item, ({(1, (2,)): "hit"}, [1, [2]]), "hit"),
        (rt.get_slice, ([1, 2, 3], -4, 9), "[3]"),
        (rt.get_slice, ([], None, -1), "[]"),
        (rt.get_slice, ((1, 2, 3), 1), "(2, 3)"),
        (rt.item_or_none, ([], -1), ""),
        (rt.member_or_none, ([4, 5], "back"), "5"),
        (rt.member_or_none, ({"size": 9}, "size"), "1"),
        (rt.member_or_none, ([], "nope"), ""),
        (rt.member_or_none, (1.5, "type"), "float"),
        (rt.front_of, ([],), ""),
        (rt.front_of, (deque([1, 2]),), "1"),
        (rt.size_of, (Object(size=7),), "7"),
        (rt.has_no_items, (Stack(),), "true"),
        (rt.index_of, (LETTERS, "b", 2), "5"),
        (rt.index_of, (LETTERS, "b", 2, 3), "-1"),
        (rt.index_of, (LETTERS, "b", 6), "-1"),
        (rt.index_of, ([20], "20"), "0"),
        (rt.index_of, ([1, Code("Y")], Code("y")), "1"),
        (rt.last_index_of, (LETTERS, "b", 4, 3), "-1"),
        (rt.last_index_of, (LETTERS, "b", 4, 4), "1"),
        (rt.last_index_of, ([], 1), "-1"),
        (rt.frequency_of, (LETTERS, "a", 1), "2"),
        (rt.frequency_of, ({1: 0, 2: None}, None), "2"),
        (rt.sublist, (LETTERS, -3, 2), "[c, a]"),
        (rt.inverse, ([1, [2]],), "[[2], 1]"),
        (rt.inverse, ({"a": [1], "b": (1,)},), "{[1] => a}"),
        (rt.unique_items, ([1, True, "1", [2], (2,), None, 0],), "[1, 1, [2], , 0]"),
        (rt.map_to, ([1, 2], "ab"), "{1 => a, 2 => b}"),
        (rt.values_of, ({"a": [1], "b": [1]},), "{[1]}"),
        (rt.entries_of, (Map([([1], 2)]),), "{([1], 2)}"),
        (rt.keys_with_value, ({"a": 1, "b": "1", "c": 2}, 1), "{a, b}"),
        (rt.get_or_default, ({"a": None}, "a", 5), ""),
        (rt.remove_all, ({"a": 1, "b": 2}, "aaz"), "1"),
        (rt.update_entry, ({}, "a", 1), "false"),
        (rt.stack_of, (1, 2), "<stack {size = 2, top = 1}>"),
        (rt.to_list, (Stack([1, 2]),), "[1, 2]"),
        (rt.to_set, ("aba",), "{a, b}"),
        (rt.to_map, (Object(lambda_=1),), "{lambda => 1}"),
        (rt.to_object, ({"a b": None},), "<object {a b = }>"),
        (rt.positional, (Countdown(), 2), "(2, 1)"),
        (rt.positional, ({1: 1, 2: 2}, 2), ""),
        (rt.destructure, (b"AB", 2), "(65, 66)"),
        (rt.is_empty, ((),), "false"),
        (rt.is_empty, (deque(),), "true"),
        (rt.has_type, (2**31, "int"), "false"),
        (rt.has_type, (Countdown(), "object"), "true"),
        (rt.select_items, ("a b".split(), lambda w, i=9: w * i), "[, b]"),
        (rt.select_items, ([1], lambda x, *rest: rest), "[()]"),
        (rt.select_items, ([1], lambda *rest: rest), "[(1)]"),
        (rt.select_items, ([1], lambda: 5), "[5]"),
        (rt.select_items, ([-1], abs), "[1]"),
        (rt.select_items, (Set([1, -1]), lambda x, y=0: x * x + y), "{1}"),
        (rt.items_where, (Set([1, 2]), lambda x: x - 1), "{2}"),
        (rt.last_where, ((1, 2, 3), lambda x, i: i < 2), "2"),
        (rt.find_last_index, (LETTERS, lambda x: x == "z"), "-1"),
        (rt.all_match, (["true"], lambda x: x), "true"),
        (rt.aggregate, ([5, 5], 0, lambda total, x, i: total + x * i), "5"),
        (rt.group_by, ([1, 2, 3], lambda x: [x % 2]), "{[1] => [1, 3], [0] => [2]}"),
    ],
)
def test_results(function, args, text):
    assert rt.to_text(function(*args)) == text


@pytest.mark.parametrize(
    "function, args, text",
    [
        (rt.set_item, (-4, 9), "[1, 2, 9]"),
        (rt.set_slice, (1, 2, "ab"), "[1, a, b, 3]"),
        (rt.insert, (-1, 9), "[1, 2, 9, 3]"),
        (rt.insert_all, (3, Set([7, 8])), "[1, 2, 3, 7, 8]"),
        (rt.remove, ("2",), "[1, 3]"),
        (rt.remove_first, (4,), "[1, 2, 3]"),
        (rt.remove_at, (0, 2), "[3]"),
        (rt.remove_at, (-1, 0), "[1, 2]"),
        (rt.clear, (), "[]"),
    ],
)
def test_changing_a_list(function, args, text):
    items = [1, 2, 3]
    function(items, *args)
    assert rt.to_text(items) == text


@pytest.mark.parametrize(
    "function, args, name",
    [
        (rt.get_item, ([], -1), PLAIN),
        (rt.get_item, ([1], "x"), "FormatException"),
        (rt.get_item, (Set([1]), 0), OP),
        (rt.get_item, (Countdown(), 0), OP),
        (rt.set_item, ([1], 1, 0), RANGE),
        (rt.set_item, ((1,), 0, 0), OP),
        (rt.get_slice, ([1, 2], 2, 1), RANGE),
        (rt.set_slice, ([1], 0, 1, 5), CAST),
        (rt.set_slice, (bytearray(1), 0, 1, [5]), CAST),
        (rt.index_of, (LETTERS, "a", 7), RANGE),
        (rt.index_of, (LETTERS, "a", 2, 5), RANGE),
        (rt.last_index_of, (LETTERS, "a", 1, 3), RANGE),
        (rt.insert, ([], -1, 0), RANGE),
        (rt.insert, ([1], 2, 0), RANGE),
        (rt.insert_all, ([], 0, {}), CAST),
        (rt.remove_at, ([1], 1), RANGE),
        (rt.remove_at, ([1], 0, 2), ARG),
        (rt.sublist, ([1], 0, -1), RANGE),
        (rt.map_to, ([1, True], [1, 2]), ARG),
        (rt.map_to, ([1], []), ARG),
        (rt.make_map, (([1], 0), ((1,), 0)), ARG),
        (rt.add_to, ({1: 1}, 1, 2), ARG),
        (rt.add_to, ([], 1, 2), COUNT),
        (rt.add_to, (None, 1), PLAIN),
        (rt.has_no_items, ((),), OP),
        (rt.dequeue, (deque(),), OP),
        (rt.top_of, (Stack(),), OP),
        (rt.to_queue, ("ab",), CAST),
        (rt.to_list, (Countdown(),), PLAIN),
        (rt.to_object, ({1: 0, "1": 0},), ARG),
        (rt.to_closure, (1,), PLAIN),
        (rt.destructure, ([1], 2), PLAIN),
        (rt.destructure, (Countdown(), 2), CAST),
        (rt.not_empty, ([],), PLAIN),
        (rt.iterate, (Object(),), OP),
        (rt.each, ([1], lambda a, b, c: 0), COUNT),
        (rt.each, ({1: 1}, lambda a: 0), COUNT),
        (rt.any_match, ([[]], lambda x: x), CAST),
        (rt.items_where, ((1,), bool), PLAIN),
    ],
)
def test_errors(function, args, name):
    assert error_of(function, *args) == name


@pytest.mark.parametrize(
    "first, second, same",
    [
        (1, True, True),
        (1, rt.Long(1), True),
        (0, None, False),
        (1, "1", False),
        (float("nan"), float("nan"), True),
        ([1, [2]], (1, (2,)), True),
        (bytearray(b"a"), bytearray(b"a"), True),
        ({}, {}, False),
        (Set(), Set(), False),
        (deque(), deque(), False),
        (Object(), Object(), False),
        (LETTERS.append, LETTERS.append, False),
        (Code("ab"), Code("AB"), True),
        (Code("a"), 1, False),
    ],
)
def test_key_equality(first, second, same):
    assert first in Set([first])
    assert len(Set([first, second])) == 2 - same
    mapping = Map([(first, "old"), (second, "new")])
    assert mapping[first] == ("new" if same else "old")
    assert next(iter(mapping)) is first


def test_set_operators_keep_order_and_leave_aliases_alone():
    items = alias = Set([3, 1, 2])
    assert list(items & [2, 3]) == [3, 2]
    assert list(items - (1,)) == [3, 2]
    assert items == [2, 1, 1, 3] and items != {1: 1} and Set("a") < "ab"
    items |= [0, 1]
    assert (f"{items}", f"{alias:>10}") == ("{3, 1, 2, 0}", " {3, 1, 2}")
    assert [items.add(0), items.remove(0), items.remove(0)] == [False, True, False]


def test_helpers_build_a_plain_dict_when_they_can():
    assert type(rt.make_map(((1, "a"), 2), (1.5, 3))) is dict
    assert type(rt.make_map(([1], 2))) is Map


def test_a_list_key_survives_in_a_plain_dict():
    mapping = {}
    rt.set_item(mapping, [1], "x")
    assert list(rt.iterate_pairs(mapping)) == [([1], "x")]
    assert rt.to_text(rt.clone(mapping)) == rt.to_text(mapping) == "{[1] => x}"


@pytest.mark.parametrize("value", [Set([[1]]), Map([([1], 2)]), Stack([1, 2])])
def test_python_can_copy_and_pickle(value):
    for twin in copy.copy(value), pickle.loads(pickle.dumps(value)):
        assert twin is not value and repr(twin) == repr(value)


def test_clone_is_deep_stops_at_tuples_and_forgets_sharing():
    shared = [1]
    first, second, held, stack = rt.clone([shared, shared, (shared,), Stack([1, 2])])
    assert first == second == shared and first is not second is not shared
    assert held[0] is shared
    assert list(stack) == [1, 2]


@pytest.mark.parametrize(
    "source, change",
    [
        ([1], lambda items: items.append(2)),
        ([1, 2], lambda items: items.__setitem__(1, 9)),
        (list(range(99)), lambda items: items.__setitem__(50, -1)),
        (deque([1]), deque.pop),
        (Stack([1]), Stack.pop),
        (Set([1]), lambda items: items.add(2)),
        ({1: 1, 2: 2}, lambda mapping: mapping.update({3: mapping.pop(2)})),
    ],
)
def test_changes_that_stop_a_loop(source, change):
    assert error_of(rt.each, source, lambda a, b: change(source)) == OP


def test_a_loop_skips_removed_entries_and_sees_new_values():
    mapping, seen = {"a": 1, "b": 2, "c": 3, "d": 4}, []
    for key, value in rt.iterate_pairs(mapping):
        seen.append(value)
        mapping["c"] = 30
        rt.remove_all(mapping, ["b", "d"] + ["a"] * (key == "a"))
    assert seen == [1, 30]


@pytest.mark.parametrize(
    "source, pairs",
    [
        ("a", [(0, "a")]),
        (Set([5]), [(5, 5)]),
        (Stack([5]), [(None, 5)]),
        (Countdown(), [(0, 2), (1, 1)]),
    ],
)
def test_loop_keys(source, pairs):
    assert list(rt.iterate_pairs(source)) == pairs
