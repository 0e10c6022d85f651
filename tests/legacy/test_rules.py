"""Each rule of 0.9.9 holds with known types, with unknown ones, and with `--exact`."""

import pytest

from tests.language.support import translation
from tests.legacy.support import printed
from transpiler.options import Options

# An expression over `a` and `b`, their values, and its text or the name of its error.
RULES = [
    ("a / b", "6", "3", "2 int"),
    ("a / b", "7", "2", "(7/2) rational"),
    ("a / b % 2", "12", "4", "1 int"),
    ("a / b", "7L", "2", "3 long"),
    ("a / b", "-7", "2L", "-3 long"),
    ("a / b", "2 ** 40", "3", "366503875925 long"),
    ("a / b", "1", "0", "DivideByZeroException"),
    ("a / b", "1 / 2", "2L", "(1/4) rational"),
    ("a + b", "1 / 3", "2 / 3", "1 int"),
    ("a * b", "3 / 4", "8", "6 int"),
    ("a + b", "1 / 4", "0.5", "0.75 float"),
    ("a - b", "1d", "1 / 2", "0.5 decimal"),
    ("a ** b", "1 / 4", "0.5", "0.5 float"),
    ("a ** b", "1 / 4", "0", "1 rational"),
    ("a < b", "1 / 2", "2 / 3", "True bool"),
    ("a.inverse()", "1 / 2", "0", "2 rational"),
    ("a.den", "3 / 4", "0", "4 int"),
    ("(int)(a / b)", "-7", "2", "-3 int"),
    ("(rational)a", "2.75", "0", "2 rational"),
    ("++a", "5L", "0", "6 int"),
    ("++a", "'41'", "0", "42 int"),
    ("--a", "null", "0", "-1 int"),
    ("a++", "2.75", "0", "2.75 float"),
    ("(a, b)", "2", "-1", "(2-i) complex"),
    ("I * a", "-1", "0", "-i complex"),
    ("sqrt(a)", "-1", "0", "i complex"),
    ("sin(a)", "(1, 2)", "0", "InvalidCastException"),
    ("(bool)a", "' TRUE '", "0", "True bool"),
    ("(bool)a", "'yes'", "0", "FormatException"),
    ("(int)a", "'99999999999'", "0", "OverflowException"),
    ("a < b", "'a'", "'B'", "True bool"),
    ("a >= b", "'case'", "'Case'", "False bool"),
    ("a < b", "10", "'9'", "True bool"),
    ("a == b", "7", "'07'", "False bool"),
    ("a == b", "null", "''", "True bool"),
    ("a != b", "'True'", "true", "False bool"),
    ("a === b", "7", "'7'", "False bool"),
    ("a startswith b", "2024", "'20'", "True bool"),
    ("a contains b", "2024", "'02'", "True bool"),
    ("a contains b", "['apple']", "'app'", "False bool"),
    ("a - b", "10", "'3'", "InvalidOperationException"),
    ("a * b", "3", "'ab'", "FormatException"),
    ("a * b", "3", "[1]", "InvalidCastException"),
    ("a * b", "'ab'", "2", "abab string"),
    ("a + b", "[true]", "'!'", "[True]! string"),
    ("a.compareTo(b)", "'a'", "'Z'", "-1 int"),
    ("a.split(b)", "'x,y'", "','", "[x, y] list"),
    ("unpack(a, pack(a, b))", "'B2s'", "[200, 'é']", "[200, é] list"),
    ("a.toString(b)", "'\\t\"'", "'x'", '\\x09" string'),
    ("a[1..b]", "'abc'", "0", "bc string"),
    ("a[..b]", "[1, 2, 3]", "-1", "[1, 2] list"),
    ("a[1..b]", "'abc'", "9", "ArgumentOutOfRangeException"),
    ("a[1..b]", "[1]", "9", "ArgumentException"),
    ("a[..]", "[]", "0", "[] list"),
    ("(list)a", "'ab'", "0", "InvalidCastException"),
    ("a.count", "{1 => 2}", "0", "1 int"),
    ("a.join(b)", "[1.0, true, null]", "'/'", "1/True/ string"),
    ("a.containsKey(b)", "{[1] => 2}", "[1]", "True bool"),
    ("a.peek()", "stack::of([1, 2])", "0", "1 int"),
    ("a.peek()", "queue::of()", "0", "InvalidOperationException"),
    ("a.add(b)", "{1}", "2", " void"),
    ("a", "queue::of(1)", "0", "<queue> queue"),
    ("a.toString(b)", "[1.25]", "'f1'", "[1.25] string"),
    ("a.unique()", "[1, 1.0, 1L, '1']", "0", "[1] list"),
    ("a.sort()", "['b', 'A', 'a', '_']", "0", "[_, a, A, b] list"),
    ("a.bsearch(b, 0)", "['a', 'B', 'c']", "'c'", "2 int"),
    ("a.clone()", "{1 => [2]}", "0", "{1 => [2]} map"),
    ("a - b", "[1, 2]", "{2}", "{1} set"),
    ("a + b", "[1]", "{2}", "[1, 2] list"),
    ("a == b", "{1, 2}", "{1, 2}", "True bool"),
    ("max(a)", "['a', 'B']", "0", "B string"),
    ("min(a)", "[]", "0", " void"),
    ("min(a, b)", "2", "1.5", "1.5 float"),
    ("format(a, b)", "'{1}{0}'", "[1, true]", "True1 string"),
    ("format(mask: a)", "'{{'", "0", "{ string"),
    ("a + b", "`2024-02-28`", "1.5", "02/29/2024 12:00:00 date"),
    ("a - b", "`2024-03-01`", "`2024-02-28 12:00`", "1.5 float"),
    ("a.get(b)", "`2024-02-28`", "'weekday'", "Wednesday string"),
    ("a.get(b)", "`2024-02-28`", "'week'", "ArgumentException"),
    ("a.time", "`2024-02-28 08:30`", "0", "01/01/0001 08:30:00 date"),
    ("date::of(a)", "[8, 30, 0, 0]", "0", "01/01/0001 08:30:00 date"),
    ("date::of(a, b)", "8", "30", "InvalidOperationException"),
    ("a with { y = b }", "new { x = 1 }", "2", "<object {x = 1, y = 2}> object"),
    ("a switch { 'a'..'f' => 1, _ => 0 }", "'C'", "0", "1 int"),
    ("a switch { 1..5 => 1, _ => 0 }", "[1]", "0", "InvalidOperationException"),
    ("a switch { '7' => 1, _ => 0 }", "7", "0", "1 int"),
    ("a switch { list {count = 1} => 1, _ => 0 }", "[5]", "0", "1 int"),
    ("a.TotalHours", "System::TimeSpan::FromMinutes(90)", "0", "1.5 float"),
    ("a", "System::TimeSpan::FromMinutes(90)", "0", "01:30:00 resource"),
    ("a.Item2", "new System::Tuple{2}(1, 'x')", "0", "x string"),
    ("System::Convert::ToHexString(a)", "'\\xff'", "0", "FF string"),
    ("System::Convert::FromHexString(a)", "'e9'", "0", "é string"),
]
_CHECK = """
function check{place}() {{
    try {{
        var a = {wrap}({a}), b = {wrap}({b});
        var result = {expression};
        println($'{{result}} {{result.type.name}}');
    }} catch (e) {{ println(e.name); }}
}}
check{place}();
"""
# What `eval` gives for a text that is made while the script runs may be anything.
_HIDE = """
hidden = null;
function hide(value) { hidden = value; return eval('HIDDEN'.toLower()); }
"""


