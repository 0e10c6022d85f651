"""Collections where the translation uses Python's own forms."""

import pytest

from tests.language.support import run


def attempt(expression):
    return f"try {{ println({expression}); }} catch (e) {{ println(e.name); }}"


CASES = {
    "each over a spread copy": (
        "l = [1, 2]; ([..l]).each(|x| => l.remove(x)); println(l);",
        "[]",
    ),
    "each over the keys while removing": (
        "m = {1 => 1, 2 => 2}; m.keys.each(|k| => m.remove(k)); println(m);",
        "{=>}",
    ),
    "all over the keys while removing": (
        "m = {1 => 1, 2 => 2}; println(m.keys.all(|k| => m.remove(k)));",
        "true",
    ),
    "select over a copy while removing": (
        "l = [1, 2, 3]; println([..l].select(|x| => l.remove(x)));",
        "[true, true, true]",
    ),
    "a filter runs to the end before a search": (
        attempt("[1, 0].where(|x| => 4 % x == 0).any(|x| => true)"),
        "DivideByZeroException",
    ),
    "a later sort key is read only on a tie": (
        "l = [[1, 5], [2], [0, 3]];"
        "println(l.sort(|a, b| => a[0] != b[0] ? a[0] - b[0] : a[1] - b[1]));",
        "[[0, 3], [1, 5], [2]]",
    ),
    "an error in a sort key": (
        attempt("[1, 0].sort(|a, b| => 10 % a - 10 % b)"),
        "InvalidOperationException",
    ),
    "three items that tie are not kept in order": (
        "println(['bb', 'cc', 'a'].sort(|a, b| => a.length - b.length));",
        "[a, cc, bb]",
    ),
    "sorting by a key clones": (
        "l = [new {n = 2}, new {n = 1}]; s = l.sort(|a, b| => a.n - b.n);"
        "s[0].n = 9; println(l[1].n);",
        "1",
    ),
    "a position wraps in a list that changes size": (
        "l = [1, 2, 3]; println(l[-7]); l[-4] = 9; l.removeAt(-8); println(l);",
        "3 [1, 9]",
    ),
    "a counter wraps": ("for (i = -4; i < 0; i++) print([1, 2][i]);", "1212"),
    "bounds cross in a list that changes size": (
        "l = [1, 2]; l.add(3);" + attempt("l[-1..1]"),
        "ArgumentOutOfRangeException",
    ),
    "a slice starts past the end of a list that changes size": (
        "l = [1, 2]; l.add(3);" + attempt("l[40..]"),
        "ArgumentOutOfRangeException",
    ),
    "a tuple of characters is no string": ("println('ab' in tuple('ab'));", "false"),
    "a tuple made from a stack or a map": (
        "println(tuple(stack::of(1, 2))[0]); println((..{7 => 5})[0]);",
        "1 5",
    ),
    "the size of a spread value of any kind": (
        "function f(x) => (..x).size; println(f({1 => 1})); println(f('ab'));",
        "1 2",
    ),
    "spreading copies what the script's own sorted gives": (
        "function sorted(x) => x; l = [2]; c = [..sorted(l)]; c.add(1); println(l);",
        "[2]",
    ),
    "a set that is only searched": (
        "s = {1, 2}; s.add(3); s.remove(9); println(s.size); println(3 in s);",
        "3 true",
    ),
    "a set keeps its order through a rest pattern": (
        "class A { public s = {3, 1}; } let {..r} = new A(); println(r.s);",
        "{3, 1}",
    ),
    "a stack that is only pushed and popped": (
        "s = stack::of(); s.push(1); s.push(2); println(s.pop()); println(s.top);"
        + attempt("s.pop() + s.pop()"),
        "2 1 InvalidOperationException",
    ),
}


@pytest.mark.parametrize(("script", "expected"), CASES.values(), ids=CASES)
def test_output(script, expected):
    assert " ".join(run(script).splitlines()) == expected


def test_a_list_is_no_key_of_a_plain_map():
    script = (
        "m = {1 => 2}; function has(k) => k in m.keys; print(has(1)); print(has([1]));"
    )
    assert run(script) == "truefalse"
