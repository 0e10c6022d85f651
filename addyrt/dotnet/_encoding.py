"""`System.Text.Encoding`."""

from __future__ import annotations

import codecs
from typing import Any, ClassVar

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_bytes, as_span
from addyrt.dotnet._resource import Resource

__all__ = ["Encoding", "UTF8Encoding"]


class Encoding(Resource, name="System.Text.Encoding"):
    """A character encoding, which replaces what it cannot represent.

    `UTF8`, `UNICODE` and the other Unicode constants start a file with a byte order mark.
    """

    UTF8: ClassVar[Encoding]
    ASCII: ClassVar[Encoding]
    LATIN1: ClassVar[Encoding]
    UNICODE: ClassVar[Encoding]
    BIG_ENDIAN_UNICODE: ClassVar[Encoding]
    UTF32: ClassVar[Encoding]

    def __init__(self, codec: str, web_name: str, type_name: str) -> None:
        self._codec = codec
        self._web_name = web_name
        self._full_name = f"System.Text.{type_name}Encoding"
        self._mark = "\ufeff".encode(codec, "ignore")

    @staticmethod
    def get_encoding(name: Any) -> Encoding:
        """The encoding with a name such as "iso-8859-1", or a code page number."""
        for encoding, aliases in _ALIASES.items():
            if to_text(name).lower() in (encoding.web_name.lower(), *aliases.split()):
                return encoding
        raise ScriptError(f"there is no encoding {to_text(name)!r}", ARGUMENT)

    @property
    def web_name(self) -> str:
        """Its registered name."""
        return self._web_name

    def get_preamble(self) -> bytearray:
        """The byte order mark with which it starts a file, if any."""
        return bytearray(self._mark)

    def get_bytes(self, text: Any) -> bytearray:
        """The bytes of a text, with no byte order mark."""
        return bytearray(to_text(text), self._codec, "replace")

    def get_byte_count(self, text: Any) -> int:
        """How many bytes a text takes."""
        return len(self.get_bytes(text))

    def get_string(self, data: Any, start: Any = 0, count: Any = None) -> str:
        """The text in some bytes, or in `count` of them from `start`."""
        blob = as_bytes(data)
        if count is not None:
            blob = blob[as_span(start, count, len(blob))]
        return Decoder(self).decode(bytes(blob), final=True)


class UTF8Encoding(Encoding):
    """UTF-8, with or without a byte order mark at the start of a file."""

    def __init__(self, with_mark: Any = False) -> None:
        super().__init__("utf-8", "utf-8", "UTF8")
        if not as_bool(with_mark):
            self._mark = b""


class Decoder:
    """Decodes bytes that arrive in pieces."""

    def __init__(self, encoding: Encoding) -> None:
        self._pieces = codecs.getincrementaldecoder(encoding._codec)("replace")
        self._unknown = "?" if encoding is Encoding.ASCII else "\ufffd"

    def decode(self, data: bytes, final: bool) -> str:
        return self._pieces.decode(data, final).replace("\ufffd", self._unknown)


Encoding.UTF8 = UTF8Encoding(True)
Encoding.ASCII = Encoding("ascii", "us-ascii", "ASCII")
Encoding.LATIN1 = Encoding("latin-1", "iso-8859-1", "Latin1")
Encoding.UNICODE = Encoding("utf-16-le", "utf-16", "Unicode")
Encoding.BIG_ENDIAN_UNICODE = Encoding("utf-16-be", "utf-16BE", "Unicode")
Encoding.UTF32 = Encoding("utf-32-le", "utf-32", "UTF32")
_UNMARKED = UTF8Encoding()

# UTF-32 is before UTF-16, whose mark is the start of its own.
_ALIASES = {
    Encoding.UTF8: "65001",
    Encoding.UTF32: "utf-32le 12000",
    Encoding.UNICODE: "unicode utf-16le ucs-2 1200",
    Encoding.BIG_ENDIAN_UNICODE: "unicodefffe 1201",
    Encoding.ASCII: "ascii us 20127",
    Encoding.LATIN1: "latin1 l1 iso8859-1 28591",
}


def as_encoding(value: Any) -> Encoding:
    """An encoding argument. Without one, text is UTF-8 with no mark."""
    if value is None or isinstance(value, Encoding):
        return value or _UNMARKED
    raise ScriptError(f"{to_text(value)!r} is not an Encoding", "InvalidCastException")


def detect_mark(data: bytes, default: Encoding) -> tuple[Encoding, bytes]:
    """The encoding that a byte order mark announces, and the bytes after the mark."""
    for encoding in _ALIASES:
        if encoding._mark and data.startswith(encoding._mark):
            return encoding, data[len(encoding._mark) :]
    return default, data
