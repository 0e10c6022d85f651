"""`System.Text.Encoding`."""

from __future__ import annotations

import codecs
import re
from typing import Any, ClassVar

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_bytes, as_span
from addyrt.dotnet._resource import Resource, Value

__all__ = [
    "ASCIIEncoding",
    "CodePagesEncodingProvider",
    "Encoding",
    "UTF8Encoding",
    "UnicodeEncoding",
]

# Windows' numbers for what Python does not call "cp" and that number, with their names.
_CODE_PAGES = {
    **{28590 + part: f"iso-8859-{part}" for part in (*range(2, 10), 13, 15)},
    **{932: "shift_jis", 936: "gb2312", 949: "ks_c_5601-1987", 950: "big5"},
    **{10000: "macintosh", 20866: "koi8-r", 21866: "koi8-u", 50220: "iso-2022-jp"},
    **{51932: "euc-jp", 51949: "euc-kr", 54936: "gb18030"},
}


class CodePagesEncodingProvider(Resource, name="System.Text.CodePagesEncodingProvider"):
    """Windows' code pages, such as 1252 and 850."""

    def get_encoding(self, name: Any) -> Encoding | None:
        """The code page with this name or number, or None."""
        text = to_text(name).lower()
        listed = (number for number, each in _CODE_PAGES.items() if each == text)
        found = re.fullmatch(r"(?:windows-|ibm|cp)?([0-9]{1,5})", text)
        number = next(listed, int(found[1]) if found else 0)
        usual = f"windows-{number}" if 1250 <= number <= 1258 else f"ibm{number}"
        web_name = _CODE_PAGES.get(number, usual)
        for codec in f"cp{number:03}", web_name:
            try:
                return Encoding(codecs.lookup(codec).name, web_name, "", number)
            except LookupError:
                continue
        return None


class Encoding(Value, name="System.Text.Encoding"):
    """A character encoding, which replaces what it cannot represent.

    `UTF8`, `UNICODE` and the other Unicode constants start a file with a byte order mark.
    """

    UTF8: ClassVar[Encoding]
    ASCII: ClassVar[Encoding]
    LATIN1: ClassVar[Encoding]
    UNICODE: ClassVar[Encoding]
    BIG_ENDIAN_UNICODE: ClassVar[Encoding]
    UTF32: ClassVar[Encoding]
    _providers: ClassVar[list[CodePagesEncodingProvider]] = []
    _is_strict = False

    def __init__(self, codec: str, web_name: str, type_name: str, number: int) -> None:
        self._codec, self._web_name, self._number = codec, web_name, number
        self._full_name = f"System.Text.{type_name or 'SBCSCodePage'}Encoding"
        self._mark = "\ufeff".encode(codec) if codec.startswith("utf") else b""

    def _key(self) -> Any:
        return self._codec, self._mark, self._is_strict

    @staticmethod
    def register_provider(provider: CodePagesEncodingProvider) -> None:
        """Let `get_encoding` find Windows' code pages too."""
        Encoding._providers[:] = [provider]

    @staticmethod
    def get_encoding(name: Any) -> Encoding:
        """The encoding with a name such as "iso-8859-1", or a code page number."""
        text = to_text(name).lower()
        for encoding, aliases in _ALIASES.items():
            if text in (
                encoding.web_name.lower(),
                str(encoding._number),
                *aliases.split(),
            ):
                return encoding
        for provider in Encoding._providers:
            if found := provider.get_encoding(name):
                return found
        if text == "0":
            return _UNMARKED
        message = (
            f"there is no encoding {to_text(name)!r}; a code page needs its provider"
        )
        raise ScriptError(
            message, "NotSupportedException" if type(name) is int else ARGUMENT
        )

    @staticmethod
    def convert(source: Any, target: Any, data: Any) -> bytearray:
        """The bytes of the same text in another encoding."""
        return as_encoding(target).get_bytes(as_encoding(source).get_string(data))

    @property
    def web_name(self) -> str:
        """Its registered name."""
        return self._web_name

    @property
    def code_page(self) -> int:
        """Its number in Windows."""
        return self._number

    @property
    def encoding_name(self) -> str:
        """Its name for people to read. A code page has its registered name."""
        return _LONG_NAMES.get(self._number, self._web_name)

    def get_preamble(self) -> bytearray:
        """The byte order mark with which it starts a file, if any."""
        return bytearray(self._mark)

    def get_bytes(self, text: Any, start: Any = 0, count: Any = None) -> bytearray:
        """The bytes of a text, or of `count` characters of it, with no byte order mark."""
        whole = to_text(text)
        part = whole if count is None else whole[as_span(start, count, len(whole))]
        try:
            return bytearray(part, self._codec)
        except UnicodeEncodeError:
            return bytearray().join(map(self._encode_one, self._paired(part)))

    def _paired(self, text: str) -> str:
        """With each two UTF-16 halves made one character."""
        units = text.encode("utf-16", "surrogatepass")
        try:
            return units.decode("utf-16", "strict" if self._is_strict else "replace")
        except UnicodeDecodeError:
            message = "the text has half of a character"
            raise ScriptError(message, "EncoderFallbackException") from None

    def _encode_one(self, char: str) -> bytes:
        from addyrt.dotnet._best_fit import best_fit

        if encoded := char.encode(self._codec, "ignore"):
            return encoded
        other = "?" if self._codec == "ascii" else best_fit(char)
        return other.encode(self._codec) * (2 if char > "\uffff" else 1)

    def get_byte_count(self, text: Any) -> int:
        """How many bytes a text takes."""
        return len(self.get_bytes(text))

    def get_string(self, data: Any, start: Any = 0, count: Any = None) -> str:
        """The text in some bytes, or in `count` of them from `start`."""
        blob = as_bytes(data)
        if count is not None:
            blob = blob[as_span(start, count, len(blob))]
        return Decoder(self).decode(bytes(blob), final=True)

    get_chars = get_string

    def get_char_count(self, data: Any, start: Any = 0, count: Any = None) -> int:
        """The length of `get_string`."""
        return len(self.get_string(data, start, count))


