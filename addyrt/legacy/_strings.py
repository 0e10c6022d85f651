"""Splitting, and strings that hold a byte in each character."""

from __future__ import annotations

import addyrt
from addyrt._kinds import require_string
from addyrt.legacy._dispatch import method
from addyrt.legacy._spreading import spread_last
from addyrt.legacy._text import plain_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["as_bytes", "pack", "split_text", "unpack"]

_BYTE_PER_CHARACTER = "latin-1"


@method("split", "string")
def split_text(text: Any, pattern: Any = r"\s+") -> Any:
    """A list of the pieces between the matches of a .NET regular expression."""
    return list(addyrt.split_text(text, pattern))


def as_bytes(value: Any) -> Any:
    """The low byte of each character of a string; any other value as it is."""
    if isinstance(value, str):
        return bytearray(ord(char) & 0xFF for char in value)
    return value


def pack(fmt: Any, *values: Any) -> str:
    """The values, or the items of a lone list, as a string with a character per byte."""
    from addyrt._packing import pack_values

    data = pack_values(fmt, spread_last(values), lambda v: as_bytes(plain_text(v)))
    return data.decode(_BYTE_PER_CHARACTER)


def unpack(fmt: Any, str: Any) -> list[Any]:
    """A list of the values in a string that `pack` made."""
    from addyrt._packing import unpack_values

    if not isinstance(str, bytearray):  # which is how some of .NET's results arrive
        require_string(str, "what is unpacked")
    return unpack_values(fmt, as_bytes(str), _BYTE_PER_CHARACTER)
