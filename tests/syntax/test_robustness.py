import gc
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import parse
from transpiler.syntax.tokens import FIXED_KINDS

# What comes before the nest, opens a level, stands inside, closes a level and comes last.
NESTS = [
    ("x = ", "(", "1", ")", ";"),
    ("x = ", "[", "1", "]", ";"),
    ("x = ", "a || b == c + d * f(", "1", ")", ";"),
    ("x = ", "new { a = ", "1", "}", ";"),
    ("x = ", "a ? b : ", "1", "", ";"),
    ("x = ", "a ** ", "1", "", ";"),
    ("x = ", "a = ", "1", "", ";"),
    ("x = !", "!", "a", "", ";"),
    ("x = ", "| | => { return ", "1", "; }", ";"),
    ("x = ", "a switch { _ => ", "1", "}", ";"),
    ("x is ", "(", "_", ")", ";"),
    ("", "if (a) { ", "b;", "}", ""),
    ("", "while (a) ", "b;", "", ""),
    ("", "switch (a) { case 1: ", "b;", "}", ""),
]


def nest(parts, levels):
    before, opening, inside, closing, after = parts
    return before + opening * levels + inside + closing * levels + after


@pytest.mark.parametrize("parts", NESTS)
def test_nesting_limit(errors, parts):
    limit = sys.getrecursionlimit()
    assert errors(nest(parts, 100)) == []
    for levels in (101, 1000):
        assert [error.code for error in errors(nest(parts, levels))] == ["E107"]
    assert sys.getrecursionlimit() == limit
    assert gc.isenabled()


@pytest.mark.parametrize(
    "text",
    [
        "x = 1" + " + 1 // c\n" * 2000 + ";",
        "x" + ".f()" * 2000 + ";",
        "x is 1" + " or 1" * 2000 + ";",
        "if (a) b;" + " else if (a) b; // c\n" * 2000,
        "x = [1" + ", 1" * 5000 + "];",
    ],
    ids=["sum", "calls", "alternatives", "else if", "list"],
)
def test_length_is_not_nesting(errors, text):
    assert errors(text) == []


PIECES = [*sorted(FIXED_KINDS), *"a 1 'b' $'{ }' ' \\ /*c*/ //c\n `1`".split(" ")]


@settings(deadline=None, max_examples=300)
@given(
    st.lists(st.sampled_from(PIECES)).map(" ".join) | st.text(),
    st.sampled_from([CURRENT_DIALECT, LEGACY_DIALECT]),
)
def test_any_text_gives_a_tree_and_located_errors(text, dialect):
    tree, errors = parse(Source("test.add", text), dialect)
    assert all(
        0 <= node.span.start <= node.span.end <= len(text) for node in n.walk(tree)
    )
    for error in errors:
        assert 1 <= error.line <= text.count("\n") + 1
        assert error.fix
        assert "\n" not in error.headline