class UTF8Encoding(Encoding):
    """UTF-8, with or without a byte order mark. A `strict` one raises on bad data."""

    def __init__(self, with_mark: Any = False, strict: Any = False) -> None:
        super().__init__("utf-8", "utf-8", "UTF8", 65001)
        self._mark *= as_bool(with_mark)
        self._is_strict = as_bool(strict)


class UnicodeEncoding(Encoding):
    """UTF-16, in either byte order. A `strict` one raises on bad data."""

    def __init__(
        self, big_endian: Any = False, with_mark: Any = True, strict: Any = False
    ) -> None:
        if as_bool(big_endian):
            super().__init__("utf-16-be", "utf-16BE", "Unicode", 1201)
        else:
            super().__init__("utf-16-le", "utf-16", "Unicode", 1200)
        self._mark *= as_bool(with_mark)
        self._is_strict = as_bool(strict)


class ASCIIEncoding(Encoding):
    """ASCII, in which anything else becomes "?"."""

    def __init__(self) -> None:
        super().__init__("ascii", "us-ascii", "ASCII", 20127)


def _as_same_code(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("latin-1"), error.end


class Decoder:
    """Decodes bytes that arrive in pieces."""

    def __init__(self, encoding: Encoding) -> None:
        errors = "strict" if encoding._is_strict else "replace"
        if encoding.web_name.startswith("windows-"):  # they have no undefined bytes
            codecs.register_error(errors := "addyrt.same_code", _as_same_code)
        self._pieces = codecs.getincrementaldecoder(encoding._codec)(errors)
        self._unknown = "?" if encoding._codec == "ascii" else "\ufffd"

    def decode(self, data: bytes, final: bool) -> str:
        try:
            return self._pieces.decode(data, final).replace("\ufffd", self._unknown)
        except UnicodeDecodeError as error:
            raise ScriptError(error.reason, "DecoderFallbackException") from None


Encoding.UTF8 = UTF8Encoding(True)
Encoding.ASCII = ASCIIEncoding()
Encoding.LATIN1 = Encoding("latin-1", "iso-8859-1", "Latin1", 28591)
Encoding.UNICODE = UnicodeEncoding()
Encoding.BIG_ENDIAN_UNICODE = UnicodeEncoding(True)
Encoding.UTF32 = Encoding("utf-32-le", "utf-32", "UTF32", 12000)
_UNMARKED = UTF8Encoding()

# UTF-32 is before UTF-16, whose mark is the start of its own.
_ALIASES = {
    Encoding.UTF8: "",
    Encoding.UTF32: "utf-32le",
    Encoding("utf-32-be", "utf-32BE", "UTF32", 12001): "",
    Encoding.UNICODE: "unicode utf-16le ucs-2",
    Encoding.BIG_ENDIAN_UNICODE: "unicodefffe",
    Encoding.ASCII: "ascii us",
    Encoding.LATIN1: "latin1 l1 iso8859-1 iso_8859-1",
}
_LONG_NAMES = {
    **{65001: "Unicode (UTF-8)", 1200: "Unicode", 1201: "Unicode (Big-Endian)"},
    **{12000: "Unicode (UTF-32)", 12001: "Unicode (UTF-32 Big-Endian)"},
    **{20127: "US-ASCII", 28591: "Western European (ISO)"},
}


def as_encoding(value: Any) -> Encoding:
    """An encoding argument. Without one, text is UTF-8 with no mark."""
    if value is None or isinstance(value, Encoding):
        return value or _UNMARKED
    raise ScriptError(f"{to_text(value)!r} is not an Encoding", "InvalidCastException")


def unmarked(name: str | int) -> Encoding:
    """A codec or a code page as a console or a pipe uses it: with no byte order mark."""
    from copy import copy

    codec = codecs.lookup(name).name if isinstance(name, str) else ""
    for known in _ALIASES:
        if name == known.code_page or codec == codecs.lookup(known._codec).name:
            found = copy(known)
            found._mark = b""
            return found
    return CodePagesEncodingProvider().get_encoding(codec or name) or _UNMARKED


def detect_mark(
    data: bytes, default: Encoding, any_mark: bool
) -> tuple[Encoding, bytes]:
    """The encoding that a byte order mark announces, and the bytes after the mark."""
    for encoding in _ALIASES if any_mark else [default]:
        if encoding._mark and data.startswith(encoding._mark):
            return encoding, data[len(encoding._mark) :]
    return default, data
