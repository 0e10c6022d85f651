"""The value types `Guid` and `IntPtr`."""

from __future__ import annotations

import re
from typing import Any, ClassVar
from uuid import UUID, uuid4

import addyrt
from addyrt._errors import ARGUMENT, FORMAT, ScriptError
from addyrt._packing import _Pointer
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_integer
from addyrt.dotnet._number_parsing import try_parse
from addyrt.dotnet._resource import Resource, Value

__all__ = ["Guid", "IntPtr"]

_DASHED = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_SPELLINGS = re.compile(rf"[0-9a-f]{{32}}|{_DASHED}|\{{{_DASHED}\}}|\({_DASHED}\)")
_LAYOUTS = {"": "{0}", "D": "{0}", "N": "{0.hex}", "B": "{{{0}}}", "P": "({0})"}


class Guid(Value, name="System.Guid"):
    """A unique identifier, compared by value."""

    EMPTY: ClassVar[Guid]

    def __init__(self, text: Any = "0" * 32) -> None:
        if isinstance(text, bytearray):
            if len(text) != 16:
                raise ScriptError("a Guid has 16 bytes", ARGUMENT)
            text = UUID(bytes_le=bytes(text)).hex
        spelling = to_text(text).strip().lower()
        if not _SPELLINGS.fullmatch(spelling):
            raise ScriptError(f"{to_text(text)!r} is not a Guid", FORMAT)
        self._uuid = UUID(spelling.strip("()"))

    @staticmethod
    def new_guid() -> Guid:
        """A random one."""
        return Guid(uuid4().hex)

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a Guid. `result` gets it, or else the empty one."""
        return try_parse(Guid, text, result, Guid.EMPTY)

    def compare_to(self, other: Any) -> int:
        """-1, 0 or 1, in the order of their texts."""
        return self._compared(other)

    def __str__(self) -> str:
        return str(self._uuid)

    def to_string(self, format: Any = "") -> str:
        """Its digits: with dashes (D), without (N), in braces (B) or parentheses (P)."""
        if not (layout := _LAYOUTS.get(to_text(format).upper())):
            raise ScriptError(f"a Guid has no format {to_text(format)!r}", FORMAT)
        return layout.format(self._uuid)

    def to_byte_array(self) -> bytearray:
        """Its 16 bytes, in .NET's order."""
        return bytearray(self._uuid.bytes_le)


class IntPtr(Resource, _Pointer, name="System.IntPtr"):
    """An address or a handle, as native functions and `pack` take."""

    ZERO: ClassVar[IntPtr]

    def __init__(self, address: Any = 0) -> None:
        vars(self)["address"] = as_integer(address, "Int64")

    def __index__(self) -> int:
        return self.address

    def __eq__(self, other: object) -> bool:
        return isinstance(other, IntPtr) and self.address == other.address

    def __hash__(self) -> int:
        return hash(self.address)

    def __str__(self) -> str:
        return str(self.address)

    def to_int32(self) -> int:
        """The address as an int."""
        return as_integer(self.address)

    def to_int64(self) -> int:
        """The address as a long."""
        return addyrt.Long(self.address)


Guid.EMPTY = Guid()
IntPtr.ZERO = IntPtr()
