import pytest

from transpiler.options import LEGACY_DIALECT as LEGACY


@pytest.mark.parametrize(
    ("old", "current"),
    [
        ("z = (1, a);", "z = complex::of(1, a);"),
        ("function f(ref a, params b) {}", "function f(&a, ..b) {}"),
        ("x = new C;", "x = new C();"),
        ("do {} while (a) b;", "do {} while (a); b;"),
        ("while (a); b;", "while (a) {} b;"),
        ("if (a); else b;", "if (a) {} else b;"),
        ("var a = 1 b, c,;", "var a = 1, b, c;"),
        ("a ?? b || c ? d : e;", "((a ?? b) || c) ? d : e;"),
        ("let = not + tuple;", "$let = $not + $tuple;"),
    ],
)
def test_statement(script, outline, old, current):
    assert outline(script(old, LEGACY).block) == outline(script(current).block)


@pytest.mark.parametrize(
    ("old", "current"),
    [
        ("1..5 => a", ">= 1 and <= 5 => a"),
        ("..0, 9.. => a", "<= 0 or >= 9 => a"),
        ("int, null, -1 => throw a", "int or null or -1 => throw a"),
        ("x: x > o.x => x", "_ when __value > o.x => x"),
        ("1, x: x > 9 => a", "_ when __value is 1 || __value > 9 => a"),
        (
            "x: y switch { _ => x } => a",
            "_ when (|x| => y switch { _ => x })(__value) => a",
        ),
        ("{sides = 3} => a", "object {sides: 3} => a"),
        ("Shape {sides = 3} => a", "Shape {sides: 3} => a"),
        ("_ => { return a; }", "_ => a"),
        ("_ => { f(); return a; }", "_ => { f(); yield a; }"),
        ("_ => { if (a) return b; else f(); }", "_ => { if (a) yield b; else f(); }"),
        (
            "_ => { if (a) return b; f(); }",
            "_ => (function () { if (a) return b; f(); })()",
        ),
    ],
)
def test_arm(expression, outline, old, current):
    expected = outline(expression(f"v switch {{ {current} }}"))
    assert outline(expression(f"v switch {{ {old} }}", LEGACY)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "x = (1, 2, 3);",
        "x = b'a';",
        "x = 2i;",
        "f(..a);",
        "x = a in b;",
        "x = a is 1;",
        "x = int(a);",
        "x = new { a };",
        "x = a ? b : throw c;",
        "x = a switch { > 1 => 1 };",
        "x = a switch { T(b) => 1 };",
        "a[1..] = b;",
        "ref = 1;",
        "record R(a);",
        "function f(a!) {}",
        "switch (a) { default: goto default; }",
        "class A { function f() => | | => { return this; }; }",
    ],
)
def test_later_form_is_refused(errors, text):
    assert errors(text, LEGACY)
    assert not errors(text)


def test_dialect_is_suggested_only_when_it_reads_the_script(errors):
    first = errors("function f(ref a) {}")[0]
    assert "--dialect 0.9.9" in first.message
    assert "--dialect 0.9.9" in first.fix
    assert "dialect" not in str(errors("function f(ref a) {")[0])
