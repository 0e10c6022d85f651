"""`Convert`, `BitConverter`, and parsing with `Int32`, `Int64` and `Double`."""

from __future__ import annotations

import base64
import decimal
import math
import re
import struct
from collections.abc import Callable
from datetime import datetime
from typing import Any, ClassVar

import addyrt
from addyrt import dotnet
from addyrt._culture import Culture
from addyrt._errors import ARGUMENT, OVERFLOW, ScriptError
from addyrt._kinds import kind_of
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    RANGES,
    as_bool,
    as_bytes,
    as_double,
    as_flags,
    as_integer,
    as_single,
    as_span,
    fitted,
    flags,
    from_integer,
    wrong_type,
)
from addyrt.dotnet._culture_info import is_provider, provided
from addyrt.dotnet._formatting import object_text
from addyrt.dotnet._number_parsing import STYLES, WHITE, Parsing, try_parse, unreadable

__all__ = [
    "BitConverter",
    "Boolean",
    "Byte",
    "Convert",
    "Double",
    "Int16",
    "Int32",
    "Int64",
    "Single",
]

_DIGITS = {2: "[01]+", 8: "[0-7]+", 10: "-?[0-9]+", 16: "(0[xX])?[0-9a-fA-F]+"}
_PLAIN_DIGITS = re.compile("[0-9]{1,20}")  # the same in every culture
_FORMAT_LETTERS = {2: "b", 8: "o", 10: "d", 16: "x"}
_PACKINGS = {"bool": "<?", "int": "<i", "long": "<q", "float": "<d"}
_BASE64_LINE = 76


def _whole(number: Any, type_name: str) -> int:
    if not -(2**64) < number < 2**64 or number != int(number):
        raise ScriptError(f"the number is not within {type_name}", OVERFLOW)
    return from_integer(fitted(int(number), type_name), type_name)


def _as_base(base: Any) -> int:
    if (radix := as_integer(base)) not in _DIGITS:
        raise ScriptError(f"the base must be 2, 8, 10 or 16, not {radix}", ARGUMENT)
    return radix


def _from_base(text: str, radix: int, type_name: str) -> int:
    if not re.fullmatch(_DIGITS[radix], text):
        raise unreadable(text, f"a number in base {radix}")
    if radix == 10:
        return _whole(decimal.Decimal(text), type_name)
    low, high = RANGES[type_name]
    number = int(text, radix)
    return _whole(number - (high - low + 1) * (high < number <= high - low), type_name)


def _converter(type_name: str, summary: str) -> Callable[..., int]:
    def convert(value: Any, base: Any = None) -> int:
        if base is not None and not is_provider(base):
            return _from_base(to_text(value), _as_base(base), type_name)
        if isinstance(value, str):
            is_plain = _PLAIN_DIGITS.fullmatch(value)
            return _whole(
                int(value) if is_plain else _Digits.parse(value, base), type_name
            )
        if kind_of(value) == "decimal":
            return _whole(round(value), type_name)  # its own way: a half goes up
        if value is None or isinstance(value, int):
            return _whole(value or 0, type_name)
        real = as_double(value)
        return _whole(round(real) if math.isfinite(real) else real, type_name)

    convert.__doc__ = f"{summary} Text in base 2, 8 or 16 is in two's complement."
    return staticmethod(convert)


class _Digits(Parsing[decimal.Decimal]):
    _styles = "Integer"

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> decimal.Decimal:
        return number


class _Integer(Parsing[int]):
    _styles: ClassVar[str] = "Integer"

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> int:
        return _whole(number, cls.__name__)

    @classmethod
    def _read(cls, text: str, styles: int, culture: Culture) -> int:
        if not styles & STYLES["AllowHexSpecifier"]:
            if _PLAIN_DIGITS.fullmatch(text):
                return _whole(int(text), cls.__name__)
            return super()._read(text, styles, culture)
        digits = text.strip(WHITE) if styles & STYLES["AllowLeadingWhite"] else text
        if "x" in digits.lower():
            raise unreadable(text, "a hexadecimal number")
        return _from_base(digits, 16, cls.__name__)


