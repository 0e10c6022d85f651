"""Patterns, `switch` expressions and `is`, translated and run."""

import pytest

from tests.language.support import run

CASES = [
    (
        "literal-conversions",
        """
        function name(v) => v switch { 0 => 'z', 1 => 'one', null => 'n', _ => '-' };
        println([null, false, true, 1d, '1', '01', 2/2, [1]].select(|v| => name(v)));
        """,
        "[z, z, one, one, one, -, one, -]",
    ),
    (
        "null-against-zero",
        """
        x = null;
        println((x is 0, x is not 0));
        """,
        "(true, false)",
    ),
    (
        "guard-keeps-the-subject",
        """
        x = 1;
        println(x switch { _ when (x = 5) < 0 => 0, 1 => __value });
        """,
        "1",
    ),
    (
        "first-yield-stands",
        "println(1 switch { _ => { yield 1; print('on'); yield 2; } });",
        "on1",
    ),
    (
        "block-runs-in-order",
        """
        x = 1;
        println(x + 1 switch { _ => { x = 10; yield x; } } + x);
        """,
        "21",
    ),
    (
        "closures-keep-their-subject",
        """
        function make() {
            made = [];
            for (i = 0; i < 2; i++) made.add((i * 10) switch { _ => | | => __value });
            return made;
        }
        println(make().select(|f| => f()));
        """,
        "[0, 10]",
    ),
    (
        "binds-after-the-guard",
        """
        record P(x);
        x = 100;
        println(new P(1) switch { P(x) when x == 100 => x });
        """,
        "1",
    ),
    (
        "nested-patterns-bind-nothing",
        """
        record P(x);
        x = 100;
        println((new P(1), 2) switch { (P(x), _) => x });
        """,
        "100",
    ),
    (
        "null-property-never-matches",
        """
        o = new { next = null };
        println((o is { next: null }, o is { next: _ }, o is { other: not 1 }));
        """,
        "(false, false, false)",
    ),
    (
        "holes-come-from-the-arm",
        "println('c=d' switch { $'{k}={v}' when 'x-y' is $'{k}-{v}' => v });",
        "d",
    ),
    (
        "void-through-a-gap",
        """
        grid = [[1]]; rows = [new { x = 1 }]; o = new { a = 1 };
        println((grid[3][0] is void, rows[3].x is void,
            o.b[0] is void, never.x is void));
        """,
        "(true, true, true, true)",
    ),
]


@pytest.mark.parametrize("exact", [False, True], ids=["default", "exact"])
@pytest.mark.parametrize(
    "script, expected", [pytest.param(*case, id=name) for name, *case in CASES]
)
def test_output(script, expected, exact):
    assert run(script, exact=exact) == f"{expected}\n"
