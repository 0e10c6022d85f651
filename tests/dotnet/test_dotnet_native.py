"""`extern function`, against the C library, and COM."""

import sys
import types

import pytest

from addyrt import Long, ScriptError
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


def test_com_members_and_values_with_a_stand_in_for_pywin32(monkeypatch):
    class ComError(Exception):
        pass

    class Document:
        _oleobj_ = ReadOnly = None

        def SaveAs(self, name):  # noqa: N802
            if not name:
                raise ComError("no name")
            return name, self

    document = Document()
    modules = {
        "pywintypes": {"com_error": ComError},
        "win32com.client.dynamic": {"Dispatch": lambda prog_id: document},
    }
    for name, contents in modules.items():
        monkeypatch.setitem(sys.modules, name, types.SimpleNamespace(**contents))
    create = com_type("Some.Document")
    monkeypatch.setattr(sys, "platform", "win32")
    proxy = create()
    proxy.read_only = True
    name, same = proxy.save_as("a.doc")
    assert (name, same.ReadOnly, document.ReadOnly) == ("a.doc", True, True)
    with pytest.raises(ScriptError, match="COMException"):
        proxy.SaveAs("")
