"""Default text, patterns, the console and the members of strings."""

import decimal
import io
import math
from collections import deque
from dataclasses import dataclass
from fractions import Fraction
from types import SimpleNamespace

import pytest

import addyrt as rt
from addyrt import ScriptError, format_text, to_string, to_text

RANGE, ARGUMENT = "ArgumentOutOfRangeException", "ArgumentException"
FORMAT = "FormatException"


def outcome(function, *args, **named):
    try:
        return function(*args, **named)
    except ScriptError as error:
        return error.name


class Weight:
    def to_string(self, format="kg"):
        return f"weight({format})"

    def __str__(self):
        return self.to_string("")


class Light(Weight):
    def __str__(self):
        return "light"


class Plain:
    def __init__(self):
        self.size, self.note, self._hidden = 1.5, None, 0


@dataclass(eq=False)
class Point(rt.Record):
    x: object
    y: object


class LoudError(ScriptError):
    def __str__(self):
        return f"{rt.default_text(self)}!"


@pytest.mark.parametrize(
    "value, format, text",
    [
        (None, "N", ""),
        (True, "", "true"),
        (2.0, "", "2"),
        (-0.0, "", "-0"),
        (-1.25e16, "", "-12500000000000000"),
        (1.5e17, "", "1.5E+17"),
        (1e-5, "", "1E-05"),
        (-math.inf, "F2", "-Infinity"),
        (math.nan, "Z", "NaN"),
        (rt.Decimal("1.23456"), "F2", "1.23456"),
        (decimal.Decimal("1E+3"), "", "1000"),
        (decimal.Decimal("-0"), "", "0"),
        (rt.Rational(7, 2), "F1", "(7.0/2.0)"),
        (Fraction(4, 2), "", "2"),
        (1 - 2j, "", "(1-2i)"),
        (4j, "F1", "4.0i"),
        (0j, "", "0"),
        ("a\t'é€", "x", r"a\t\'\xe9\u20ac"),
        (bytearray(b"a\xff"), "", "a\ufffd"),
        ([1, "a", None, (2.5,)], "F1", "[1.0, a, , (2.5)]"),
        ({1: 2}, "D2", "{01 => 02}"),
        ({}, "", "{=>}"),
        (rt.Set([1, 2]), "F1", "{1, 2}"),
        (deque([1, 2]), "D2", "<queue {size = 2, front = 01}>"),
        (rt.Stack([1, 2]), "", "<stack {size = 2, top = 1}>"),
        (rt.Stack(), "", "<stack {size = 0}>"),
        (SimpleNamespace(x=1), "F2", "<object {x = 1.00}>"),
        (Plain(), "", "<Plain {size = 1.5, note = }>"),
        (Point(1, "a"), "D2", "Point(01, a)"),
        ([Weight()], "lb", "[weight(lb)]"),
        (Weight(), "", "weight()"),
        (Light(), "lb", "light"),
        (ScriptError("message", "Name"), "", "Name"),
        (LoudError("message"), "", "Exception!"),
    ],
)
def test_text(value, format, text):
    assert to_text(value, format) == text


def test_integers_of_any_length_print():
    assert to_text(-(10**5000)) == "-1" + "0" * 5000
    assert to_text(10**5001, "N0") == "1" + ",000" * 1667


def test_an_omitted_format_is_the_classs_own_default():
    assert to_string(Weight()) == rt.join_text("", Weight()) == "weight(kg)"
    assert to_string(5, 0.0) == "5"


def test_an_instance_cannot_be_cast():
    assert outcome(rt.cast_to_string, Weight()) == "Exception"
    assert rt.cast_to_string([True]) == "[true]"


@pytest.mark.parametrize(
    "pattern, text",
    [
        ("{{{0}}}", "{1234}"),
        ("[{ 1 , 3 }|{1,-3}|{0,2}]", "[  a|a  |1234]"),
        ("{0:#,###,##0} {0:}", "1,234 1234"),
        *[(bad, FORMAT) for bad in ("{0,8:F2}", "{0:#,##0}", "{0:HH:mm}")],
        *[(bad, FORMAT) for bad in ("{}", "{x}", "{0", "}", "{")],
        ("{2}", RANGE),
        ("{-1}", RANGE),
        (5, ARGUMENT),
    ],
)
def test_patterns(pattern, text):
    assert outcome(format_text, pattern, 1234, "a") == text