class Byte(_Integer):
    """Reading ints from 0 to 255."""


class Int16(_Integer):
    """Reading ints of 16 bits."""


class Int32(_Integer):
    """Reading ints."""


class Int64(_Integer):
    """Reading longs of up to 64 bits."""


class Double(Parsing[float]):
    """Reading and testing floats."""

    _styles = "Float, AllowThousands"

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> float:
        return float(number)

    @classmethod
    def _read(cls, text: str, styles: int, culture: Culture) -> float:
        if not text[-1:].isdigit():
            word = culture.with_plain_sign(text.strip()).lower()
            for own, plain in (culture.nan, "nan"), (culture.infinity, "inf"):
                if word in (f"{sign}{own.lower()}" for sign in ("", "+", "-")):
                    return float(word.replace(own.lower(), plain))
        return super()._read(text, styles, culture)

    @staticmethod
    def is_nan(value: Any) -> bool:
        """Whether it is NaN."""
        return math.isnan(as_double(value))

    @staticmethod
    def is_infinity(value: Any) -> bool:
        """Whether it is either infinity."""
        return math.isinf(as_double(value))

    @staticmethod
    def is_positive_infinity(value: Any) -> bool:
        """Whether it is the infinity above zero."""
        return as_double(value) == math.inf

    @staticmethod
    def is_negative_infinity(value: Any) -> bool:
        """Whether it is the infinity below zero."""
        return as_double(value) == -math.inf

    @staticmethod
    def is_finite(value: Any) -> bool:
        """Whether it is neither NaN nor an infinity."""
        return math.isfinite(as_double(value))


class Single(Double):
    """Reading floats of 32 bits, which have about seven digits."""

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> float:
        return as_single(float(number))


