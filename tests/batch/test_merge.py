import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transpiler.batch.merge import merge


def text(words):
    """One line for each word. A dot is a level of indentation."""
    return (
        "".join(f"{word}\n" for word in words.replace("_", "\t").split(" "))
        .replace(".", "    ")
        .replace("\t", " ")
    )


@pytest.mark.parametrize(
    ("base", "edited", "generated", "merged"),
    [
        ("a b c d", "A b c d", "a b c D", "A b c D"),
        ("a b", "A b", "a B", "A B"),
        ("a b", "a mine b", "a B", "a mine B"),
        ("a b c d", "a c d", "a b c d e", "a c d e"),
        ("a b", "a x b", "a x b", "a x b"),
        ("a", "#mine a", "import_b  a", "#mine import_b  a"),
        ("a b", "a #about_b b", "a x b", "a x #about_b b"),
        ("if .a", "#mine if .a", "new if2 .a", "#mine new if2 .a"),
        ("a  b", "a  x  b", "new a  x  b", "new a  x  b"),
        (
            "import_a x",
            "import_a import_b x",
            "import_a import_c x",
            "import_a import_c import_b x",
        ),
    ],
)
def test_independent_changes(base, edited, generated, merged):
    assert merge(text(base), text(edited), text(generated)) == (text(merged), [])


@pytest.mark.parametrize(
    ("base", "edited", "generated", "line"),
    [
        ("a b c", "top a mine c", "a theirs c", 3),
        ("a b", "a mine b", "a theirs b", 2),
        ("a b c", "a mine c", "a c", 2),
        ("if .a .b end", "if .a .b .mine end", "if .a else .b2 other .c end", 3),
    ],
)
def test_a_conflict_keeps_the_edit(base, edited, generated, line):
    result = merge(text(base), text(edited), text(generated))
    assert [conflict.line for conflict in result.conflicts] == [line]
    assert result.text == text(edited)


TEXTS = st.lists(st.sampled_from(["a\n", "b\n", "\n", "    c\n"]), max_size=8).map(
    "".join
)


@settings(max_examples=200)
@given(TEXTS, TEXTS)
def test_a_change_on_one_side_or_on_both_is_taken_once(base, changed):
    for sides in [(base, changed), (changed, base), (changed, changed)]:
        assert merge(base, *sides) == (changed, [])
