"""The generic collections."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from addyrt import Ref, ScriptError, dotnet, iterate_pairs, to_text
from addyrt.dotnet import LinkedList, PriorityQueue, SortedDictionary, SortedSet


def test_constructors_give_the_scripts_own_types():
    assert dotnet.new_list(10) == []
    assert to_text(dotnet.new_list({1: "x"})) == "[[1, x]]"
    assert to_text(dotnet.new_set([3, 1, 3])) == "{3, 1}"
    assert dotnet.new_stack([1, 2]).top == 2
    assert dict(dotnet.new_map({1: "x"})) == {1: "x"}


def test_linked_list_nodes():
    chain = LinkedList([10, 20, 30, 20])
    middle = chain.add_after(chain.first, "m")
    middle.Value = "M"
    assert (middle.previous.value, middle.next.value) == (10, 20)
    assert chain.find("M") is middle
    assert (chain.remove(20), chain.remove(99), chain.remove(middle)) == (
        True,
        False,
        None,
    )
    assert (list(chain), chain.count) == ([10, 30, 20], 3)
    assert middle.next is chain.last.next is chain.first.previous is None


@pytest.mark.parametrize(
    "action",
    [
        lambda: LinkedList().remove_first(),
        lambda: LinkedList().add_after(LinkedList([1]).first, 2),
        lambda: PriorityQueue().dequeue(),
        lambda: [marks.add(m + 1) for marks in [SortedSet([1])] for m in marks],
    ],
)
def test_invalid_operations(action):
    with pytest.raises(ScriptError, match="InvalidOperation"):
        action()


def test_sorted_dictionary():
    stock, found = SortedDictionary({"pear": 3, "apple": 8}), Ref(0)
    stock["Quince"] = 1
    stock["pear"] += 2
    assert list(iterate_pairs(stock)) == [("Quince", 1), ("apple", 8), ("pear", 5)]
    assert (list(stock.values), stock.keys.count) == ([1, 8, 5], 3)
    assert not stock.try_get_value("fig", found) and found.value is None
    with pytest.raises(ScriptError, match="KeyNotFound"):
        stock["fig"]
    with pytest.raises(ScriptError, match="ArgumentException"):
        stock.add("pear", 0)


def test_sorted_set():
    marks = SortedSet([14, 9.5, 17, 14])
    assert (marks.add(11), marks.add(14), marks.min, marks.max) == (
        True,
        False,
        9.5,
        17,
    )
    assert marks.remove_where(lambda mark: mark > 12) == 2
    assert list(marks.reverse()) == [11, 9.5]


@given(st.lists(st.integers()))
def test_the_lowest_priority_leaves_first(priorities):
    queue = PriorityQueue()
    for priority in priorities:
        queue.enqueue(priority, priority)
    assert [queue.dequeue() for _ in priorities] == sorted(priorities)
