"""Each listed difference is warned about where it can happen, and not next door."""

import pytest

from transpiler.analysis.program import analyse, check
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax.parser import parse

BAG = """class Bag { public items = [1, 2];
    public function drop(x) { this.items.remove(x); }
    public function iterator() { foreach (x in this.items) yield x; } }
    bag = new Bag();"""
CHAIN = """class A { public function f() => 1; }
    class B : A { public function f() => super::f(); }"""
HASH = "function mix(h) => h * 1000003 % 97; h = 7; while (rand() < 1) h = mix(h);"

# The code, words of the message, a script that gets it, and a like one that must not.
CASES = [
    (
        "D101",
        "float",
        "function f(x) => x ? 1 : 2; f('a'); f(1.5);",
        "x = 1 ? 1.5 : 2;",
    ),
    ("D101", "float", "y = [1.5].where(|x| => x);", "y = [1.5].where(|x| => x > 0);"),
    ("D102", "long", f"{HASH} println(mix(h) << 3);", f"{HASH} println(mix(h) + 3);"),
    ("D102", "long", f"{HASH} println('{{0:x}}', h);", f"{HASH} x = int(h) << 3;"),
    (
        "D103",
        "bool",
        "class A { public function equals(o) => 1; }",
        "class A { public function equals(o) => true; }",
    ),
    (
        "D103",
        "string",
        "class A { public function toString(f = '') => 5; }",
        "class A { public function toString(f = '') => '5'; }",
    ),
    ("D103", "hash", "println('a'.hashCode());", "x = hash('a') == hash('b');"),
    (
        "D103",
        "hash",
        "println(hash('a'));",
        "class P { public function hashCode() => hash('a'); } x = {new P()};",
    ),
    (
        "D103",
        "other words",
        "try { x = int(readln()); } catch (e) { println(e.message); }",
        "try { throw 'no'; } catch (e) { println(e.message); }",
    ),
    ("D104", "limit", "foreach (x in [0, MININT]) y = x - 1;", "y = MININT + 1;"),
    ("D104", "MININT", "foreach (x in [1.0, 1e10]) y = int(x);", "y = int(1e9);"),
    ("D104", "NaN", "y = int(1.0 / rand());", "y = int(rand() / 2);"),
    ("D104", "exponent", "y = 4 ** (1 / 2);", "y = 4 ** 2d + 4.0 ** 0.5;"),
    ("D104", "exponent", "y = 4d ** 0.5;", "y = 4d ** 2.0;"),
    (
        "D104",
        "negative decimal",
        "function cents(x) => round(x, 2); cents(1d - decimal(rand()));",
        "function cents(x) => round(x, 2); foreach (p in [1.5d, 2d]) cents(p * 0.07d);",
    ),
    ("D104", "whole decimal", "y = ceil(2d);", "y = ceil(2.5d) + floor(2d);"),
    ("D104", "fraction", "y = max(-0.5, 0);", "y = max(0, -0.5) + max(0.5, 0);"),
    ("D104", "fraction", "y = min(rand(), 0);", "y = min(rand(), 0.0);"),
    ("D104", "fraction", "y = [2.5, 2].sort();", "y = [2.5, 2.0].sort();"),
    ("D104", "fraction", "y = [1] contains 1.5;", "y = [1.5] contains 1;"),
    (
        "D104",
        "fraction",
        "record R(x); y = new R(1) == new R(1.5);",
        "y = (1, 2.5) == (1, 2.5);",
    ),
    (
        "D104",
        "rational",
        "y = max(1, 10 / 2);",
        "s = 0; foreach (x in [1.5]) s += x; y = max(0.5, s / 2);",
    ),
    (
        "D104",
        "rational",
        "y = [3, 1].sort(|a, b| => (a / 2).compareTo(b / 2));",
        "y = [3 / 2, 1 / 2].sort(|a, b| => sign(a - b));",
    ),
    ("D104", "durations", "y = max(days(2), days(10));", "y = days(2) < days(10);"),
    ("D104", "as text", "y = max(10 ** 20, 9);", "y = max(9, 10 ** 20);"),
    ("D104", "EPSILON", "y = rand() == EPSILON;", "y = rand() < EPSILON;"),
    ("D104", "as keys", "m = {2 => 'a'}; y = m[4 / 2];", "m = {2 => 1.5}; y = m[2L];"),
    ("D104", "as keys", "y = [2, 2.0].unique();", "y = {(1, 2.5), (2, 0.5)};"),
    (
        "D104",
        "key changes",
        "l = [1]; m = {l => 1}; l.add(2);",
        "m = {=>}; foreach (i in [1, 2]) { l = []; l.add(i); m[l] = 1; }",
    ),
    ("D104", "`where`", "y = {1}.where(|x| => true);", "y = [1].where(|x| => true);"),
    ("D104", "stack", "y = [stack::of(1)].clone();", "y = queue::of(1).clone();"),
    ("D104", "index", "y = [1].select(|..a| => a);", "y = [1].select(|a| => a);"),
    ("D104", "deletes", "l = [1]; l[0..1] = l;", "l = [1]; l[0..1] = [2];"),
    ("D104", "collation", r"y = 'a' startswith '\0';", r"y = 'a\n' startswith 'a';"),
    (
        "D104",
        "this blob",
        "function f() { b = b'a'; b[0] = 1; } f(); f();",
        "b = b'a'; b[0] = 1;",
    ),
    ("D104", "characters", "y = pack('3s', 'é');", "y = pack('3s', 'e');"),
    (
        "D104",
        "offset",
        "y = date::of(2031, 7, 9).toString('o');",
        "y = `2031-07-09`.toString('o');",
    ),
    (
        "D104",
        "instance's class",
        f"{CHAIN} class C : B {{}} new C().f();",
        f"{CHAIN} new B().f();",
    ),
    (
        "D104",
        "local `k`",
        "k = 1; class C { public x = k; } function f(k) => new C(); f(2);",
        "k = 1; class C { public x = k; } function f(j) => new C(); f(2);",
    ),
    (
        "D104",
        "another `this`",
        "class A { public function m() => | | => this; } o = new { f = new A().m() };"
        "o.f();",
        "class A { public function m() => | | => this; } f = new A().m(); f();",
    ),
    (
        "D104",
        "`dispose`",
        "class R { public function dispose() {} }"
        "function f() { try (r = new R()) { return 1; } } f();",
        "class R {} function f() { try (r = new R()) { return 1; } } f();",
    ),
    (
        "D104",
        "captured",
        "function f() { var g; n = 1; g = | | => n; n = 2; return g(); } f();",
        "function f() { var g; n = 1; g = | | => n; return g(); } f();",
    ),
    (
        "D104",
        "again",
        "function inc(&x) { x++; } l = [1, 2]; i = 0; inc(l[i++]);",
        "function inc(&x) { x++; } l = [1, 2]; i = 0; inc(l[i]);",
    ),
    ("D104", "hash code", "switch (0.0) { case 0: }", "switch (0) { case 0: }"),
    ("D104", "last value", "y = nope is void;", "x = null; y = x is void;"),
    ("D104", "property", "y = 5 is { a: 1 };", "y = 'a' is { length: 1 };"),
    (
        "D104",
        "cut short",
        f"{BAG} foreach (x in bag) break; foreach (x in bag) println(x);",
        f"{BAG} foreach (x in bag) println(x); foreach (x in bag) break;",
    ),
    (
        "D104",
        "nest",
        f"{BAG} foreach (x in bag) foreach (y in bag) println(y);",
        f"{BAG} foreach (x in [1]) foreach (y in bag) println(y);",
    ),
    (
        "D105",
        "during the loop",
        f"{BAG} foreach (x in bag.items) bag.drop(x);",
        f"{BAG} foreach (x in bag.items) {{ bag.drop(x); break; }}",
    ),
    (
        "D105",
        "during the loop",
        "a = [1]; b = a; a.each(|x| => b.add(x));",
        "a = [1]; b = []; a.each(|x| => b.add(x));",
    ),
    (
        "D511",
        "order",
        "m = {1 => 1, 2 => 2}; m.remove(1); m[3] = 3; foreach (k in m.keys) println(k);",
        "m = {1 => 1, 2 => 2}; m[3] = 3; m.remove(1); println(m);",
    ),
    (
        "D511",
        "order",
        "s = {1, 2}; function use(x) { s.remove(x); s.add(x); } use(1); println(s);",
        "s = {1, 2}; s.remove(1); s.add(3); println([..s].sort());",
    ),
    (
        "D512",
        "between the turns",
        f"{BAG} foreach (x in bag) bag.drop(x);",
        f"{BAG} l = []; foreach (x in bag) l.add(x);",
    ),
    ("D513", "two", "s = 'a' + '😀'; y = s.length;", "println('😀' + 'a'.length);"),
    ("D514", "ticks", "y = now().add(5, 'ticks');", "y = now().add(50, 'ticks');"),
    ("D514", "ticks", "y = seconds(1.001);", "y = seconds(1.5);"),
    (
        "D515",
        "exists by now",
        "if (rand() < 1) b = 1; { var b; }",
        "{ b = 1; } { var b; }",
    ),
    (
        "D515",
        "ends with this block",
        "if (rand() < 1) a = 1; { a = 2; } b = a;",
        "if (rand() < 1) a = 1; else a = 0; { a = 2; } b = a;",
    ),
    (
        "D515",
        "an earlier block",
        "{ a = 1; } if (rand() < 1) a = 2; b = a;",
        "{ a = 1; } if (rand() < 1) a = 2; else a = 3; b = a;",
    ),
    (
        "D515",
        "an earlier block",
        "{ a = 1; } if (rand() < 1) a = 2; foreach (x in [1]) b = a;",
        "{ a = 1; } if (rand() < 1) a = 2; foreach (a in [1]) b = a;",
    ),
    (
        "D515",
        "a second time",
        "function f() { function g() {} } f(); f();",
        "function f() { function g() {} } f();",
    ),
    (
        "D515",
        "an earlier turn",
        "again: { if (rand() < 1) a = 1; b = a; } if (rand() < 1) goto again;",
        "if (rand() < 1) goto past; { if (rand() < 1) a = 1; b = a; } past: c = 1;",
    ),
    (
        "D515",
        "has brought `String`",
        "import System::Text; x = String::Empty; import System;",
        "import System; x = String::Empty; import System::Text;",
    ),
    (
        "D515",
        "has brought `g`",
        "function f() => g(); f(); function g() => 1;",
        "function f() => g(); function g() => 1; f();",
    ),
    (
        "D515",
        "has brought `Math`",
        "x = Math::PI; import System;",
        "import System; x = Math::PI;",
    ),
    (
        "D103",
        "has no `count`",
        "foreach (x in [new { count = 1 }, [1]]) y = x.count;",
        "foreach (x in [new { size = 1 }, [1]]) y = x.size;",
    ),
    (
        "D103",
        "has a `type` already",
        "class A { public type; }",
        "class A { public kind; }",
    ),
    (
        "D103",
        "special method",
        "x = object({'to_string' => 1}).to_string;",
        "x = new { to_string = 1 }.to_string;",
    ),
    (
        "D103",
        "has a `p` already",
        "class A { public property p; } class B : A { public p; }",
        "class A { public property p; } class B : A { public property p; }",
    ),
    (
        "D103",
        "twice or not at all",
        "class A { public property p => readln(); } x = new A() is { p: _ };",
        "class A { public property p => 1; } x = new A() is { p: _ };",
    ),
    (
        "D103",
        "whole number",
        "class A { public function hashCode() => '1'; }",
        "class A { public function hashCode() => 1; }",
    ),
    (
        "D104",
        "evaluates this again",
        "l = [1, 2]; i = 0; function f(&x) { i++; } f(l[i]);",
        "l = [1, 2]; i = 0; function f(&x) { x++; } f(l[i]);",
    ),
    (
        "D103",
        "text of this function",
        "function f(a! = '') {} x = '' + f;",
        "function f(a = '') {} x = '' + f;",
    ),
    (
        "D103",
        "before the named arguments",
        "function f(a!, b) {} f('', b: readln());",
        "function f(a!, b) {} f('', readln());",
    ),
    (
        "D103",
        "different orders",
        "foreach (f in [|a, b| => 0, |b, a| => 0]) f(a: readln(), b: readln());",
        "foreach (f in [|a, b| => 0, |a, b| => 1]) f(b: readln(), a: readln());",
    ),
    (
        "D515",
        "`__key`",
        "function f() { foreach (v in [1]) {} } foreach (x in [1]) { f(); y = __key; }",
        "function f() { foreach (v in [1]) {} } foreach (x in [1]) { y = __key; f(); }",
    ),
    (
        "D516",
        "`secret`",
        "class A { private secret = 1; } y = fromHost.secret;",
        "class A { public secret = 1; } y = fromHost.secret;",
    ),
    ("D517", "balancing", "y = 'a' matches '(?<a-b>.)';", "y = 'a' matches '(?<a>.)';"),
]
LEGACY_CASES = [
    ("D104", "text of", "y = ['apple'] contains 'app';", "y = 'apple' contains 'app';"),
    ("D104", "identity", "y = {1} == {1};", "y = [1] == [1]; if (0.5) y = 1;"),
    ("D104", "its keys", "y = {1 => 2}.clone();", "y = [1].clone();"),
    ("D104", "ordering", "y = 1 / 2 < 2 / 3;", "y = 1 / 2 < 0.5;"),
    ("D104", "sign", "y = 0xFFL;", "y = 0x7FL + 0xFF;"),
    (
        "D104",
        "two types",
        "y = 3 switch { 1..3.0 => 1 };",
        "y = 3 switch { 1..3 => 1 };",
    ),
]


