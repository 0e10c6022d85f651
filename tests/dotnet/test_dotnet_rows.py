"""The rows agree with the runtime."""

import inspect
import math
import os
import subprocess
import sys
from datetime import datetime, timedelta
from importlib import import_module

import pytest

import addyrt
from addyrt import dotnet
from addyrt._spelling import snake_case
from transpiler.library.dotnet import ROWS, TYPE_NAMES
from transpiler.library.dotnet.overloads import is_parameter_type
from transpiler.library.rows import Role

NAMES = {
    **{name: getattr(addyrt, name) for name in addyrt.__all__},
    **{"dotnet": dotnet, "math": math, "os": os, "sys": sys},
    **{"datetime": datetime, "timedelta": timedelta},
}
COUNTS = range(10)


def assert_accepts(function, row, receiver=()):
    """Whichever overload a script uses, the Python takes that many arguments."""
    for count in COUNTS:
        if any(overload.placed(count) is not None for overload in row.overloads):
            try:
                inspect.signature(function).bind(*receiver, *range(count))
            except TypeError:
                pytest.fail(f"{row.owner} {row.name} cannot take {count} arguments")


def test_every_static_row_names_something_that_takes_its_arguments():
    for row in ROWS:
        if row.role in (Role.STATIC, Role.CONSTRUCTOR):
            assert_accepts(eval(row.fallback, NAMES), row)
        elif row.role is Role.CONSTANT and "KeyAvailable" not in row.name:
            value = eval(row.fallback, NAMES)
            assert not row.result.is_constant or value == row.result.constant
            assert not inspect.isroutine(value), row.name


def test_every_member_row_is_on_the_class():
    for row in ROWS:
        for described in row.receiver.refs:
            cls = eval(described.python, NAMES)
            member = getattr(cls, snake_case(row.name))
            if row.role is Role.PROPERTY:
                assert isinstance(member, property), (cls, row.name)
            else:
                declared = inspect.getattr_static(cls, snake_case(row.name))
                is_static = isinstance(declared, staticmethod)
                assert_accepts(member, row, [] if is_static else [None])


def test_every_parameter_has_a_known_type():
    for row in ROWS:
        for overload in getattr(row, "overloads", ()):
            for parameter in overload.parameters:
                assert parameter.types, (row.owner, row.name)
                assert all(map(is_parameter_type, parameter.types)), (
                    row.name,
                    parameter,
                )


def test_no_member_has_two_rows():
    keys = [(r.role, r.name, ref) for r in ROWS for ref in r.receiver.refs or [None]]
    assert len(keys) == len(set(keys))


def test_every_static_row_is_of_a_listed_type():
    owners = {r.name.rpartition("::")[0] for r in ROWS if r.role is Role.STATIC}
    assert owners | {r.name for r in ROWS if r.role is Role.CONSTRUCTOR} <= TYPE_NAMES


@pytest.mark.parametrize("home", dotnet._EXPORTS)
def test_the_package_exports_what_each_module_lists(home):
    listed = import_module(f"addyrt.dotnet.{home}").__all__
    assert dotnet._EXPORTS[home].split() == listed
    assert all(getattr(dotnet, name).__doc__ for name in listed)


def test_names_load_only_when_used():
    code = "import sys; from addyrt.dotnet import Path, clr_type; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"addyrt.dotnet._streams", "ctypes", "pythonnet"} & set(loaded)
