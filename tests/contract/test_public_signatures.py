"""What a library's callers happen to pass does not shape its body."""

import pytest

from tests.contract.support import Converted

HALF = "function half(x) => int(x / 2);"
BOX = """
class Box {
    public n;
    public constructor(n) { this.n = n; this.extra = n; }
    public function rest() => this.n % 3;
    public function extraRest() => this.extra % 3;
    public function size() => 7;
    public function sizeRest() => this.size() % 3;
}
"""
# The library, what its one caller does, what Python does, and AddyScript's result.
CALLS = {
    "sign": (HALF, "half(7);", "half(-7)", -3),
    "constant": ("function f(x, n) => round(x, n);", "f(1.25, 0);", "f(1.26, 1)", 1.3),
    "zero": ("function f(n) => n == null;", "f(3);", "f(0)", True),
    "items": ("function f(xs) => xs.select(|x| => x % 3);", "f([4]);", "f([-4])", [-1]),
    "nested items": (
        "function f(x) => x[0][1] % 3;",
        "f([(1, 4)]);",
        "f([(1, -4)])",
        -1,
    ),
    "size": ("function f(xs) => xs.back ?? 'none';", "f(['a']);", "f([])", "none"),
    "only empty": ("function f(xs) => '' + xs.back;", "f([]);", "f([True])", "true"),
    "tuple lengths": (
        "function f(xs) => xs is (_, _, _);",
        "f((1, 2)); f((1, 2, 3, 4));",
        "f((1, 2, 3))",
        True,
    ),
    "key": ("function f(m) => m['qty'] ?? 1;", "f({'qty' => 2});", "f({})", 1),
    "key of a row": (
        "function f(m) => m['name'] * (m['qty'] ?? 1);",
        "f({'name' => 'a', 'qty' => 2});",
        "f({'name': 'b'})",
        "b",
    ),
    "column": (
        "function f(m) => m['n'] % 3;",
        "f({'s' => '', 'n' => 4});",
        "f({'s': '', 'n': -4})",
        -1,
    ),
    "object": (
        "function f(p) => p.x % 3;",
        "point = new {x = 4}; f(point);",
        "f(Point(-4))",
        -1,
    ),
    "constructor": (BOX, "new Box(4).rest();", "Box(-4).rest()", -1),
    "field": (BOX, "new Box(4).rest();", "b = Box(4); b.n = -4; b.rest()", -1),
    "added field": (BOX, "new Box(4);", "b = Box(4); b.extra = -4; b.extra_rest()", -1),
    "python subclass": (
        BOX,
        "new Box(4).sizeRest();",
        "type('Sub', (Box,), {'size': lambda self: -7})(1).size_rest()",
        -1,
    ),
    "subclass": (
        "class A { public function v() => 1; } class B : A { public function v() => -7; }"
        "function f(a) => a.v() % 3;",
        "f(new A());",
        "f(B())",
        -1,
    ),
    "global": ("step = 4; function f() => step % 3;", "f();", "lib.step = -4; f()", -1),
    "global's keys": (
        "rates = {'a' => 1}; function f() => rates['a'] ?? 0;",
        "f();",
        "rates.clear(); f()",
        0,
    ),
    "callback": ("function f(g) => g() % 3;", "f(| | => 4);", "f(lambda: -4)", -1),
    "closure": ("function f() => |x| => x % 3;", "f()(4);", "f()(-4)", -1),
    "field set by new": (
        "class P { public x; public function next() => this.x + 1; }",
        "new P { x = 1 }.next();",
        "P().next()",
        1,
    ),
}


@pytest.mark.parametrize(
    ("library", "caller", "python", "result"), CALLS.values(), ids=CALLS
)
def test_python_gets_the_script_s_result(library, caller, python, result):
    assert Converted(library, caller).evaluate(python) == result


def test_what_the_body_establishes_still_counts():
    library = "function f(n) { if (n < 0) throw 'negative'; return n % 7; }"
    assert "return n % 7" in Converted(library, "f(10);").code


def test_a_private_method_has_only_the_callers_that_it_shows():
    library = """class A {
        private function rest(n) => n % 7;
        public function f(xs) => this.rest(xs.size);
    }"""
    assert "return n % 7" in Converted(library, "new A().f([1]);").code


DIGITS = "function sum(n) { var s = 0; for (; n != 0; n = int(n / 10)) s += n % 10; return s; }"


def test_only_a_script_that_nothing_imports_checks_on_entry():
    assert Converted(DIGITS, "sum(12);").evaluate("sum(-12)") == -3
    script = Converted(f"{DIGITS} println(sum(12));")
    assert script.evaluate("sum(0), sum(345)") == (0, 12)
    with pytest.raises(AssertionError):
        script.evaluate("sum(-12)")


def test_one_division_is_not_worth_a_check():
    assert Converted(f"{HALF} println(half(7));").evaluate("half(-7)") == -3


LENGTH = """class Length {
    public metres;
    public constructor(metres) { this.metres = metres; }
    public operator ==(other) => this.metres == other.metres;
}"""


def test_the_equality_operator_is_python_s():
    converted = Converted(LENGTH, "println(new Length(1) == new Length(1));")
    assert converted.evaluate("Length(1) == Length(1), Length(1) == 1") == (True, False)


@pytest.mark.parametrize("use", ["[a] contains b", "!(a != b)", "{a, b}.size == 1"])
def test_but_not_where_the_script_could_tell(use, capsys):
    caller = f"a = new Length(1); b = new Length(1); println(a == b); println({use});"
    with Converted(LENGTH, caller).imported("main") as module:
        module.main()
    assert capsys.readouterr().out.split() == ["true", "false"]