def warnings_of(script, options):
    source = Source("script.add", script)
    tree, errors = parse(source, options.dialect)
    assert not errors, errors[0]
    unit = Unit(source, tree, "script", {}, options.dialect, source.path)
    facts = check([unit], options)
    analyse(facts)
    found = facts.diagnostics[unit]
    assert not any(each.is_error for each in found), found
    return [(each.code, each.message) for each in found if each.code[0] == "D"]


@pytest.mark.parametrize(
    "dialect, code, words, differing, agreeing",
    [*(("1.1", *case) for case in CASES), *(("0.9.9", *case) for case in LEGACY_CASES)],
    ids=[case[2][-50:] for case in (*CASES, *LEGACY_CASES)],
)
def test_a_warning_is_precise(dialect, code, words, differing, agreeing):
    options = Options(dialect=dialect)
    found = warnings_of(differing, options)
    assert any(each == code and words in message for each, message in found), found
    assert warnings_of(agreeing, options) == []


@pytest.mark.parametrize("code", ["D101", "D102", "D105", "D511"])
def test_exact_leaves_only_what_differs_in_either_mode(code):
    script = next(case[2] for case in CASES if case[0] == code)
    codes = {each for each, _ in warnings_of(script, Options(exact=True))}
    assert (code in codes) == (code not in ("D102", "D105"))