class Boolean:
    """Reading bools."""

    @staticmethod
    def parse(text: Any) -> bool:
        """The bool in a text, whatever its case and the spaces around it."""
        if (word := to_text(text).strip().lower()) not in ("true", "false"):
            raise unreadable(to_text(text), "true or false")
        return word == "true"

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a bool. `result` gets it, or else False."""
        return try_parse(Boolean.parse, text, result, False)


def _bytes_in(data: Any, start: Any = 0, count: Any = None) -> bytearray:
    blob = as_bytes(data)
    length = len(blob) - as_integer(start) if count is None else count
    return blob[as_span(start, length, len(blob))]


class Convert:
    """Conversions that check ranges, round halves to even, and take None for zero."""

    to_byte = _converter("Byte", "An int from 0 to 255.")
    to_s_byte = _converter("SByte", "An int from -128 to 127.")
    to_int16 = _converter("Int16", "An int of 16 bits.")
    to_u_int16 = _converter("UInt16", "An int from 0 to 65,535.")
    to_int32 = _converter("Int32", "An int.")
    to_u_int32 = _converter("UInt32", "A long of 32 bits, with no sign.")
    to_int64 = _converter("Int64", "A long of 64 bits.")
    to_u_int64 = _converter("UInt64", "A long of 64 bits, with no sign.")

    @staticmethod
    def to_double(value: Any, provider: Any = None) -> float:
        """A float. Text is read the way of a culture, by default the current one."""
        if isinstance(value, str):
            return Double.parse(value, provider)
        return 0.0 if value is None else as_double(value)

    @staticmethod
    def to_single(value: Any, provider: Any = None) -> float:
        """Like `to_double`, with about seven digits."""
        return as_single(Convert.to_double(value, provider))

    @staticmethod
    def to_decimal(value: Any, provider: Any = None) -> addyrt.Decimal:
        """A decimal, with the places that a text has, or 15 digits of a float."""
        if isinstance(value, str):
            return dotnet.Decimals.parse(value, provider)
        return dotnet.Decimals.of(
            int(value or 0) if isinstance(value, bool | None) else value
        )

    @staticmethod
    def to_date_time(value: Any, provider: Any = None) -> datetime:
        """A date. None is the earliest one."""
        if isinstance(value, str):
            return dotnet.DateTime.parse(value, provider)
        return datetime.min if value is None else addyrt.to_date(value)

    @staticmethod
    def is_db_null(value: Any) -> bool:
        """Whether it is what an empty cell of a table holds."""
        return getattr(value, "_full_name", "") == "System.DBNull"

    @staticmethod
    def to_boolean(value: Any, provider: Any = None) -> bool:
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
            raise unreadable(value, "one character")
        return value

    @staticmethod
    def to_string(value: Any, base: Any = None) -> str:
        """A value's text, or an integer's digits in base 2, 8, 10 or 16.

        A culture may be given in place of the base.
        """
        if base is None or is_provider(base):
            with provided(base):
                return object_text(value)
        radix = _as_base(base)
        type_name = "Int64" if kind_of(value) == "long" else "Int32"
        number, (low, high) = as_integer(value, type_name), RANGES[type_name]
        if radix != 10:
            number %= high - low + 1
        return format(number, _FORMAT_LETTERS[radix])

    @staticmethod
    def to_base64_string(data: Any, *rest: Any) -> str:
        """Bytes in base 64. A start and a count, and "InsertLineBreaks", may follow."""
        part = _bytes_in(data, *rest[: len(rest) // 2 * 2])
        text = base64.b64encode(part).decode()
        if len(rest) % 2 and as_flags(rest[-1], flags("InsertLineBreaks")):
            return "\r\n".join(re.findall(f".{{1,{_BASE64_LINE}}}", text))
        return text

    @staticmethod
    def from_base64_string(text: Any) -> bytearray:
        """The bytes that a text in base 64 stands for. White space is ignored."""
        packed = "".join(to_text(text).split())
        if len(packed) % 4 or not re.fullmatch(r"[A-Za-z0-9+/]*={0,2}", packed):
            raise unreadable(packed, "base 64")
        return bytearray(base64.b64decode(packed))

    @staticmethod
    def to_hex_string(data: Any, start: Any = 0, count: Any = None) -> str:
        """Bytes in upper-case hexadecimal."""
        return _bytes_in(data, start, count).hex().upper()

    @staticmethod
    def from_hex_string(text: Any) -> bytearray:
        """The bytes that pairs of hexadecimal digits stand for."""
        text = to_text(text)
        if not re.fullmatch("([0-9a-fA-F]{2})*", text):
            raise unreadable(text, "pairs of hexadecimal digits")
        return bytearray.fromhex(text)


def _unpacker(
    packing: str, make: Callable[[Any], Any], what: str
) -> Callable[..., Any]:
    size = struct.calcsize(packing)

    def unpack(data: Any, start: Any = 0) -> Any:
        blob = as_bytes(data)
        as_span(start, 1, len(blob))
        return make(
            *struct.unpack(packing, blob[as_span(start, size, len(blob), ARGUMENT)])
        )

    unpack.__doc__ = f"The {what} in the {size * 8} bits from `start`."
    return staticmethod(unpack)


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

    to_boolean = _unpacker("<?", bool, "bool")
    to_int16 = _unpacker("<h", int, "int")
    to_u_int16 = _unpacker("<H", int, "int with no sign")
    to_int32 = _unpacker("<i", int, "int")
    to_u_int32 = _unpacker("<I", addyrt.Long, "long with no sign")
    to_int64 = _unpacker("<q", addyrt.Long, "long")
    to_u_int64 = _unpacker("<Q", addyrt.Long, "long with no sign")
    to_single = _unpacker("<f", float, "float")
    to_double = _unpacker("<d", float, "float")

    @staticmethod
    def to_string(data: Any, start: Any = 0, count: Any = None) -> str:
        """Bytes as "02-01-00-00"."""
        return _bytes_in(data, start, count).hex("-").upper()
