"""The plain Python of a row does what its fallback does, and is refused where not."""

import base64
import calendar
import math
import os
from collections import deque
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest

import addyrt
from addyrt import dotnet
from transpiler.library.dotnet import ROWS
from transpiler.library.rows import Call
from transpiler.types import lattice as t

NAMES = {
    **{name: getattr(addyrt, name) for name in ("Set", "Stack", "to_text")},
    **{
        "base64": base64,
        "calendar": calendar,
        "dotnet": dotnet,
        "math": math,
        "os": os,
    },
    **{"datetime": datetime, "timedelta": timedelta, "deque": deque},
}
KINDS = {int: t.INT, float: t.FLOAT, str: t.STRING, bool: t.BOOL, bytes: t.BLOB}
WORLD = SimpleNamespace(
    exact=False,
    culture="",
    keeps_long=False,
    changes_culture=False,
    refuted=(),
    all_define=lambda *_: False,
    items=lambda source: t.STRING,
)


def type_of(value):
    if type(value) in KINDS:
        return t.constant(KINDS[type(value)], value)
    return t.NULL if value is None else t.LIST


def native(row, args):
    """The template that serves these literal arguments, and its operands."""
    plain = [parameter for parameter in row.parameters if not parameter.variadic]
    given = {parameter.name: arg for parameter, arg in zip(plain, args, strict=False)}
    values = {parameter.name: parameter.default for parameter in plain} | given
    types = {name: type_of(value) for name, value in values.items()}
    rest = args[len(plain) :]
    for parameter in row.parameters[len(plain) :]:
        values[parameter.name], types[parameter.name] = rest, t.join(map(type_of, rest))
    call = Call(WORLD, types, frozenset(given), [*map(type_of, rest)], values)
    found = row.native(call)
    return found and found[1], values


@pytest.mark.parametrize(
    ("name", "args", "template"),
    [
        ("Math::Abs", (-3,), "abs(value)"),
        ("Math::Abs", (-(2**31),), None),
        ("Math::Max", (2, 4), "max(a, b)"),
        ("Math::Max", (2.5, 4), None),
        ("Math::Clamp", (15, 0, 10), "min(max(value, low), high)"),
        ("Math::Clamp", (15, 10, 0), None),
        ("Math::Sqrt", (16,), "math.sqrt(x)"),
        ("Math::Sqrt", (-4,), None),
        ("Math::Log", (8, 2), "math.log(x, base)"),
        ("Math::Pow", (2, 10), "math.pow(x, power)"),
        ("Math::Pow", (0, -1), None),
        ("Math::Atan2", (1, 2), "math.atan2(y, x)"),
        ("Math::DivRem", (7, 2), "divmod(a, b)"),
        ("Math::DivRem", (-7, 2), None),
        ("Convert::ToInt32", (7,), "value"),
        ("Convert::ToInt32", (11, 2), None),
        ("Convert::ToString", (True,), "str(value)"),
        ("Convert::ToString", (200, 16), 'f"{value:x}"'),
        ("Convert::ToString", (-2, 16), None),
        ("Convert::ToBoolean", (0.5,), "bool(value)"),
        ("BitConverter::ToString", (b"jk",), "data.hex('-').upper()"),
        ("String", ("=", 3), "value * count"),
        ("String", ("ab", 3), None),
        ("String::Join", ("+", ["a", "b"]), "separator.join(values)"),
        ("String::Format", ("{1}{{{0:D3}}}", 7, True), "f'True{{{first:03d}}}'"),
        ("String::Format", ("{0,6}", False), "f' False'"),
        ("String::Format", ("{1}", 7), None),
        ("Console::WriteLine", (), "print()"),
        ("Console::WriteLine", ("{0}",), "print(value)"),
        ("Console::WriteLine", (2.0,), "print(to_text(value))"),
        ("Console::Write", (True,), "print(value, end='')"),
        ("DateTime", (2024, 2, 29), "datetime(year, month, day)"),
        ("TimeSpan", (1, 2, 3), "timedelta(hours=a, minutes=b, seconds=c)"),
        ("TimeSpan::FromDays", (1.5,), "timedelta(days=value)"),
        ("Collections::Generic::List{1}", (10,), "[]"),
        ("Collections::Generic::List{1}", (-1,), None),
        ("Collections::Generic::Queue{1}", (["a"],), "deque(source)"),
        (
            "Collections::Generic::Stack{1}",
            (["a", "b"],),
            "Stack(reversed(list(source)))",
        ),
        ("Tuple{1}", ("a",), "(item0, )"),
    ],
)
def test_form(name, args, template, capsys):
    [row] = [row for row in ROWS if row.name == f"System::{name}"]
    found, values = native(row, args)
    assert found == template
    if template:
        plain = repr(eval(template, NAMES | values)), capsys.readouterr()
        assert plain == (repr(eval(row.fallback, NAMES)(*args)), capsys.readouterr())
