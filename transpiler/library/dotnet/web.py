"""Addresses, and escaping for the web."""

from transpiler.library.dotnet.building import DotnetType, enum, list_of
from transpiler.library.rows import Effect, Form
from transpiler.types.lattice import BOOL, NULL, POSITION, STRING, constant

URI = DotnetType("Uri", has_text=True)
BUILDER = DotnetType("UriBuilder", Effect.MUTATES, has_text=True)
WEB = DotnetType("Net::WebUtility")
HTTP = DotnetType("Web::HttpUtility")
TYPES = [
    *(URI, BUILDER, WEB, HTTP),
    enum("UriKind", "RelativeOrAbsolute Absolute Relative"),
    enum("UriPartial", "Scheme Authority Path Query"),
]

URI.new("text: String, kind: UriKind = 'Absolute'; base: Uri, relative: String")
URI.static(
    "TryCreate",
    "text: String, kind: UriKind, result: Out; base: Uri, relative: String, result: Out",
    BOOL,
    effect=Effect.MUTATES,
    out_type=URI.type | NULL,
)
URI.static("IsWellFormedUriString", "text: String, kind: UriKind", BOOL)
URI.static(
    "EscapeDataString", "text: String", STRING, Form("quote(text, safe='')", STRING)
)
URI.static("EscapeUriString UnescapeDataString", "text: String", STRING)
for _scheme in "http", "https", "ftp", "file", "mailto":
    URI.constant(
        f"UriScheme{_scheme.title()}", constant(STRING, _scheme), repr(_scheme)
    )
URI.property(
    "AbsoluteUri OriginalString Scheme UserInfo Authority Host DnsSafeHost", STRING
)
URI.property("AbsolutePath LocalPath PathAndQuery Query Fragment", STRING)
URI.property("Port", POSITION)
URI.property("Segments", list_of(STRING))
URI.property("IsAbsoluteUri IsDefaultPort IsFile IsUnc IsLoopback", BOOL)
URI.method("GetLeftPart", "last: UriPartial", STRING)
URI.method("IsBaseOf", "other: Uri", BOOL)
URI.method("MakeRelativeUri", "other: Uri", URI.type)

BUILDER.new(
    "address: String = None;"
    "scheme: String, host: String, port: Int32 = -1, path: String = '/'"
)
BUILDER.property("Scheme UserName Password Host Path Query Fragment", STRING)
BUILDER.property("Port", POSITION)
BUILDER.property("Uri", URI.type)

for _type in WEB, HTTP:
    _type.static("HtmlEncode HtmlDecode", "text: String", STRING)
WEB.static("UrlEncode UrlDecode", "text: String", STRING)
HTTP.static("UrlEncode UrlDecode", "text: String, encoding: Encoding = None", STRING)
