"""`extern function`, against the C library, and COM."""

import sys
import types
from datetime import datetime

import pytest

from addyrt import Long, ScriptError, get_item, set_item
from addyrt.dotnet import IntPtr, com_type, extern

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs libc and libm")


@posix_only
@pytest.mark.parametrize(
    ("library", "name", "returns", "declared", "argument", "expected"),
    [
        ("m", "cos", "Double", "Double", 0, 1.0),
        ("libm", "sqrtf", "Single", "System.Single", "6.25", 2.5),
        ("c", "abs", "Int32", "Int32", -3, 3),
        ("libc", "llabs", "Int64", "Int64", -5, Long(5)),
        ("some/folder/c.dll", "strlen", "UInt64", "String", "né", Long(3)),
        ("c", "isalpha", "Boolean", "Int32", 65, True),
        ("c", "getenv", "String", "String", "ADDY_NOT_SET", None),
        ("c", "getenv", "IntPtr", "Char[]", "ADDY_NOT_SET", IntPtr.ZERO),
        ("c", "abs", None, "Int32", 1, None),
    ],
)
def test_results(library, name, returns, declared, argument, expected):
    result = extern(library, name, returns, [declared])(lambda x: ...)(argument)
    assert (type(result), result) == (type(expected), expected)


@posix_only
def test_a_blob_is_filled_and_defaults_apply():
    @extern("c", name="memset", types=["Byte[]", "Int32", "UInt64"])
    def fill(data, byte=7, size=2): ...

    blob = bytearray(4)
    fill(blob, size=3)
    assert blob == b"\7\7\7\0"


@pytest.mark.parametrize(
    ("library", "declared", "argument", "error"),
    [
        ("no_such_library", "Int32", 1, "DllNotFound"),
        ("no_such_library", "Int32", "many", "FormatException"),
        ("no_such_library", "Int32", 5_000_000_000, "Overflow"),
        ("no_such_library", "Double", [1], "InvalidCast"),
        ("no_such_library", None, 1, "needs a type"),
        pytest.param("c", "Int32", 1, "EntryPointNotFound", marks=posix_only),
    ],
)
def test_errors_wait_for_the_call(library, declared, argument, error):
    function = extern(library, "no_such_function", None, [declared])(lambda x: ...)
    with pytest.raises(ScriptError, match=error):
        function(argument)


def test_a_script_type_is_refused_at_the_declaration():
    with pytest.raises(ScriptError, match="no native type"):
        extern("c", "abs", "int", ["int"])


def test_com_needs_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    application = com_type("Word.Application")
    with pytest.raises(ScriptError, match="Word.Application.*only on Windows"):
        application()


class ComError(Exception):
    pass


class Dictionary:
    """The `IDispatch` of a `Scripting.Dictionary`, as pywin32 presents it."""

    def __init__(self):
        self.entries = {}

    def GetIDsOfNames(self, name):  # noqa: N802
        if name.lower() not in (members := ["item", "count", "removeall"]):
            raise ComError(-2147352570, "Unknown name.", None, None)
        return members.index(name.lower())

    def Invoke(self, member, locale, how, has_result, *arguments):  # noqa: N802
        match member, how, arguments:
            case 0, 4 | 12, [key, value]:
                self.entries[key] = value
            case 0, 2 | 3, [key]:
                return self.entries.get(key)
            case 1, 2 | 3, []:
                return len(self.entries)
            case 2, 1 | 3, []:
                self.entries.clear()
            case _:
                raise ComError(-2147352562, "Invalid number of parameters.", None, None)


def test_com_members_and_values_with_a_stand_in_for_pywin32(monkeypatch):
    pythoncom = types.SimpleNamespace(
        com_error=ComError,
        CoInitialize=lambda: None,
        CoCreateInstance=lambda *what: Dictionary(),
        **dict.fromkeys(["CLSCTX_SERVER", "IID_IDispatch"]),
    )
    monkeypatch.setitem(sys.modules, "pythoncom", pythoncom)
    monkeypatch.setattr(sys, "platform", "win32")
    table = com_type("Scripting.Dictionary")()
    set_item(table, "a", when := datetime(1960, 1, 2, 3))
    item = table.Item
    assert (table.item("a"), item("a"), get_item(table, "a")) == (when,) * 3
    assert table.count == 1
    table.remove_all()
    assert table.Count == 0 and not hasattr(table, "colour")
    with pytest.raises(ScriptError, match="COMException: Invalid number.*0x8002000E"):
        table.Item(1, 2, 3)
