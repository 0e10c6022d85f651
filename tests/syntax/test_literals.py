from datetime import datetime
from decimal import Decimal

import pytest

from transpiler.syntax import nodes as n


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("null", "null", None),
        ("true", "bool", True),
        ("1__2_", "int", 12),
        ("007", "int", 7),
        ("2147483647", "int", 2**31 - 1),
        ("2147483648", "long", 2**31),
        ("5L", "long", 5),
        ("0xFFFFFFFE", "int", -2),
        ("0x1d", "int", 29),
        ("0xFFl", "long", 255),
        ("0x100000000", "long", 2**32),
        (".5", "float", 0.5),
        ("1e3", "float", 1000.0),
        ("2F", "float", 2.0),
        ("2.5i", "complex", 2.5j),
        ("0." + "1" * 40 + "d", "decimal", Decimal("0." + "1" * 40)),
        (r"'\x41\U0042\n\''", "string", "AB\n'"),
        (r"'\d\x4g\101\012'", "string", "\\d\\x4g\\101\x0012"),
        (r"'\ud83d\ude00'", "string", "\U0001f600"),
        ("@'a''b\n\\n'", "string", "a'b\n\\n"),
        (r"b'\xe9\ud800'", "blob", "é\ufffd".encode()),
        ("`03/04/2021 5:06 PM`", "date", datetime(2021, 3, 4, 17, 6)),
        ("`10:30`", "date", "10:30"),
    ],
)
def test_value(expression, text, kind, value):
    literal = expression(text)
    assert (literal.kind, literal.value, literal.text) == (kind, value, text)
    assert type(literal.value) is type(value)


def test_integer_beyond_the_limit_of_int(expression):
    assert expression("9" * 10_001).value == 10**10_001 - 1


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (r"tot\x61l", "total"),
        ("$if", "if"),
        (r"$2\x20b", "2 b"),
        ("nº", "nº"),
        ("b", "b"),
    ],
)
def test_name(expression, text, name):
    assert expression(text).name == name


@pytest.mark.parametrize(
    ("layout", "width", "format", "malformed"),
    [
        ("", None, None, None),
        (" ", None, None, None),
        (", -8", -8, None, None),
        (":F2", None, "F2", None),
        (":#,###,##0", None, "#,###,##0", None),
        (":d//M/*", None, "d//M/*", None),
        (",8:F2", None, None, ",8:F2"),
        (":#,##0", None, None, ":#,##0"),
        (":HH:mm", None, None, ":HH:mm"),
    ],
)
def test_hole_layout(expression, layout, width, format, malformed):
    before, hole, after = expression(f"$'{{{{{{a ? b : c{layout}}}}}}}'").parts
    assert (before, after) == ("{", "}")
    assert isinstance(hole.value, n.Conditional)
    assert (hole.width, hole.format, hole.malformed) == (width, format, malformed)


def test_lone_closing_brace_is_left_for_run_time(expression):
    assert expression("$'a}b'").stray_brace
    assert not expression("$'a}}b'").stray_brace


def test_holes_are_located_in_the_file(script):
    text = r"""x = $"\t{m[\"k\"] + first}" + $@'it''s
  {$"\n{second}"}';"""
    names = [each for each in n.walk(script(text)) if isinstance(each, n.Name)]
    assert [text[each.span.start : each.span.end] for each in names] == [
        "x",
        "m",
        "first",
        "second",
    ]
    assert names[-1].span[2:] == (2, 9, 2, 15)
