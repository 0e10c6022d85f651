"""The layout that the formatter gives, and what it refuses to do."""

from textwrap import dedent

import pytest

from transpiler import Options, UsageError
from transpiler.editor import formatter
from transpiler.editor.formatter import format_string
from transpiler.syntax.parser import tokenise

# Each of these comes back from its tokens on one line, at a width of 60.
CANONICAL = """
import geo::point as p;
import System::Collections::Generic::List{1};
====
x = -a + !b * (c - 1) ** 2 - - -d + +e - --f;
y = a?.b?[1] ?? c[..2] + d[1..] + (int) x!;
let {a, ..rest} = new { a = 1, b };
t = [(1,), {=>}, {1, 2}, {'a' => 1}, typeof(int)];
f(..items, key: | | => 1, other: |a, &b| => a);
z = x is not { a.b: >= 1 and < 5 } or (-1, _) or P(a, b);
n = [0x1F, 1_000L, 2.50d, "a", @'b', b'c', `2020-1-2`];
$if = $'{ a+b }';
====
if (a) f();
else if (b) {
    g();
} else h();
for (var i = 0, j = 1; i < j; i++, j--) {}
for (;;) break;
foreach (k => v in m)
    while (v) v--;
do {
    x++;
} while (x < 3);
try (r = open()) {
} catch (e) {
    throw e;
} finally {}
====
switch (x) {
    case 1:
    case 2:
        f();
        goto default;
    case 3: {
        break;
    }
    default:
        again:
        goto again;
}
====
x = 1;

[Tag('a', b = 1), Other]
abstract class A : B {
    public static final X = 1;
    public property p { read; private write; }
    public property [] => 1;
    public event moved(x, y);
    public operator |(o) => 1;
    public constructor(&a, b! = 1, ..c) : super(a) {}

    public function f() {
        return 1;
    }

    public abstract function g();
}

record R(a, b);
====
report(
    'the first argument', second + argument, thirdArgument
);
report(
    'the first argument',
    second + argument,
    thirdArgument,
    fourthArgument
);
println('a text that no line end could bring within the page width');
====
items.each(|item| => {
    println(item);
});
total = items.aggregate(0, |total, item| =>
    total + item.price * item.quantity
);
names = people
    .where(|p| => p.age >= 18)
    .select(|p| => p.name)
    .sort();
====
if (
    customer.isActive
    && customer.balance > limit
    && !customer.isBlocked
)
    approve(customer);
label = count == 1
    ? 'there is a single item'
    : 'there are several items';
grade = score >= 90 ? 'excellent'
    : score >= 60 ? 'sufficient'
    : 'insufficient';
text = 'Dear ' + customer.title + ' ' + customer.name
    + ', your order ' + order.number;
====
primes = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47,
    53, 59
];
stock.add(new {
    name = 'washer',
    price = 0.05d,
    quantity = 1200
});
function describe(customer, order) =>
    $'{customer.name} ordered {order.size} items';

function size(n) => n switch {
    0 => 'none',
    > 9 when big => 'many',
    _ => throw 'odd'
};
"""

# These depend on where their author ended lines, and stay as they are.
KEPT = """
if (a)
    f();

var one = 1,
    two = 2;
unit = [
    1, 0,
    0, 1
];
====
/* Header. */

// About x.
x = 1;       // one
longer = 22; // two,
             // and more about two
f(a /* why */, /* next */ b);
f(
    a, // first
    b  // second
);
if (x) { // opening
    // closing
}
// otherwise
else { /* nothing */ }
sum = a + // first
    b;
switch (x) {
    case 1:
        f();
        // falls through
    // about the rest
    default:
        // nothing
}
// The end.
====
while (busy());
    wait();
====
if (a) { f(1/0); g(); } // addy2py: ignore D104
// addy2py: ignore D104
x = 1; y = 2;
"""

LEGACY = """\
function f(ref a, params rest) {
    while (a--);
    when = (1, 2);
    println('{0} {1}', [a, when]);
    return a switch {
        ..0, 5..9, 20.. => 'range',
        x: x > 1 => 'test',
        { size = 1 } => { return 'one'; },
        _ => {
            a++;
            return a;
        }
    };
}
"""


def examples(text):
    found = [each.lstrip("\n") for each in text.split("====")]
    return pytest.mark.parametrize("text", found, ids=lambda each: each[:20])


def on_one_line(text):
    return " ".join(text[each.start : each.end] for each in tokenise(text))


def formatted(text, **options):
    result = format_string(text, Options(**options))
    assert result.diagnostics == []
    assert result.changed == (result.text != text)
    return result.text


@examples(CANONICAL)
def test_layout(text):
    assert formatted(on_one_line(text), line_length=60) == text


@examples(KEPT)
def test_the_authors_choices_are_kept(text):
    assert formatted(text) == text


def test_the_legacy_dialect():
    assert formatted(on_one_line(LEGACY), dialect="0.9.9") == LEGACY


def test_empty_lines_are_at_most_one_and_none_at_the_edges():
    text = "\n\nif (a)\n{\n\n\tf();\n\n\n\tg();\n\n}\n\n\n"
    assert formatted(text) == "if (a) {\n    f();\n\n    g();\n}\n"


def test_a_comment_of_several_lines_moves_as_a_whole():
    text = "{\n\t\t/**\n\t\t * Doc.  \n\n\t\t */\n\t\tf();}"
    assert formatted(text) == dedent("""\
        {
            /**
             * Doc.

             */
            f();
        }
        """)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ""),
        (" \n", ""),
        ("// alone", "// alone\n"),
        ("a=1;/* never closed\n", "a = 1; /* never closed\n"),
        ("a=1;\r\nb=2;", "a = 1;\r\nb = 2;\r\n"),
        ("a=1;\rb=2;", "a = 1;\rb = 2;\r"),
        ("\ufeffa=1;\r\n\x1a", "\ufeffa = 1;\r\n\x1a"),
        ("a=1;\r\nb=@'x\n y';\r\n", "a = 1;\r\nb = @'x\n y';\r\n"),
        ("a=1/ /* c */2;", "a = 1 / /* c */ 2;\n"),
    ],
)
def test_the_edges_of_a_text(text, expected):
    assert formatted(text) == expected


def test_long_chains_do_not_exhaust_the_stack():
    text = "x=" + "+".join(["a"] * 1100) + ";" + "else ".join(["if(a)b();"] * 300)
    lines = formatted(text).splitlines()
    assert max(map(len, lines)) <= 88
    assert lines[-1] == "else if (a) b();"


def test_a_script_with_a_syntax_error_is_left_alone():
    result = format_string("x=1;\ny=;", name="a.add")
    assert (result.text, result.changed, result.ok) == ("x=1;\ny=;", False, False)
    assert [(d.path, d.line, d.code) for d in result.diagnostics] == [
        ("a.add", 2, "E101")
    ]


@pytest.mark.parametrize(
    "fault",
    [
        lambda text: text.replace("1", "2"),
        lambda text: text.replace("1", "0x1"),
        lambda text: text.replace(" // c", ""),
        lambda text: text.replace(";", ""),
    ],
)
def test_a_result_that_differs_is_refused(fault, monkeypatch):
    render = formatter.render
    monkeypatch.setattr(formatter, "render", lambda *args: fault(render(*args)))
    result = format_string("x=1; // c")
    assert result.text == "x=1; // c"
    assert [each.code for each in result.diagnostics] == ["E551"]


def test_options_are_checked():
    with pytest.raises(UsageError, match="dialect"):
        format_string("", Options(dialect="2"))
