import pytest

from transpiler.syntax import nodes as n


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("a || b && c", "((a || b) && c)"),
        ("1 + 2 << 3", "(1 + (2 << 3))"),
        ("a - b - c < d", "(((a - b) - c) < d)"),
        ("-2 ** 3 ** 4", "(Unary(-, 2) ** (3 ** 4))"),
        ("a ?? b ? c : d", "(a ?? Conditional(b, c, d))"),
        ("a || b ?? throw c", "((a || b) ?? ThrowExpr(c))"),
        ("c ? a = 1 : b += 2", "Conditional(c, Assign(a, 1), Assign(b, +, 2))"),
        ("a = b ??= c", "Assign(a, Assign(b, ??, c))"),
        ("a+++b", "(Step(++, a) + b)"),
        ("-x++", "Step(++, Unary(-, x))"),
        ("--x!", "NotEmpty(Step(--, x, prefix))"),
        ("a not in b & c", "((a not in b) & c)"),
        ("(int) x + 1", "Cast(int, (x + 1))"),
        ("int(x) + 1", "(Cast(int, x) + 1)"),
        ("(x) - 1", "(x - 1)"),
        ("42.toString()", "Call(Attribute(42, toString))"),
        ("(o.p)(1)", "Call(Group(Attribute(o, p)), [1])"),
        ("a?.b?[1..3][..]", "Slice(Slice(Attribute(a, b, optional), 1, 3, optional))"),
        ("f(a, ..b, c: d)", "Call(f, [a, Item(b, spread), Item(d, c)])"),
        ("date::of", "Path([date, of])"),
        ("new A::List{1}() { a }", "New([A, List{1}], [FieldValue(a, a)])"),
        ("r with { a = 1 }", "With(r, [FieldValue(a, 1)])"),
        ("(1,)", "TupleDisplay([1])"),
        ("(..a)", "TupleDisplay([Item(a, spread)])"),
        ("{}", "SetDisplay()"),
        ("{1,}", "SetDisplay([1])"),
        ("{=>}", "MapDisplay()"),
        ("{1 => 2, 3 => 4}", "MapDisplay([Entry(1, 2), Entry(3, 4)])"),
        ("typeof(list)", "TypeOf(list)"),
        ("| | => {}", "Lambda(Function(Block()))"),
        (
            "function () => {}",
            "Lambda(Function(Block([Return(SetDisplay())]), is_expression))",
        ),
        (
            "function () => throw e",
            "Lambda(Function(Block([Throw(e)]), is_expression))",
        ),
        ("-x switch {}", "Unary(-, SwitchExpr(x))"),
        (
            "x switch { _ when a => { yield 1; } }",
            "SwitchExpr(x, [Arm(AnyPattern(), a, Block([Yield(1)]))])",
        ),
    ],
)
def test_expression(expression, outline, text, tree):
    assert outline(expression(text)) == tree


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("null", "ValuePattern(===, null)"),
        ("matches 'a'", "ValuePattern(matches, 'a')"),
        (
            "not -1 or A and > 1",
            "((NotPattern(ValuePattern(==, -1)) or TypePattern(A)) and ValuePattern(>, 1))",
        ),
        ("list(front back,)", "TypePattern(list, [front, back])"),
        ("T { a.b: _ }", "ObjectPattern(T, [PropertyPattern([a, b], AnyPattern())])"),
        ("(_)", "PositionalPattern([AnyPattern()])"),
        ("$'/a{{2}}{b}/i'", "TextPattern([/a{2}, b, /i])"),
    ],
)
def test_pattern(expression, outline, text, tree):
    assert outline(expression(f"x is {text}").pattern) == tree


def test_negative_decimal_pattern_keeps_every_digit(expression):
    digits = "-0." + "7" * 50
    assert str(expression(f"x is {digits}d").pattern.value.value) == digits


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("if (c); f;", "If(c, f)"),
        ("if (a) if (b) c; else d;", "If(a, If(b, c, d))"),
        ("if (a) b; else if (c) d; else e;", "If(a, b, If(c, d, e))"),
        ("f;; done: g; last:", "f, Label(done), g, Label(last)"),
        ("import a::b as c;", "Import([a, b], c)"),
        ("var a, b = 1;", "VarDecl([Declarator(a), Declarator(b, 1)])"),
        ("(a, b) = x;", "Assign(TupleDisplay([a, b]), x)"),
        (
            "let {a, t = b, ..r} = x;",
            "Assign(SetDisplay([a, Assign(t, b), Item(r, spread)]), x)",
        ),
        ("for (a, b;; c) continue;", "For([a, b], [c], Continue())"),
        ("foreach (v in x) break;", "ForEach(__key, v, x, Break())"),
        ("do a; while (b);", "DoWhile(a, b)"),
        (
            "switch (x) { case 1: default: goto case 1; }",
            "Switch(x, [Case(1), Case([GotoCase(1)])])",
        ),
        ("try (r) {}", "Try(r, Block())"),
        (
            "[A(1, b = 2)] extern function f(&a!, ..b);",
            "FunctionDecl(Function(f, [Parameter(a, by_reference, required), "
            "Parameter(b, variadic)]), "
            "[Annotation(A, [FieldValue(value, 1), FieldValue(b, 2)])])",
        ),
        ("record R(a = 1);", "ClassDecl(R, [Parameter(a, 1)])"),
    ],
)
def test_statement(script, outline, text, tree):
    assert outline(script(text).block.body) == f"[{tree}]"


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("final public static x = 1;", "Field(x, public, is_static, is_final, 1)"),
        (
            "constructor() : super(1) {}",
            "Constructor(A, private, Function(A, Block()), [1])",
        ),
        ("function A() => f;", "Constructor(A, private, Function(A, Block([f])))"),
        ("abstract function f();", "Method(f, private, is_abstract, Function(f))"),
        ("event e(a);", "Event(e, private, [Parameter(a)])"),
        (
            "public property p { private write; read; }",
            "Property(p, public, Accessor(public, Function(p)), "
            "Accessor(private, Function(p, [Parameter(__value)])))",
        ),
        (
            "property [] { write { super[1]; } }",
            "Property([], private, Accessor(private, Function([], "
            "[Parameter(__key), Parameter(__value)], Block([Index(Super(), 1)]))))",
        ),
    ],
)
def test_member(script, outline, text, tree):
    (member,) = script(f"abstract class A : B {{ {text} }}").block.body[0].members
    assert outline(member) == tree


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffa\r\n=\u00a01; /* never closed",
        "function main() { return 1; }",
        "class A { operator -() => 1; operator -(b) => 2; }",
        "class A { function iterator() { yield | | => this; return; } }",
        "class A { property p => 1; __p; }",
        "try {} finally { f(| | => { return 1; }); }",
        "x = $'{ items.select(|a, b| => a is int) }';",
    ],
)
def test_accepted(errors, text):
    assert errors(text) == []


def test_span_of_an_operation_covers_the_parentheses_of_its_operands(script):
    statement = script("\n  (a + b) *\n(c);").block.body[0]
    assert statement.value.span == n.Span(3, 16, 2, 3, 3, 4)
    assert statement.value.left.span == n.Span(4, 9, 2, 4, 2, 9)
