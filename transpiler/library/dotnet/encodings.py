"""`System.Text.Encoding` and its kinds."""

from transpiler.library.dotnet.building import DotnetType
from transpiler.library.rows import Effect
from transpiler.types.lattice import BLOB, COUNT, NULL, STRING

ENCODING = DotnetType("Text::Encoding")
_UTF8 = DotnetType("Text::UTF8Encoding")
_UNICODE = DotnetType("Text::UnicodeEncoding")
_ASCII = DotnetType("Text::ASCIIEncoding")
_PROVIDER = DotnetType("Text::CodePagesEncodingProvider")
TYPES = [ENCODING, _UTF8, _UNICODE, _ASCII, _PROVIDER]

_PART = "start: Int32, count: Int32"
_SOME_BYTES = f"data: Bytes; data: Bytes, {_PART}"

_UTF8.new("withMark: Boolean = False, strict: Boolean = False", result=ENCODING.type)
_UNICODE.new(
    "; bigEndian: Boolean, withMark: Boolean, strict: Boolean = False",
    result=ENCODING.type,
)
_ASCII.new("", result=ENCODING.type)
ENCODING.instances("UTF8 ASCII Latin1 Unicode BigEndianUnicode UTF32")
ENCODING.constant("Default", ENCODING.type, f"{_UTF8.python}()")
ENCODING.static("GetEncoding", "name: String | Int32", ENCODING.type)
ENCODING.static("Convert", "source: Encoding, target: Encoding, data: Bytes", BLOB)
ENCODING.static(
    "RegisterProvider",
    "provider: CodePagesEncodingProvider",
    NULL,
    effect=Effect.OUTSIDE,
)
ENCODING.method("GetBytes", f"text: String; text: String, {_PART}", BLOB)
ENCODING.method("GetByteCount", "text: String", COUNT)
ENCODING.method("GetString GetChars", _SOME_BYTES, STRING)
ENCODING.method("GetCharCount", _SOME_BYTES, COUNT)
ENCODING.method("GetPreamble", "", BLOB)
ENCODING.property("WebName EncodingName", STRING)
ENCODING.property("CodePage", COUNT)
_PROVIDER.constant("Instance", _PROVIDER.type, f"{_PROVIDER.python}()")
_PROVIDER.method("GetEncoding", "name: String | Int32", ENCODING.type | NULL)
