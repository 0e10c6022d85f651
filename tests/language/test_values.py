"""Numbers, text and dates, where Python's own forms would give another result."""

import pytest

from tests.language.support import run

# An expression, and its text or the name of the error that it raises.
EXPRESSIONS = {
    "asin(2.5d)": "NaN",
    "asin(3 / 2)": "NaN",
    "log(0d)": "-Infinity",
    "log(-2.5d)": "NaN",
    "log(abs(0.0))": "-Infinity",
    "sqrt(-1 / 4)": "0.5i",
    "sqrt(1 - 5.0 ** 1)": "2i",
    "exp(10.0 ** 3)": "Infinity",
    "1 / sin(0)": "Infinity",
    "1 / float('0')": "Infinity",
    "floor(1e400)": "Infinity",
    "int(1e10 / 2)": "OverflowException",
    "int(2.0 ** 40)": "OverflowException",
    "int(float('1e10'))": "OverflowException",
    "decimal(1e400)": "ArithmeticException",
    "(10 ** 5000).toString().length": "5001",
    "MINDATE.toString('yyyy-MM-dd')": "0001-01-01",
    "date::of(30, 1, 1, 0, 0, 0, 5).toString('yyyy')": "0030",
    "date::of(2031, 1, 1, 0, 0, 0, MAXINT)": "ArgumentOutOfRangeException",
    "duration::of(1, MAXINT, 0, 0, 0)": "ArgumentOutOfRangeException",
    "`2031-01-31` < null": "InvalidCastException",
    "days(1) < null": "InvalidCastException",
}

# Spaces in the expected output stand for any white space.
SCRIPTS = {
    "counter that starts at zero as a divisor": (
        "for (i = 0; i < 3; i++) println(1.0 / i);",
        "Infinity 1 0.5",
    ),
    "counter that starts outside a domain": (
        "for (i = 0; i < 2; i++) println(log(i));",
        "-Infinity 0",
    ),
    "listed exponent that overflows": (
        "foreach (n in [1, 400]) println(10.0 ** n);",
        "10 Infinity",
    ),
    "counter that passes the end of a text": (
        "try { for (i = 1; i < 4; i++) println('ab'.substring(i)); } "
        "catch (e) { println(e.name); }",
        "b ArgumentOutOfRangeException",
    ),
    "join evaluates all its arguments first": (
        "l = [1]; println('-'.join(l, l.add(2)));",
        "[1, 2]-",
    ),
}


@pytest.mark.parametrize(("expression", "expected"), EXPRESSIONS.items())
def test_expression(expression, expected):
    script = f"try {{ println({expression}); }} catch (e) {{ println(e.name); }}"
    assert run(script) == f"{expected}\n"


@pytest.mark.parametrize(("script", "expected"), SCRIPTS.values(), ids=SCRIPTS)
def test_output(script, expected):
    assert run(script).split() == expected.split()
