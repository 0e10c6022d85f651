"""Standard and custom numeric formats, and cultures."""

import math
from datetime import datetime

import pytest

from addyrt import Decimal, Long, ScriptError, culture, to_text
from addyrt._culture import find_culture, parse_float


@pytest.mark.parametrize(
    "value, format, text",
    [
        (2.675, "F2", "2.67"),
        (-0.001, "F", "-0.00"),
        (1234567.891, "n1", "1,234,567.9"),
        (10**20 + 1, "F1", "100000000000000000001.0"),
        (0.285, "P0", "28 %"),
        (-12, "P", "-1,200.00 %"),
        (-1234.5, "C", "(¤1,234.50)"),
        (25, "E0", "3E+001"),
        (25.0, "E0", "2E+001"),
        (-999, "e1", "-1.0e+003"),
        (0, "E", "0.000000E+000"),
        (12500, "G2", "1.3E+04"),
        (12500, "G", "12500"),
        (0.00001234, "g2", "1.2e-05"),
        (Long(42), "G5", "00042"),
        (0.1, "R", "0.1"),
        (-42, "D5", "-00042"),
        (-1, "X", "FFFFFFFF"),
        (255, "x4", "00ff"),
        (Long(255), "X", "0FF"),
        (Long(-1), "X", "F"),
        (Long(-129), "X5", "FFF7F"),
        (5, "B8", "00000101"),
        (2.675, "0.00", "2.68"),
        (0.125, "0.00", "0.13"),
        (123456, "00-00", "1234-56"),
        (0.5, "#.##", ".5"),
        (0, "#.##", ""),
        (12.5, ".0", "12.5"),
        (7, "0#0", "007"),
        (1234567, "#,##0", "1,234,567"),
        (5, "0,000", "0,005"),
        (1254567, "0,,.0", "1.3"),
        (0.256, "0.0%", "25.6%"),
        (0.256, "0‰", "256‰"),
        (12345, "00.0E+00", "12.3E+03"),
        (0.0999, "0.0e0", "1.0e-1"),
        (0, "0.0E+0", "0.0E+0"),
        (5, "\\#0' of ;0'", "#5 of ;0"),
        (-5, "$0.00", "-$5.00"),
        (-5, "0;(0);nil", "(5)"),
        (-5, "0;;nil", "-5"),
        (0.2, "0;(0);nil", "nil"),
        (-0.001, "0.00", "-0.00"),
        (-0.001, "#", ""),
        (-4, "0,", "0"),
    ],
)
def test_format(value, format, text):
    assert to_text(value, format) == text


@pytest.mark.parametrize(
    "value, format",
    [(1.0, "D"), (1.0, "X"), (1, "Z"), (2**31, "B"), (1, "F" + "9" * 10)],
)
def test_bad_format(value, format):
    with pytest.raises(ScriptError, match="FormatException"):
        to_text(value, format)


@pytest.mark.parametrize(
    "name, value, format, text",
    [
        ("en-US", -1234.5, "C", "-$1,234.50"),
        ("en-US", 0.5, "P", "50.000%"),
        ("fr-FR", -1234.5, "C", "-1\u202f234,50 €"),
        ("fr-FR", [Decimal("2.5"), -math.inf, 1.5 + 1j], "", "[2,5, -∞, (1,5+1i)]"),
        ("es-ES", 1234, "N", "1.234,000"),
        ("pt-BR", 1234.5, "#,##0.00", "1.234,50"),
        ("pt-BR", -2, "C0", "-R$ 2"),
        ("de-DE", -1234.5, "C", "-1.234,50 €"),
        ("de-DE", datetime(2031, 3, 5, 17), "f", "Mittwoch, 5. März 2031 17:00"),
        ("en-GB", datetime(2031, 3, 5), "d", "05/03/2031"),
    ],
)
def test_culture(name, value, format, text):
    with culture(name):
        assert to_text(value, format) == text
    assert to_text(0.5) == "0.5"


def test_a_culture_holds_only_while_its_function_runs():
    @culture("fr-FR")
    def texts():
        yield to_text(0.5)
        yield to_text(1.5)

    assert [(text, to_text(0.5)) for text in texts()] == [
        ("0,5", "0.5"),
        ("1,5", "0.5"),
    ]
    assert culture("fr-FR")(to_text)(0.5) == "0,5"


@pytest.mark.parametrize("name", ["xx-YY", "not a name", "../en"])
def test_unknown_culture(name):
    with pytest.raises(ValueError, match="no culture"):
        find_culture(name)


@pytest.mark.parametrize(
    "name, text, value",
    [
        ("", " -.5e+1 ", -5),
        ("", "5.", 5),
        ("", "-infinity", -math.inf),
        *[("", bad, None) for bad in ("", ".", ",5", "1_0", "inf", "1e", "١", "1.2,3")],
        ("fr-FR", "1,5", 15),
        ("fr-FR", "1 234,5", 1234.5),
        ("fr-FR", "1.234,5", None),
        ("es-ES", "1.234,5", 1234.5),
    ],
)
def test_parse_float(name, text, value):
    with culture(name):
        assert parse_float(text) == value
