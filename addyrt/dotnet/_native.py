"""`extern function`: calling a native library through ctypes."""

from __future__ import annotations

import ctypes
import ctypes.util
import inspect
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache, wraps
from typing import Any, NamedTuple, TypeVar

import addyrt
from addyrt._errors import ScriptError
from addyrt._packing import _Pointer
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    RANGES,
    as_bool,
    as_bytes,
    as_char,
    as_double,
    as_integer,
    as_items,
    from_integer,
)
from addyrt.dotnet._guid import IntPtr

__all__ = ["extern"]

_F = TypeVar("_F", bound=Callable[..., Any])
_IS_WINDOWS = sys.platform == "win32"
_EXTENSION = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
_CODEC = "mbcs" if _IS_WINDOWS else "utf-8"


class _NativeType(NamedTuple):
    ctype: Any
    to_native: Callable[[Any], Any]
    to_script: Callable[[Any], Any] = lambda result: result


def _integer(name: str) -> _NativeType:
    low, high = RANGES[name]
    return _NativeType(
        getattr(ctypes, f"c_{'' if low else 'u'}int{(high - low).bit_length()}"),
        lambda value: as_integer(value, name),
        lambda result: from_integer(result, name),
    )


def _encoded(value: Any) -> bytes:
    return to_text(value).encode(_CODEC, "replace")


def _decoded(result: bytes | None) -> str | None:
    return None if result is None else result.decode(_CODEC, "replace")


def _address(value: Any) -> int:
    if isinstance(value, _Pointer):
        return value.address
    return 0 if value is None else as_integer(value, "Int64")


def _shared_bytes(value: Any) -> Any:
    """The blob's own memory, so that the function can fill it."""
    if value is None:
        return None
    blob = as_bytes(value)
    return (ctypes.c_ubyte * len(blob)).from_buffer(blob)


def _array_of(item: _NativeType) -> _NativeType:
    def to_native(value: Any) -> Any:
        items = [item.to_native(each) for each in as_items(value)]
        return (item.ctype * len(items))(*items)

    return _NativeType(ctypes.c_void_p, to_native)


_VOID = _NativeType(None, lambda value: None)
_POINTER = _NativeType(ctypes.c_ssize_t, _address, IntPtr)
_SCALARS = {
    **{name: _integer(name) for name in RANGES},
    "Single": _NativeType(ctypes.c_float, as_double),
    "Double": _NativeType(ctypes.c_double, as_double),
    "Boolean": _NativeType(ctypes.c_int, as_bool, bool),
    "Char": _NativeType(ctypes.c_char, lambda c: _encoded(as_char(c))[:1], _decoded),
    "String": _NativeType(ctypes.c_char_p, _encoded, _decoded),
    "IntPtr": _POINTER,
    "UIntPtr": _POINTER,
}
_RESULTS = {**_SCALARS, "Void": _VOID}
_PARAMETERS = {
    **_SCALARS,
    **{f"{name}[]": _array_of(item) for name, item in _SCALARS.items()},
    "Char[]": _SCALARS["String"],
    "Byte[]": _NativeType(ctypes.c_void_p, _shared_bytes),
}


def _named_type(name: Any, known: dict[str, _NativeType]) -> _NativeType:
    if found := known.get(to_text(name).replace("::", ".").removeprefix("System.")):
        return found
    examples = "Int32, Int64, Double, Boolean, String or IntPtr"
    raise ScriptError(f"{to_text(name)!r} is no native type here; use {examples}")


def _file_names(library: str) -> Iterator[str | None]:
    stem = os.path.splitext(os.path.basename(library))[0]
    names = (stem + _EXTENSION, f"lib{stem}{_EXTENSION}", library)
    yield from names
    if _IS_WINDOWS:  # ctypes looks neither in the working folder nor along PATH
        files = (*names, library + _EXTENSION)
        yield from map(os.path.abspath, filter(os.path.isfile, files))
    # This finds `libm.so.6`, where `libm.so` is absent or only a linker script.
    yield ctypes.util.find_library(stem.partition(".so")[0].removeprefix("lib"))
    yield ctypes.util.find_library(stem)


@cache
def _load(library: str) -> ctypes.CDLL:
    loader = getattr(ctypes, "WinDLL", ctypes.CDLL)
    for name in filter(None, _file_names(library)):
        try:
            return loader(name)
        except OSError:
            continue
    raise ScriptError(f"cannot load the library {library!r}", "DllNotFoundException")


def _entry_point(library: str, name: str) -> Any:
    loaded = _load(library)
    for spelling in (name, f"{name}A") if _IS_WINDOWS else (name,):
        try:
            return loaded[spelling]
        except AttributeError:
            continue
    message = f"the library {library!r} has no function {name!r}"
    raise ScriptError(message, "EntryPointNotFoundException")


def extern(
    library: Any, name: Any, returns: Any = None, types: Sequence[Any] = ()
) -> Callable[[_F], _F]:
    """Make the decorated function call `name` in a native library, loaded on first use.

    `types` has a .NET type name for each parameter, such as "Int32", "Double", "String"
    or "Byte[]", and `returns` the result's. Without `returns` the result is None.
    """
    result = _VOID if returns is None else _named_type(returns, _RESULTS)
    declared = [_named_type(each, _PARAMETERS) for each in types if each is not None]

    @cache
    def native() -> Any:
        function = _entry_point(to_text(library), to_text(name))
        function.restype = result.ctype
        function.argtypes = [each.ctype for each in declared]
        return function

    def replace(declaration: _F) -> _F:
        signature = inspect.signature(declaration)

        def call(*args: Any, **named: Any) -> Any:
            declaration(*args, **named)  # Python's own errors for a wrong call
            bound = signature.bind(*args, **named)
            bound.apply_defaults()
            if len(declared) != len(bound.args):
                message = f"every parameter of {to_text(name)} needs a type"
                raise ScriptError(message, "MarshalDirectiveException")
            pairs = zip(declared, bound.args, strict=True)
            passed = [each.to_native(_unboxed(value)) for each, value in pairs]
            return result.to_script(native()(*passed))

        wrapper: Any = wraps(declaration)(call)
        decorated: _F = wrapper
        return decorated

    return replace


def _unboxed(value: Any) -> Any:
    return value.value if type(value) is addyrt.Ref else value
