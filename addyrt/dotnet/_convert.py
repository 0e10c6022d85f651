"""`Convert`, `BitConverter`, and parsing with `Int32`, `Int64` and `Double`."""

from __future__ import annotations

import base64
import math
import re
import struct
from collections.abc import Callable
from typing import Any

import addyrt
from addyrt._culture import _parse_float, current_culture
from addyrt._errors import ARGUMENT, FORMAT, OVERFLOW, ScriptError
from addyrt._kinds import kind_of
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    RANGES,
    as_bool,
    as_bytes,
    as_double,
    as_integer,
    as_span,
    fitted,
    from_integer,
    wrong_type,
)
from addyrt.dotnet._formatting import object_text

__all__ = ["BitConverter", "Boolean", "Convert", "Double", "Int32", "Int64"]

_INTEGER = re.compile(r"\s*([-+]?)0*([0-9]+)\s*", re.ASCII)
_MAX_DIGITS = 21  # enough to overflow any integer type
_DIGITS = {2: "[01]+", 8: "[0-7]+", 10: "-?[0-9]+", 16: "(0[xX])?[0-9a-fA-F]+"}
_FORMAT_LETTERS = {2: "b", 8: "o", 10: "d", 16: "x"}
_PACKINGS = {"bool": "<?", "int": "<i", "long": "<q", "float": "<d"}


def _unreadable(text: str, wanted: str) -> ScriptError:
    return ScriptError(f"{text!r} is not {wanted}", FORMAT)


def _parse_integer(text: Any, type_name: str) -> int:
    text = to_text(text)
    if not (found := _INTEGER.fullmatch(text)):
        raise _unreadable(text, "an integer")
    number = int(found[1] + found[2][:_MAX_DIGITS])
    return from_integer(fitted(number, type_name), type_name)


def try_parse(parse: Callable[[Any], Any], text: Any, out: Ref[Any], zero: Any) -> bool:
    """Store what `parse` makes of the text, or else `zero`, and tell which."""
    try:
        out.value = parse(text)
    except ScriptError:
        out.value = zero
        return False
    return True


def _as_base(base: Any) -> int:
    if (radix := as_integer(base)) not in _DIGITS:
        raise ScriptError(f"the base must be 2, 8, 10 or 16, not {radix}", ARGUMENT)
    return radix


def _from_base(text: str, radix: int, type_name: str) -> int:
    if not re.fullmatch(_DIGITS[radix], text):
        raise _unreadable(text, f"a number in base {radix}")
    if radix == 10:
        return _parse_integer(text, type_name)
    low, high = RANGES[type_name]
    number = int(text, radix)
    return number - (high - low + 1) if high < number <= high - low else number


def _to_integer(value: Any, base: Any, type_name: str) -> int:
    if base is not None:
        number = _from_base(to_text(value), _as_base(base), type_name)
    elif isinstance(value, str):
        number = _parse_integer(value, type_name)
    elif value is None or isinstance(value, int):
        number = value or 0
    elif math.isfinite(real := as_double(value)):
        number = round(real)
    else:
        raise ScriptError(f"{to_text(real)} is not within {type_name}", OVERFLOW)
    return from_integer(fitted(number, type_name), type_name)


class Int32:
    """Reading ints."""

    @staticmethod
    def parse(text: Any) -> int:
        """The int in a text, which may have a sign and spaces around it."""
        return _parse_integer(text, "Int32")

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is an int. `result` gets it, or else 0."""
        return try_parse(Int32.parse, text, result, 0)


class Int64:
    """Reading longs of up to 64 bits."""

    @staticmethod
    def parse(text: Any) -> int:
        """The long in a text, which may have a sign and spaces around it."""
        return _parse_integer(text, "Int64")

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a long. `result` gets it, or else 0."""
        return try_parse(Int64.parse, text, result, addyrt.Long(0))


class Double:
    """Reading and testing floats."""

    @staticmethod
    def parse(text: Any) -> float:
        """The float in a text, read the current culture's way only."""
        text = to_text(text)
        if (value := _parse_float(text, current_culture())) is None:
            raise _unreadable(text, "a number")
        return value

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a number. `result` gets it, or else 0."""
        return try_parse(Double.parse, text, result, 0.0)

    @staticmethod
    def is_nan(value: Any) -> bool:
        """Whether it is NaN."""
        return math.isnan(as_double(value))

    @staticmethod
    def is_infinity(value: Any) -> bool:
        """Whether it is either infinity."""
        return math.isinf(as_double(value))


class Boolean:
    """Reading bools."""

    @staticmethod
    def parse(text: Any) -> bool:
        """The bool in a text, whatever its case and the spaces around it."""
        if (word := to_text(text).strip().lower()) not in ("true", "false"):
            raise _unreadable(to_text(text), "true or false")
        return word == "true"

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a bool. `result` gets it, or else False."""
        return try_parse(Boolean.parse, text, result, False)


