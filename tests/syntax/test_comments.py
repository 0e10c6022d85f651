import pytest

from transpiler.syntax import nodes as n


def places(tree, text):
    return [
        (place, text[node.span.start : node.span.end])
        for node in n.walk(tree)
        for place in ("leading", "trailing", "closing")
        for _ in getattr(node, place, ())
    ]


@pytest.mark.parametrize(
    ("text", "place", "owner"),
    [
        ("// c\na;", "leading", "a;"),
        ("a; // c\nb;", "trailing", "a;"),
        ("a; /* c */ b;", "leading", "b;"),
        ("a;\n// c", "closing", "a;\n// c"),
        ("l: // c\na;", "trailing", "l:"),
        ("if (x) { // c\n a; }", "leading", "a;"),
        ("if (x) // c\n a;", "leading", "a;"),
        ("if (x) // c\n{ a; }", "leading", "a;"),
        ("if (x)\n a; // c\nelse\n b;", "trailing", "a;"),
        ("if (x) a; else // c\n b;", "leading", "b;"),
        ("while (x) if (y) a; // c", "trailing", "a;"),
        ("if (x) { a; } // c", "trailing", "if (x) { a; }"),
        ("if (x) { a; } // c\nelse b;", "closing", "{ a; }"),
        ("if (x) { // c\n}", "closing", "{ // c\n}"),
        ("switch (x) { case 1: // c\n a; }", "leading", "a;"),
        ("switch (x) { case 1: // c\n case 2: }", "trailing", "case 1:"),
        ("switch (x) { case 1: a; // c\n}", "trailing", "a;"),
        ("switch (x) { case 1: a;\n// c\ndefault: }", "leading", "default:"),
        ("f(a, // c\n b);", "trailing", "a"),
        ("f(a, /* c */ b);", "leading", "b"),
        ("x = {\n// c\n1 => 2};", "leading", "1 => 2"),
        ("x = new { a = 1 // c\n};", "trailing", "a = 1"),
        ("x switch { 1 => a, // c\n _ => b };", "trailing", "1 => a"),
        ("var a = 1,\n b = 2; // c", "trailing", "b = 2"),
        ("class A { /** c */\n[T] a; }", "leading", "[T] a;"),
        ("class A { [T] /* c */ a; }", "leading", "[T] /* c */ a;"),
        ("class A { property p { read; // c\n} }", "trailing", "read;"),
        ("class A { constructor() : super(1) { a; // c\n} }", "trailing", "a;"),
        ("class A {\n// c\n}", "closing", "class A {\n// c\n}"),
    ],
)
def test_attachment(script, text, place, owner):
    assert places(script(text), text) == [(place, owner)]


@pytest.mark.parametrize(
    "text",
    [
        "x = a + /* c */ b;",
        "function f(a /* c */) { b; }",
        "f = |a| => /* c */ a;",
        "x = $'{f(a /* c */)}';",
    ],
)
def test_comment_inside_an_expression_is_only_listed(script, text):
    tree = script(text)
    assert places(tree, text) == []
    assert [comment.text for comment in tree.comments] == ["/* c */"]


def test_blank_lines(script):
    tree = script("\n\na;\n\n// one\nb;\n// two\n\nc;\n  \nd;\ne;")
    blanks = [statement.blank_before for statement in tree.block.body]
    assert blanks == [False, True, False, True, False]
    flags = [(each.blank_before, each.blank_after) for each in tree.comments]
    assert flags == [(True, False), (False, True)]
