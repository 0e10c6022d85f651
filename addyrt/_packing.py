"""`pack` and `unpack`. Their formats look like those of `struct`, but never align."""

from __future__ import annotations

import math
import re
import struct
from functools import lru_cache

from addyrt._blobs import encode_text, require_blob
from addyrt._convert import to_float, to_int, to_long, truth
from addyrt._errors import ARGUMENT, FORMAT, INVALID_CAST, OVERFLOW, ScriptError
from addyrt._kinds import require_string
from addyrt._long import Long
from addyrt._text import to_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

__all__ = ["pack", "unpack"]

_FIELD = re.compile(r"\s*([0-9]*)\s*([?cbBhHiIlLqQfedspPx])")
_SYNONYMS = {"c": "B", "l": "i", "L": "I", "e": "f"}
_MAX_PASCAL_LENGTH = 255


class _Pointer:
    """What the code `P` unpacks to. It is good only for packing again."""

    __addy_kind__ = "resource"

    def __init__(self, address: int) -> None:
        self.address = address

    def __str__(self) -> str:
        return str(self.address)


def _address(value: object) -> int:
    if not isinstance(value, _Pointer):
        raise ScriptError("P packs only a pointer that unpack gave", INVALID_CAST)
    return value.address


# For each code: the one for `struct` to write, and the value to give it.
_PACKED: dict[str, tuple[str, Callable[[Any], object]]] = {
    **dict.fromkeys("bB", ("B", lambda value: to_int(value) & 0xFF)),
    **dict.fromkeys("hH", ("H", lambda value: to_int(value) & 0xFFFF)),
    **{code: (code, to_long) for code in "IqQ"},
    **{code: (code, to_float) for code in "fd"},
    "i": ("i", to_int),
    "?": ("?", truth),
    "P": ("q", _address),
}
_UNPACKED: dict[str, Callable[[int], object]] = dict.fromkeys("IqQ", Long)
_UNPACKED["P"] = _Pointer


@lru_cache(maxsize=256)
def read_layout(format: str) -> tuple[str, list[tuple[str, int]]]:
    """A format's byte order, as `struct` spells it, and each code with its count."""
    body = format[1:] if format.startswith(("<", ">", "@", "!")) else format
    if _FIELD.sub("", body).strip():
        raise ScriptError(f"{format!r} is not a format for pack or unpack", FORMAT)
    fields = [(_SYNONYMS.get(c, c), int(n or 1)) for n, c in _FIELD.findall(body)]
    return ">" if format.startswith(">") else "<", fields


def values_in(code: str, count: int) -> int:
    """How many values one field of a format stands for."""
    return {"x": 0, "s": 1, "p": 1}.get(code, count)


def pack(format: Any, *values: Any) -> bytearray:
    """The values as bytes, little-endian unless the format starts with `>`."""
    return pack_values(format, values, lambda value: encode_text(to_text(value)))


def pack_values(
    format: Any, values: Sequence[Any], encode: Callable[[Any], bytes | bytearray]
) -> bytearray:
    """`pack`, with the function that gives the bytes of a text field."""
    order, fields = read_layout(require_string(format, "the format of pack"))
    if (wanted := sum(values_in(*field) for field in fields)) != len(values):
        message = f"{format!r} packs {wanted} values, not {len(values)}"
        raise ScriptError(message, ARGUMENT)
    packed, remaining = bytearray(), iter(values)
    for code, count in fields:
        if code == "p":
            count = min(max(count - 1, 0), _MAX_PASCAL_LENGTH)
            packed.append(count)
        if code in "xsp":
            data = b"" if code == "x" else encode(next(remaining))
            packed += data[:count].ljust(count, b"\0")
            continue
        for _ in range(count):
            packed += _pack_number(order, code, next(remaining))
    return packed


def _pack_number(order: str, code: str, value: object) -> bytes:
    native, convert = _PACKED[code]
    number: Any = convert(value)
    try:
        return struct.pack(order + native, number)
    except (OverflowError, struct.error):
        if native == "f":
            return struct.pack(order + native, math.copysign(math.inf, number))
        raise ScriptError(f"the value does not fit the code {code}", OVERFLOW) from None


def unpack(format: Any, bytes: Any) -> tuple[Any, ...]:
    """The values in a blob. Extra bytes are ignored, and missing ones are zero."""
    return tuple(unpack_values(format, bytes, "utf-8"))


def unpack_values(format: Any, bytes: Any, encoding: str) -> list[Any]:
    """`unpack`, with the encoding of the text fields."""
    order, fields = read_layout(require_string(format, "the format of unpack"))
    require_blob(bytes, "what is unpacked")
    values: list[object] = []
    place = 0

    def read(size: int) -> Any:
        nonlocal place
        place += size
        return bytes[place - size : place].ljust(size, b"\0")

    for code, count in fields:
        if code == "x":
            read(count)
        elif code in "sp":
            data = read(read(1)[0] if code == "p" else count)
            values.append(data.decode(encoding, "replace").rstrip("\0"))
        else:
            layout = f"{order}{count}{code.replace('P', 'q')}"
            numbers = struct.unpack(layout, read(struct.calcsize(layout)))
            values += map(_UNPACKED[code], numbers) if code in _UNPACKED else numbers
    return values
