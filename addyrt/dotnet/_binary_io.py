"""`BinaryReader` and `BinaryWriter`. Numbers are little-endian."""

from __future__ import annotations

import decimal
import struct
from collections.abc import Callable
from typing import Any

import addyrt
from addyrt._errors import FORMAT, OVERFLOW, ScriptError
from addyrt._kinds import kind_of
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    as_bytes,
    as_count,
    as_double,
    as_integer,
    fitted,
    from_integer,
)
from addyrt.dotnet._decimals import as_decimal, from_decimal
from addyrt.dotnet._encoding import Decoder, as_encoding
from addyrt.dotnet._io_errors import END_OF_STREAM
from addyrt.dotnet._text_io import OnStream

__all__ = ["BinaryReader", "BinaryWriter"]

_DECIMAL = struct.Struct("<12s2xBB")  # the digits, how many are decimals, and the sign
_MOST_DECIMALS = 28
_MORE = 0x80  # in a length, which has seven bits to a byte


def _decimal_bytes(value: Any) -> bytes:
    sign, digits, exponent = as_decimal(value).as_tuple()
    units = int("".join(map(str, digits))) * 10 ** max(int(exponent), 0)
    if units >= 2**96 or (places := max(-int(exponent), 0)) > _MOST_DECIMALS:
        raise ScriptError("the number is outside the range of Decimal", OVERFLOW)
    return _DECIMAL.pack(units.to_bytes(12, "little"), places, sign << 7)


_PACKERS: dict[str, Callable[[Any], bytes | bytearray]] = {
    "bool": struct.Struct("?").pack,
    "int": struct.Struct("<i").pack,
    "long": lambda value: struct.pack("<q", fitted(value, "Int64")),
    "decimal": _decimal_bytes,
    **dict.fromkeys(("float", "rational"), lambda x: struct.pack("<d", as_double(x))),
    **dict.fromkeys(("blob", "list", "tuple"), as_bytes),
}


class BinaryWriter(OnStream, name="System.IO.BinaryWriter"):
    """Writes values to a stream, each as its type has it."""

    def __init__(
        self, stream: Any, encoding: Any = None, leave_open: Any = False
    ) -> None:
        self._encoding = as_encoding(encoding)
        self._attach(stream, "write", leave_open)

    def write(self, value: Any, start: Any = 0, count: Any = None) -> None:
        """An int takes 4 bytes, a long or a float 8, and a text follows its length."""
        if count is not None:
            self._stream.write(value, start, count)
        elif pack := _PACKERS.get(kind_of(value)):
            self._stream._put(pack(value))
        else:
            data = self._encoding.get_bytes(to_text(value))
            self.write7_bit_encoded_int(len(data))
            self._stream._put(data)

    def write7_bit_encoded_int(self, value: Any) -> None:
        """Write an int in as few bytes as it needs."""
        rest = as_integer(value) % 2**32
        while rest >= _MORE:
            rest, low = divmod(rest, _MORE)
            self._stream.write_byte(low | _MORE)
        self._stream.write_byte(rest)

    def seek(self, offset: Any, origin: Any) -> int:
        """Move its stream's position."""
        return self._stream.seek(offset, origin)

    def flush(self) -> None:
        """Pass on what was written and is still held back."""
        self._stream.flush()


def _number(code: str, type_name: str) -> Callable[[BinaryReader], Any]:
    layout = struct.Struct(f"<{code}")

    def read(self: BinaryReader) -> Any:
        return from_integer(layout.unpack(self._exactly(layout.size))[0], type_name)

    read.__doc__ = f"The next {type_name}."
    return read


class BinaryReader(OnStream, name="System.IO.BinaryReader"):
    """Reads what `BinaryWriter` writes. Reading past the end is an error."""

    def __init__(
        self, stream: Any, encoding: Any = None, leave_open: Any = False
    ) -> None:
        self._encoding = as_encoding(encoding)
        self._attach(stream, "read", leave_open)

    def _exactly(self, count: int) -> bytes:
        self._require_open()
        return self._stream._take_exactly(count)

    read_boolean = _number("?", "Boolean")
    read_byte = _number("B", "Byte")
    read_s_byte = _number("b", "SByte")
    read_int16 = _number("h", "Int16")
    read_u_int16 = _number("H", "UInt16")
    read_int32 = _number("i", "Int32")
    read_u_int32 = _number("I", "UInt32")
    read_int64 = _number("q", "Int64")
    read_u_int64 = _number("Q", "UInt64")
    read_single = _number("f", "Single")
    read_double = _number("d", "Double")

    def read_decimal(self) -> addyrt.Decimal:
        """The next decimal."""
        units, places, sign = _DECIMAL.unpack(self._exactly(_DECIMAL.size))
        text = f"{'-' * bool(sign)}{int.from_bytes(units, 'little')}e-{places}"
        return from_decimal(decimal.Decimal(text))

    def read7_bit_encoded_int(self) -> int:
        """An int that was written in as few bytes as it needs."""
        number = 0
        for shift in range(0, 32, 7):
            byte = self._exactly(1)[0]
            number |= byte % _MORE << shift
            if byte < _MORE and number < 2**32:
                return number - 2**32 * (number >= 2**31)
        raise ScriptError("the bytes are no int of seven bits each", FORMAT)

    def read_string(self) -> str:
        """A text that follows its length."""
        if (length := self.read7_bit_encoded_int()) < 0:
            raise ScriptError("a text cannot have a negative length", "IOException")
        return self._encoding.get_string(bytearray(self._exactly(length)))

    def read_bytes(self, count: Any) -> bytearray:
        """So many bytes, or as many as are left."""
        return bytearray(self._stream._take(as_count(count)))

    def read_chars(self, count: Any) -> str:
        """So many characters, or as many as are left."""
        text, decoder = "", Decoder(self._encoding)
        while len(text) < as_count(count) and (byte := self._stream._take(1)):
            text += decoder.decode(byte, final=False)
        return text

    def read_char(self) -> str:
        """The next character."""
        if char := self.read_chars(1):
            return char[0]
        raise ScriptError("the stream has ended", END_OF_STREAM)

    def read(self, buffer: Any = None, start: Any = 0, count: Any = None) -> int:
        """The next character's code, or -1 at the end. With a blob, as `Stream.read`."""
        if buffer is not None:
            return self._stream.read(buffer, start, count)
        return ord(char[0]) if (char := self.read_chars(1)) else -1

    def peek_char(self) -> int:
        """Like `read`, but the character stays unread."""
        if not self._stream.can_seek:
            return -1
        place, code = self._stream.position, self.read()
        self._stream.position = place
        return code
