"""The native forms for text and dates give what their fallbacks give."""

import base64
import math
import re
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest

import addyrt
from transpiler.library import blobs, console, dates, strings
from transpiler.library.formats import (
    CULTURE_DEPENDENT,
    FormatItem,
    hole,
    parse_pattern,
)
from transpiler.library.rows import Call
from transpiler.types import lattice as t

ROWS = [*blobs.ROWS, *console.ROWS, *dates.ROWS, *strings.ROWS]
NAMES = {name: getattr(addyrt, name) for name in dir(addyrt)}
NAMES |= {"re": re, "base64": base64, "datetime": datetime, "timedelta": timedelta}
KINDS = {int: t.INT, float: t.FLOAT, str: t.STRING, datetime: t.DATE, bool: t.BOOL}
KINDS |= {timedelta: t.DURATION, bytes: t.BLOB, addyrt.Decimal: t.DECIMAL}
DAY = datetime(2031, 7, 9, 16, 5, 3, 250000)


def world(exact=False, culture=""):
    return SimpleNamespace(
        exact=exact,
        culture=culture,
        keeps_long=False,
        refuted=frozenset(),
        lengths=lambda text: {len(text.constant)} if text.is_constant else None,
        all_define=lambda *_: False,
        items=lambda source: source and t.INT,
    )


def type_of(value):
    return t.constant(KINDS[type(value)], value)


def row_for(name, receiver):
    rows = [row for row in ROWS if row.name == name]
    return next(row for row in rows if len(rows) == 1 or row.receiver.has(receiver))


def native(row, args, **types):
    values = {parameter.name: parameter.default for parameter in row.parameters}
    given = dict(zip(row.operand_names, args, strict=False))
    values |= given
    types = {name: type_of(value) for name, value in values.items()} | types
    found = row.native(Call(world(), types, frozenset(given), (), values))
    return found and found[1], values


def test_every_fallback_is_public():
    assert {row.fallback for row in ROWS} <= set(NAMES)
    assert "to_text" in CULTURE_DEPENDENT and "size_of" not in CULTURE_DEPENDENT


@pytest.mark.parametrize(
    "name, args, template",
    [
        ("trim", (" a\t",), "self.strip(chars)"),
        ("trim", (" a\t", ""), None),
        ("lpad", ("a", 3), "self.rjust(width)"),
        ("rpad", ("a", 3, "."), "self.ljust(width, padding)"),
        ("rpad", ("a", -1), None),
        ("toUpper", ("é",), "self.upper()"),
        ("capitalize", ("aB",), "self[:1].upper() + self[1:]"),
        ("indexOf", ("aba", "a", -2), "self.find(value, start)"),
        ("indexOf", ("aba", "a", 4), None),
        ("lastIndexOf", ("aba", "a"), "self.rfind(value)"),
        ("substring", ("abc", 1), "self[start:]"),
        ("substring", ("abc", -4), None),
        ("substring", ("abc", 1, 2), "self[start:3]"),
        ("substring", ("abc", 2, 2), None),
        ("substring", ("abc", 0, 0), None),
        ("split", ("a,b", ","), "tuple(self.split(pattern))"),
        ("split", ("a.b", r"\."), "tuple(self.split('.'))"),
        ("split", ("a;b", "[,;]"), "tuple(re.split(pattern, self))"),
        ("split", ("a;b", "(,)|;"), None),
        ("split", ("a;b", "("), None),
        ("replace", ("a b", " ", "$$"), "self.replace(pattern, '$')"),
        ("replace", ("a1", r"(\d)", "$1\\"), r"re.sub(pattern, '\\1\\\\', self)"),
        ("replace", ("a1", r"\d", "$`"), None),
        ("matches", ("ab", "b"), "b in a"),
        ("matches", ("ab", "/^A/i"), "re.search('^A', a, re.IGNORECASE) is not None"),
        ("matches", ("²", r"\w"), None),
        ("chr", (65,), "chr(ascii)"),
        ("chr", (70000,), None),
        ("toString", (5,), "str(self)"),
        ("toString", (5, "D3"), 'f"{self:03d}"'),
        ("toString", (5.0,), "to_text(self)"),
        ("string", (5,), "str(value)"),
        ("toBase64String", (b"a",), "base64.b64encode(self).decode()"),
        ("date::of", (2031, 7, 9, 1), "datetime(year, month, day, hour)"),
        ("duration::of", (0, 1, 0, 2, 0), "timedelta(hours=hours, seconds=secconds)"),
        ("add", (DAY, 1.5, "day"), "self + timedelta(days=value)"),
        ("add", (DAY, -2, "hour"), "self - timedelta(hours=2)"),
        ("add", (DAY, 7, "month"), "add_months(self, value)"),
        ("subtract", (datetime.min, DAY, "day"), "days_of(self - other)"),
        ("weekday", (DAY,), None),
        ("totalDays", (timedelta(hours=6),), "self / timedelta(days=1)"),
    ],
)
def test_form(name, args, template):
    row = row_for(name, type_of(args[0]))
    found, values = native(row, args)
    assert found == template
    if template:
        assert eval(template, NAMES | values) == NAMES[row.fallback](*args)