@pytest.mark.parametrize("exact", [False, True], ids=["default", "exact"])
@pytest.mark.parametrize("wrap", ["", "hide"], ids=["known", "unknown"])
def test_expressions(wrap, exact):
    checks = [
        _CHECK.format(place=place, wrap=wrap, expression=expression, a=a, b=b)
        for place, (expression, a, b, _) in enumerate(RULES)
    ]
    lines = printed("".join([_HIDE if wrap else "", *checks]), exact=exact)
    found = [(*rule[:3], line) for rule, line in zip(RULES, lines, strict=True)]
    assert [each for each in found if each not in RULES] == []


_TAG = """
class Tag {
    public name = 'red';
    private secret = 1;
    public function toString(format = '') => '#' + this.name;
    public function equals(other) => true;
    public function hashCode() => 7;
    public function compareTo(other) => this.name.compareTo(other.name);
}
t = new Tag(); u = new Tag() { name = 'blue' };
"""


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("println(t + '!'); println('' + t);", ["#red!", "<Tag {name = red}>"]),
        ("s = '!'; try { t + s; } catch (e) { println('no'); }", ["no"]),
        ("println('{0} {1}', t == u, t.equals(u));", ["False True"]),
        ("foreach (x in [t, 1]) println(x.equals(2));", ["True", "False"]),
        ("foreach (x in [t, 1]) println(x.hashCode());", ["7", "1"]),
        ("println({t => 1, u => 2}.count);", ["2"]),
        ("println(min(t, u)); println([t, u].sort()[0]);", ["#red", "#blue"]),
        ("println(t.clone() === t);", ["True"]),
        ("f = [t, u].join; println(f('+'));", ["#red+#blue"]),
        ("n = null; println(n++ === null); println(n);", ["True", "1"]),
        ("for (i = 1L; i < 3; i++) println(i.type.name);", ["long", "int"]),
        (
            "l = [1]; l.each(|x| => { if (x < 3) l.add(x + 1); }); println(l);",
            ["[1, 2, 3]"],
        ),
        ("try { throw true; } catch (e) { println(e.message); }", ["True"]),
        ("hash = 1; days = 2; class Record { } println(hash + days);", ["3"]),
        ("println(new System::TimeSpan(1, 0, 0) is resource);", ["True"]),
        ("println(eval('6 / 3 == 2'));", ["True"]),
        ("m = {'a' => 1}; println(m['b']++ === null); println(m['b']);", ["True", "1"]),
        ("e = new Exception('m'); println(e.line + e.source + '.');", ["0."]),
        (
            "class N { public property id; public function toString(f = '') => 'n'; }"
            "println('' + new N { id = 4 });",
            ["<N {}>"],
        ),
        (
            "function f(params a) => a[0].length; println(f(['xy']) + f('z', 'w'));",
            ["3"],
        ),
        ("println(1); exit(); println(2);", ["1"]),
    ],
)
def test_statements(script, expected):
    assert printed(_TAG + script) == expected


@pytest.mark.parametrize(
    "script", ["x = [1].join(',');", "now().get('year');", "x = I;"]
)
def test_an_old_form_suggests_the_dialect(script):
    [note] = translation(script).diagnostics
    assert "--dialect 0.9.9" in note.fix


def test_dividing_an_int_that_overflowed_gets_a_note():
    script = (
        "h = 7; for (i = 0; i < 9; i++) h = h * 1000003 % 1000000007; x = h / 1000;"
    )
    notes = translation(script, Options(dialect="0.9.9")).diagnostics
    assert "D102" in [note.code for note in notes]


def test_an_error_whose_constructor_did_not_run_has_defaults():
    script = (
        "class X : Exception {} try { throw new X; } catch (e) { println(e.name); }"
    )
    assert printed(script) == ["Exception"]


def test_a_lone_list_is_spread_beside_a_named_call():
    script = "function f(a, params r) => r; println([f(1, [3]), f(1, r: [4])]);"
    assert printed(script) == ["[[3], [4]]"]
