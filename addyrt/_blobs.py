"""Blobs, which are `bytearray`s."""

from __future__ import annotations

import binascii

from addyrt._dispatch import builtin_property, method
from addyrt._errors import ARGUMENT, FORMAT, OVERFLOW, ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._positions import as_int, cannot_convert
from addyrt._text import to_text
from addyrt._windows import backward_window, forward_window, position

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "copy_to",
    "fill_blob",
    "from_base64_string",
    "from_hex_string",
    "make_blob",
    "resize_blob",
    "to_base64_string",
    "to_blob",
    "to_hex_string",
]

_BASE64_SPACES = dict.fromkeys(b" \t\r\n")


def encode_text(text: str) -> bytes:
    """UTF-8, where a pair of surrogates is one character and a lone one is U+FFFD."""
    try:
        return text.encode()
    except UnicodeEncodeError:
        units = text.encode("utf-16", "surrogatepass")
        return units.decode("utf-16", "replace").encode()


def to_blob(value: Any) -> bytearray:
    """A blob itself, or the UTF-8 bytes of a string."""
    if isinstance(value, bytearray):
        return value
    if isinstance(value, str | bytes):
        return bytearray(encode_text(value) if isinstance(value, str) else value)
    raise cannot_convert(value, "blob")


def require_blob(value: Any, role: str) -> Any:
    """The argument itself, which must be a blob."""
    if KINDS[type(value)] != "blob":
        raise ScriptError(f"{role} must be a blob, not {kind_of(value)}", ARGUMENT)
    return value


def _size(length: object) -> int:
    if (size := as_int(length)) < 0:
        raise ScriptError(f"a blob cannot have {size} bytes", OVERFLOW)
    return size


def _byte(value: object) -> int:
    return as_int(value) & 0xFF


def make_blob(length: Any) -> bytearray:
    """A blob of this many zeros."""
    return bytearray(_size(length))


def from_hex_string(str: Any) -> bytearray:
    """The blob that pairs of hexadecimal digits spell, with nothing between them."""
    try:
        return bytearray(binascii.a2b_hex(to_text(str)))
    except ValueError:
        raise ScriptError("the text is not pairs of hex digits", FORMAT) from None


def from_base64_string(str: Any) -> bytearray:
    """The blob that padded base 64 spells. White space is skipped."""
    text = to_text(str).translate(_BASE64_SPACES)
    try:
        if len(text) % 4 or text.endswith("==="):
            raise ValueError
        return bytearray(binascii.a2b_base64(text, strict_mode=True))
    except ValueError:
        raise ScriptError("the text is not padded base 64", FORMAT) from None


@method("toHexString", "blob")
def to_hex_string(blob: Any) -> Any:
    """Two upper-case hexadecimal digits for each byte."""
    return blob.hex().upper()


@method("toBase64String", "blob")
def to_base64_string(blob: Any) -> Any:
    """The bytes in base 64."""
    return binascii.b2a_base64(blob, newline=False).decode()


@builtin_property("length", "blob")
def _length(blob: bytearray) -> int:
    return len(blob)


@builtin_property("empty", "blob")
def _is_empty(blob: bytearray) -> bool:
    return not blob


@method("indexOf", "blob")
def _index_of(blob: bytearray, value: Any, start: Any = 0, length: Any = 0) -> int:
    return blob.find(_byte(value), *forward_window(start, length, len(blob)))


@method("lastIndexOf", "blob")
def _last_index_of(
    blob: bytearray, value: Any, start: Any = -1, length: Any = 0
) -> int:
    if not blob:
        return -1
    # Unlike a string's, this search cannot start just past the end.
    window = backward_window(position(start, len(blob)), length, len(blob) - 1)
    return blob.rfind(_byte(value), *window)


@method("fill", "blob")
def fill_blob(blob: Any, fill_byte: Any, start: Any = 0, length: Any = 0) -> Any:
    """Set `length` bytes from `start`, or all the rest if `length` is below 1."""
    byte = _byte(fill_byte)
    first, stop = forward_window(start, length, len(blob))
    blob[first:stop] = bytes([byte]) * (stop - first)


@method("copyTo", "blob")
def copy_to(
    blob: Any, other: Any, src_index: Any = 0, dest_index: Any = 0, length: Any = 0
) -> Any:
    """Copy `length` bytes, or all the rest if it is below 1, over those of `other`."""
    target = position(dest_index, len(require_blob(other, "the target of a copy")))
    source, count = position(src_index, len(blob)), as_int(length)
    if count <= 0:
        count = len(blob) - forward_window(source, 0, len(blob))[0]
    if source + count > len(blob) or target + count > len(other):
        raise ScriptError(f"there is no room to copy {count} bytes", ARGUMENT)
    other[target : target + count] = blob[source : source + count]


@method("resize", "blob")
def resize_blob(blob: Any, new_size: Any) -> Any:
    """Cut a blob, or extend it with zeros, in place."""
    size = _size(new_size)
    blob[size:] = bytes(max(size - len(blob), 0))