def test_re_never_gets_the_end_of_input():
    line = row_for("readln", t.NEVER).result
    split = row_for("split", t.STRING)
    assert native(split, ("", "[,;]"), self=line)[0] is None
    assert native(split, ("", ","), self=line)[0] == "tuple(self.split(pattern))"


def source_of(found):
    conversion = found.conversion and f"!{found.conversion}"
    return f"{{{found.template}{conversion}{found.spec and ':'}{found.spec}}}"


@pytest.mark.parametrize(
    "kind, format, width, source",
    [
        (t.INT, "", 3, "{value:>3}"),
        (t.STRING | t.NULL, "", -3, "{value or '':<3}"),
        (t.DECIMAL, "F2", None, "{value}"),
        (t.FLOAT, "N", None, "{value:,.2f}"),
        (t.ANY_FLOAT, "F1", None, "{to_text(value, 'F1')}"),
        (t.LONG, "F1", None, "{to_text(value, 'F1')}"),
        (t.COUNT, "00", None, "{value:02d}"),
        (t.INT, "D2", None, "{to_text(value, 'D2')}"),
        (t.LIST, "", 9, "{value!s:>9}"),
        (t.DATE, "dd MMM yyyy", None, "{value:%d %b %Y}"),
        (t.DATE, "d MMM", None, "{to_text(value, 'd MMM')}"),
    ],
)
def test_hole(kind, format, width, source):
    assert source_of(hole(world(), kind, format, width)) == source


@pytest.mark.parametrize("culture", ["", "fr-FR"])
@pytest.mark.parametrize(
    "value",
    [0, 1234, -7, 2**60 + 1, -0.004, math.inf, "a\t", True, addyrt.Decimal("1.5"), DAY],
)
def test_holes_agree_with_the_runtime(value, culture):
    formats = "|F|N0|n3|D|D4|x|X4|B|0|000|#,##0|0.00|C|s|r|t|hh tt|yy'%'".split("|")
    for format in formats:
        found = hole(world(culture=culture), type_of(value), format, -12)
        with addyrt.culture(culture):
            try:
                expected = addyrt.to_text(value, format).ljust(12)
            except addyrt.ScriptError:
                assert found.template.startswith("to_text(")
                continue
            assert eval(f'f"""{source_of(found)}"""', NAMES | locals()) == expected


def test_parse_pattern():
    parts = ["{", FormatItem(1, -4), FormatItem(0, None, "F2")]
    assert parse_pattern("{{{1,-4}{0:F2}") == parts
    assert parse_pattern("{0,4:F2}") is None
    assert parse_pattern("{-1}") is None