def test_a_lone_argument_is_no_pattern(capsys):
    rt.write("{0}")
    rt.write_line("{0}", 2.0)
    rt.write_line()
    assert capsys.readouterr().out == "{0}2\n\n"


def test_reading_up_to_the_end_of_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.StringIO("a\r\n\nb"))
    assert [rt.readln("? ") for _ in range(3)] == ["a", "", "b"]
    assert capsys.readouterr().out == "? ? ? "
    end = rt.readln()
    assert end != "" and not end == ""
    assert f"[{end}]" == "[]" and end + "" == to_text(end) == ""
    for examine in (len, bool, rt.trim, rt.split_text, rt.to_upper):
        assert outcome(examine, end) == "NullReferenceException"


def test_exit_and_sleep_convert_their_argument():
    with pytest.raises(SystemExit) as stop:
        rt.exit_program("3")
    assert stop.value.code == 3
    assert outcome(rt.sleep_ms, -5) == RANGE
    assert rt.sleep_ms("0") is None


@pytest.mark.parametrize(
    "function, args, result",
    [
        (rt.index_of, ("one two one", "one", -14), 8),
        (rt.index_of, ("one two one", "one", 8, 2), -1),
        (rt.index_of, ("abc", "a", 3), -1),
        (rt.index_of, ("abc", "a", 4), RANGE),
        (rt.index_of, ("abc", "a", 1, 3), RANGE),
        (rt.index_of, ("a1", 1), ARGUMENT),
        (rt.last_index_of, ("a/bc/bc/d", "bc", 5), 2),
        (rt.last_index_of, ("a/bc/bc/d", "/", 6, 2), -1),
        (rt.last_index_of, ("a/bc/bc/d", "/", 2, 6), RANGE),
        (rt.last_index_of, ("abc", ""), 3),
        (rt.last_index_of, ("", "a"), -1),
        (rt.substring, ("stone", 0, 0), "stone"),
        (rt.substring, ("stone", Fraction(7, 2), "2"), "ne"),
        (rt.substring, ("stone", 3, 3), RANGE),
        (rt.substring, ("", -1), ""),
        (rt.insert, ("stone", -1, "_"), "ston_e"),
        (rt.insert, ("stone", 6, "_"), RANGE),
        (rt.remove, ("stone", -3, 1), "stne"),
        (rt.remove, ("stone", 2), "st"),
        (rt.trim, (" \ta ",), "\ta"),
        (rt.trim, ("\u2003\ta\x1c\n", ""), "a\x1c"),
        (rt.ltrim, ("xyax", "yx"), "ax"),
        (rt.rtrim, ("a", 1), ARGUMENT),
        (rt.lpad, ("7", 3.9, "0"), "007"),
        (rt.rpad, ("7", -1), RANGE),
        (rt.rpad, ("7", 3, "ab"), ARGUMENT),
        (rt.to_upper, ("größe ﬁ",), "GRÖßE ﬁ"),
        (rt.to_lower, ("ΟΣ",), "οσ"),
        (rt.capitalize, ("écoLE",), "ÉcoLE"),
        (rt.uncapitalize, ("HTTP",), "hTTP"),
        (rt.join_text, ("-", [1, 2], None, 2.0), "[1, 2]--2"),
        (rt.length_of, (bytearray(2),), 2),
        (rt.length_of, ([],), "InvalidOperationException"),
        (rt.has_no_items, ("",), True),
        (rt.to_char, (65.9,), "A"),
        (rt.to_char, (65536,), "OverflowException"),
        (rt.char_code, ("ab",), ARGUMENT),
    ],
)
def test_string_members(function, args, result):
    assert outcome(function, *args) == result


def test_named_arguments():
    assert rt.substring("stone", length=3, start=1) == "ton"