class Convert:
    """Conversions that check ranges, round halves to even, and take None for zero."""

    @staticmethod
    def to_byte(value: Any, base: Any = None) -> int:
        """An int from 0 to 255."""
        return _to_integer(value, base, "Byte")

    @staticmethod
    def to_int16(value: Any, base: Any = None) -> int:
        """An int of 16 bits."""
        return _to_integer(value, base, "Int16")

    @staticmethod
    def to_int32(value: Any, base: Any = None) -> int:
        """An int. Text in base 2, 8 or 16 is in two's complement."""
        return _to_integer(value, base, "Int32")

    @staticmethod
    def to_int64(value: Any, base: Any = None) -> int:
        """A long of 64 bits."""
        return _to_integer(value, base, "Int64")

    @staticmethod
    def to_double(value: Any) -> float:
        """A float. Text is read the current culture's way."""
        if isinstance(value, str):
            return Double.parse(value)
        return 0.0 if value is None else as_double(value)

    @staticmethod
    def to_boolean(value: Any) -> bool:
        """A bool from its name, or from a number that is or is not zero."""
        if isinstance(value, str):
            return Boolean.parse(value)
        return bool(value) if isinstance(value, float | None) else as_bool(value)

    @staticmethod
    def to_char(value: Any) -> str:
        """The character with a code, or the only one in a text."""
        if isinstance(value, int):
            return chr(fitted(value, "UInt16"))
        if not isinstance(value, str):
            raise wrong_type(value, "a character")
        if len(value) != 1:
            raise _unreadable(value, "one character")
        return value

    @staticmethod
    def to_string(value: Any, base: Any = None) -> str:
        """A value's text, or an integer's digits in base 2, 8, 10 or 16."""
        if base is None:
            return object_text(value)
        radix = _as_base(base)
        type_name = "Int64" if kind_of(value) == "long" else "Int32"
        number, (low, high) = as_integer(value, type_name), RANGES[type_name]
        if radix != 10:
            number %= high - low + 1
        return format(number, _FORMAT_LETTERS[radix])

    @staticmethod
    def to_base64_string(data: Any) -> str:
        """Bytes in base 64."""
        return base64.b64encode(as_bytes(data)).decode()

    @staticmethod
    def from_base64_string(text: Any) -> bytearray:
        """The bytes that a text in base 64 stands for. White space is ignored."""
        packed = "".join(to_text(text).split())
        if len(packed) % 4 or not re.fullmatch(r"[A-Za-z0-9+/]*={0,2}", packed):
            raise _unreadable(packed, "base 64")
        return bytearray(base64.b64decode(packed))

    @staticmethod
    def to_hex_string(data: Any) -> str:
        """Bytes in upper-case hexadecimal."""
        return as_bytes(data).hex().upper()

    @staticmethod
    def from_hex_string(text: Any) -> bytearray:
        """The bytes that pairs of hexadecimal digits stand for."""
        text = to_text(text)
        if not re.fullmatch("([0-9a-fA-F]{2})*", text):
            raise _unreadable(text, "pairs of hexadecimal digits")
        return bytearray.fromhex(text)


def _unpacked(packing: str, data: Any, start: Any) -> Any:
    blob = as_bytes(data)
    as_span(start, 1, len(blob))
    span = as_span(start, struct.calcsize(packing), len(blob), ARGUMENT)
    return struct.unpack(packing, blob[span])[0]


class BitConverter:
    """Numbers as little-endian bytes."""

    @staticmethod
    def get_bytes(value: Any) -> bytearray:
        """The one byte of a bool, four of an int, or eight of a long or float."""
        kind = kind_of(value)
        if kind == "long":
            value = fitted(value, "Int64")
        elif kind not in _PACKINGS:
            kind, value = "float", as_double(value)
        return bytearray(struct.pack(_PACKINGS[kind], value))

    @staticmethod
    def to_int32(data: Any, start: Any = 0) -> int:
        """The int in the four bytes from `start`."""
        return int(_unpacked("<i", data, start))

    @staticmethod
    def to_int64(data: Any, start: Any = 0) -> int:
        """The long in the eight bytes from `start`."""
        return addyrt.Long(_unpacked("<q", data, start))

    @staticmethod
    def to_double(data: Any, start: Any = 0) -> float:
        """The float in the eight bytes from `start`."""
        return float(_unpacked("<d", data, start))

    @staticmethod
    def to_string(data: Any) -> str:
        """Bytes as "02-01-00-00"."""
        return as_bytes(data).hex("-").upper()
