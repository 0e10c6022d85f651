"""`bind`, methods as values, by-reference parameters, and the text of closures."""

import pytest

import addyrt as rt
from addyrt import Ref, bind, bound_method, call_with_refs, parameters


def volume(width, from_, depth=1):
    return width, from_, depth


def tail(first, *rest):
    return first, rest


@parameters(by_reference=["target"], required=["label"])
def bump(target, label="x", *more):
    target.value += 1
    return target.value


class Counter:
    @parameters(by_reference=["n"])
    def step(self, n=5):
        n.value += 1
        return n.value


@pytest.mark.parametrize(
    "closure, args, named, result",
    [
        (bind(volume, "from", 9), (2,), {}, (2, 9, 1)),
        (bind(volume, "width", 9), (), {"depth": 4, "from_": 5}, (9, 5, 4)),
        (bind(bind(volume, "from", 8), "width", 7), (), {}, (7, 8, 1)),
        (bind(volume, "unused", 0), (1, 2, 3, 4), {}, (1, 2, 3)),
        (bind(tail, "skipped", 0), (1, 2, 3, 4), {}, (1, (3, 4))),
        (bind(tail, "rest", [2]), (1,), {}, (1, (2,))),
        (bind(bump, "target", 1), (), {}, 2),
        (bind(rt.format_text, "pattern", "{0}/{1}"), (3, 4), {}, "3/4"),
        (bound_method({}, "get"), (1,), {"defaultValue": 2}, 2),
        (bound_method(None, "toString"), (), {}, ""),
    ],
)
def test_calls(closure, args, named, result):
    assert closure(*args, **named) == result


@pytest.mark.parametrize(
    "args, named, name",
    [
        ((1, 2, 3), {}, "InvalidProgramException"),
        ((), {}, "InvalidProgramException"),
        ((), {"depth": 1}, "ArgumentException"),
        ((1,), {"width": 1}, "ArgumentException"),
        ((1,), {"from_": 1}, "ArgumentException"),
    ],
)
def test_wrong_arguments(args, named, name):
    with pytest.raises(rt.ScriptError) as raised:
        bind(volume, "from", 0)(*args, **named)
    assert raised.value.name == name


@pytest.mark.parametrize(
    "closure, text",
    [
        (bump, '&target, label! = "x", ..more'),
        (lambda a=None, b=2.0: 0, "a = , b = 2"),
        (Counter().step, "&n = 5"),
        (bind(volume, "extra", False), "width, from, depth = 1, extra = false"),
        (bound_method([], "groupBy"), "groupFunc"),
    ],
)
def test_text(closure, text):
    assert rt.to_text(closure) == f"<closure ({text})>"


def test_a_bound_method_keeps_its_receiver():
    sink = rt.Set()
    rt.each(["a", "b"], bound_method(sink, "add"))
    assert list(sink) == ["a", "b"]


def test_only_by_reference_parameters_take_a_ref():
    taken, left = Ref(1), Ref("y")
    assert call_with_refs(bind(bump, "other", 0), taken, label=left) == 2
    assert (taken.value, taken.taken, left.taken) == (2, True, False)
    assert call_with_refs(tail, left, left) == ("y", ("y",))


def test_plain_and_omitted_arguments_are_boxed():
    assert [Counter().step(1), Counter().step(n=2), Counter().step()] == [2, 3, 6]
