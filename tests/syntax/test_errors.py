import pytest

# `§` marks where the only error is.
REFUSED = {
    "E101": [
        "a = 1\n§b = 2;",
        "{ a = 1 §}",
        "f(a§;",
        "if (a) { b;§",
        "a; §}",
        "x = [1, 2,§];",
        "x = {1, 2,§};",
        "x = 1 < 2 §< 3;",
        "x = 1.5§L;",
        "x = §|| => 1;",
        "x = |a| => §throw a;",
        "x = a §and b;",
        "x = a is > §-1;",
        "x = a is §2i;",
        "x = a is $'§{a + b}';",
        "x = $'{a §b}';",
        "x = $'{§}';",
        "f(a: 1, §2);",
        "o.§date;",
        "§list = 1;",
        "[§1, 2].each(f);",
        "function §() {}",
        "if (a) {}; §else {}",
        "const a§;",
        "§try {}",
        "§switch (a) {}",
        "switch (a) { case §-1: }",
        "switch (a) { case §1L: }",
        "switch (a) { default: §case 1: }",
        "class A { a;§; }",
        "class A { static §static a; }",
        "class A { property p { read; §read; } }",
        "class A { operator §!() => 1; }",
        "for (i = §; i < 3; i++) { a; }",
    ],
    "E102": [
        "x = §'abc;\ny = 1;",
        "x = §@'abc;\ny = 1;",
        "x = §1e;",
        "x = §0x;",
        "x = §1e9999999999999999999999d;",
        "x = §`2021-02-30`;",
        "x = §a²;",
        "§# note",
        "x = $'§{a';",
        "x = a is §$'/usr/{name}';",
    ],
    "E103": [
        "§break;",
        "while (a) f(| | => { §break; });",
        "switch (a) { default: §continue; }",
        "§goto default;",
        "§this;",
        "§super::a;",
        "class A { static function f() => §this; }",
        "class A { a = §this; }",
        "class A { constructor() : super(§this) {} }",
        "class A { function f() { function g() => §this; } }",
        "class A { static function iterator() { §yield 1; } }",
        "class A { function iterator() { return §1; } }",
        "class A { constructor() { return §1; } }",
        "function f() { try {} finally { §return; } }",
        "return §1;",
    ],
    "E104": [
        "function f(a, §a) {}",
        "f(a: 1, §a: 2);",
        "var a, §a;",
        "x = new { a, §a = 1 };",
        "switch (a) { case 1: §case '1': }",
        "switch (a) { case true: §case 1: }",
        "class A { §a; function a() {} }",
        "class A { §constructor() {} function A() {} }",
        "class A { §property p; __p; }",
        "class A { §function add_e() {} event e(); }",
        "record R(§a) { a; }",
    ],
    "E105": [
        "function f(§..a, b) {}",
        "function f(a = 1, §b) {}",
        "function f(a = §-1) {}",
        "f = |a = 2§| => a;",
    ],
    "E106": [
        "class A { §static constructor() {} }",
        "class A { §final operator +(b) => 1; }",
        "class A { §operator *() => 1; }",
        "class A { §abstract function f(); }",
        "abstract class A { §abstract a; }",
        "abstract class A { §abstract property p => 1; }",
        "static class A { §a; }",
        "static class A §: B {}",
        "class A { §static final a; }",
        "class A { §static final function f() {} }",
        "class A { §static property [] => 1; }",
        "class A { §property []; }",
        "class A { property p §= 3; }",
        "record R() { §constructor() {} }",
    ],
}


@pytest.mark.parametrize(
    ("code", "marked"), [(code, each) for code in REFUSED for each in REFUSED[code]]
)
def test_refused(errors, code, marked):
    lines = marked.partition("§")[0].split("\n")
    (error,) = errors(marked.replace("§", ""))
    assert (error.code, error.line, error.column) == (
        code,
        len(lines),
        len(lines[-1]) + 1,
    )
    assert error.fix


def test_each_mistake_is_reported_once(errors):
    text = """\
function f() {
    a = 1
    if (a +) { b; } else { c; }
    return a;
}
class A {
    function g( { return 1; }
    function h() => this.;
}
break;
"""
    assert [error.line for error in errors(text)] == [3, 3, 7, 8, 10]


def test_a_brace_lost_in_an_unclosed_string_is_not_another_error(errors):
    assert len(errors("if (a == 'b) {\n  c;\n}\nd;")) == 1


def test_fix_points_to_an_unclosed_comment(errors):
    (error,) = errors("f(a\n/* b);\nc;")
    assert "comment of line 2" in error.fix


def test_a_class_left_open_is_one_error(errors):
    assert len(errors("class A {\n  a;\nclass B {}\nf(1);\nf(2);")) == 1
