"""`Uri` and `UriBuilder`, over `urllib.parse`. Nothing here uses the network."""

from __future__ import annotations

import re
from os.path import commonprefix
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

from addyrt._errors import INVALID_OPERATION, OUT_OF_RANGE, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_instance, as_integer, as_member, numbered
from addyrt.dotnet._number_parsing import try_parse
from addyrt.dotnet._resource import Resource, Value, reading, setting

__all__ = ["Uri", "UriBuilder"]

_KINDS = numbered("RelativeOrAbsolute Absolute Relative")
_PARTIALS = numbered("Scheme Authority Path Query")
_PORTS = {"http": 80, "https": 443, "ws": 80, "wss": 443, "ftp": 21, "mailto": 25}
_PORTS |= {"gopher": 70, "nntp": 119, "telnet": 23, "ldap": 389, "net.tcp": 808}
_NEED_A_HOST = ("http", "https", "ws", "wss", "ftp")
_SCHEME = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]+:")
_DRIVE = re.compile(r"/*([a-zA-Z]:[\\/].*)", re.DOTALL)
_BACKSLASH = re.compile(
    r"(\A//[^/]*)|\\"
)  # it serves as a slash, but cannot end a host
_HOST = re.compile(r"[\w-]+(\.[\w-]+)*\.?|\[[0-9a-f:.]+\]")
_RESERVED = "!#$&'()*+,/:;=?@[]"
_CODES = re.compile("(?:%[0-9a-fA-F]{2})+")
_ESCAPE_OR_CHARACTER = re.compile("%[0-9a-fA-F]{2}|.", re.DOTALL)


class _Parts(NamedTuple):
    scheme: str
    user: str
    host: str | None  # None if there is no `//`
    port: int
    path: str
    query: str  # with its `?`
    fragment: str  # with its `#`


def _malformed(text: str) -> ScriptError:
    return ScriptError(f"{text!r} is not a valid address", "UriFormatException")


def _escaped(text: str) -> str:
    """With a code for each character that needs one, and for none that never does."""

    def piece(found: re.Match[str]) -> str:
        if len(found[0]) == 1:
            return quote(found[0], _RESERVED, errors="replace")
        char = unquote(found[0])
        return char if quote(char, "") == char else found[0]

    return _ESCAPE_OR_CHARACTER.sub(piece, text)


def _unescaped(text: str, kept: str = "") -> str:
    """Without its codes, but for those of `kept` and those that are not UTF-8."""

    def run(codes: re.Match[str]) -> str:
        pieces, rest = [], codes[0]
        for char in unquote(rest, errors="surrogateescape"):
            size = 3 * len(char.encode(errors="surrogateescape"))
            stays = char in kept or "\udc80" <= char <= "\udcff"
            pieces.append(rest[:size] if stays else char)
            rest = rest[size:]
        return "".join(pieces)

    return _CODES.sub(run, text)


def _without_dots(path: str) -> str:
    kept: list[str] = []
    for name in (names := path.split("/")[1:]):
        if name == "..":
            del kept[-1:]
        elif name != ".":
            kept.append(name)
    return "/" + "/".join(kept + [""] * (names[-1:] in (["."], [".."])))


def _file_parts(path: str) -> _Parts:
    path, host = path.replace("\\", "/"), ""
    if path.startswith("//"):
        host, _, path = path[2:].partition("/")
    path = quote(path.removeprefix("/"), _RESERVED.replace("#", "").replace("?", ""))
    return _Parts("file", "", host.lower(), -1, _without_dots(f"/{path}"), "", "")


def _parse(text: str) -> _Parts:
    if not _SCHEME.match(text):
        if _DRIVE.fullmatch(text) or text.startswith(("/", "\\\\")):
            return _file_parts(text)
        raise _malformed(text)
    start = re.split("[?#]", text)[0]
    tail = text[len(start) :]
    scheme, _, rest = start.partition(":")
    if (scheme := scheme.lower()) in (*_NEED_A_HOST, "file"):
        rest = _BACKSLASH.sub(lambda found: found[1] or "/", rest)
    if scheme == "file" and (drive := _DRIVE.fullmatch(rest)):
        rest = f"///{drive[1]}"
    query, mark, fragment = _escaped(tail).partition("#")
    if scheme == "mailto":
        rest = f"//{rest}"
    if not rest.startswith("//"):
        if scheme in _NEED_A_HOST:
            raise _malformed(text)
        return _Parts(scheme, "", None, -1, _escaped(rest), query, mark + fragment)
    try:
        split = urlsplit(rest)
        host, port = split.hostname or "", split.port
    except ValueError:
        raise _malformed(text) from None
    host = f"[{host}]" if ":" in host else host
    if (host or scheme in _NEED_A_HOST) and not _HOST.fullmatch(host):
        raise _malformed(text)
    path = "" if scheme == "mailto" else _without_dots(_escaped(split.path))
    user = _escaped(split.netloc.rpartition("@")[0])
    port = _PORTS.get(scheme, -1) if port is None else port
    return _Parts(scheme, user, host, port, path, query, mark + fragment)


class Uri(Value, name="System.Uri"):
    """An address: from a text, a text and a `UriKind`, or a base and a relative address."""

    def __init__(self, first: Any, second: Any = "Absolute") -> None:
        if isinstance(first, Uri):
            first, second = first._joined(to_text(second).strip()), "Absolute"
        self._original, kind = to_text(first), as_member(second, _KINDS)
        text = self._original.strip()
        is_absolute = bool(_SCHEME.match(text) or _DRIVE.fullmatch(text))
        if kind == "Relative" and is_absolute:
            raise _malformed(text)
        self._parts = _parse(text) if is_absolute or kind == "Absolute" else None

    @staticmethod
    def try_create(first: Any, second: Any, result: Ref[Any]) -> bool:
        """Whether `Uri(first, second)` is an address. `result` gets it, or else None."""
        return try_parse(lambda text: Uri(text, second), first, result, None)

    @staticmethod
    def is_well_formed_uri_string(text: Any, kind: Any) -> bool:
        """Whether a text is an address in which nothing more needs escaping."""
        text, found = to_text(text), Ref[Any](None)
        if re.search(r'[\x00-\x20"<>\\^`{|}]|%(?![0-9a-fA-F]{2})', text):
            return False
        is_valid = Uri.try_create(text, kind, found)
        return is_valid and not (found.value._parts and not _SCHEME.match(text))

    @staticmethod
    def escape_data_string(text: Any) -> str:
        """The text with a code for all but letters, digits and `-._~`."""
        return quote(to_text(text), "", errors="replace")

    @staticmethod
    def escape_uri_string(text: Any) -> str:
        """Like `escape_data_string`, but the delimiters of an address stay."""
        return quote(to_text(text), _RESERVED, errors="replace")

    @staticmethod
    def unescape_data_string(text: Any) -> str:
        """The text with its codes replaced. A `+` stays."""
        return _unescaped(to_text(text))

    @property
    def _absolute(self) -> _Parts:
        if not self._parts:
            raise ScriptError("a relative address has no parts", INVALID_OPERATION)
        return self._parts

    def _joined(self, relative: str) -> str:
        """`urljoin` knows only some schemes, and drops empty segments."""
        base = self._absolute
        if _SCHEME.match(relative) or _DRIVE.fullmatch(relative):
            return relative
        if not relative:
            return self.absolute_uri
        if relative.startswith("//"):
            return f"{base.scheme}:{relative}"
        kept = {"#": "Query", "?": "Path", "/": "Authority"}
        if part := kept.get(relative[:1].replace("\\", "/")):
            return self.get_left_part(part) + relative
        return f"{self.get_left_part('Path').rpartition('/')[0]}/{relative}"

    def _key(self) -> Any:
        return self._parts._replace(user="", fragment="") if self._parts else str(self)

    def _for_bridge(self) -> tuple[str, tuple[Any, ...]]:
        return self._full_name, (
            self._original,
            "Absolute" if self._parts else "Relative",
        )

    def __str__(self) -> str:
        return (
            _unescaped(self.absolute_uri, f"{_RESERVED}%\\")
            if self._parts
            else self._original
        )

    original_string: str = reading(lambda self: self._original, "The text as given.")
    is_absolute_uri: bool = reading(
        lambda self: bool(self._parts), "Whether it has a scheme."
    )
    scheme: str = reading(lambda self: self._absolute.scheme, 'Such as "https".')
    user_info: str = reading(
        lambda self: self._absolute.user, "What is before the `@`."
    )
    host: str = reading(lambda self: self._absolute.host or "", "In lower case.")
    dns_safe_host: str = reading(
        lambda self: self.host.strip("[]"), "Without brackets."
    )
    port: int = reading(
        lambda self: self._absolute.port, "The scheme's own by default."
    )
    query: str = reading(lambda self: self._absolute.query, "With its `?`.")
    fragment: str = reading(lambda self: self._absolute.fragment, "With its `#`.")
    is_file: bool = reading(
        lambda self: self.scheme == "file", "Whether it is a file's."
    )
    is_unc: bool = reading(
        lambda self: self.is_file and bool(self.host), "A shared file?"
    )

    @property
    def is_default_port(self) -> bool:
        """Whether the port is the usual one of the scheme."""
        return self.port == _PORTS.get(self.scheme, -1)

    @property
    def is_loopback(self) -> bool:
        """Whether it is on this computer."""
        is_local = re.fullmatch(r"localhost|\[::1\]|127(\.\d+){3}", self.host)
        return bool(is_local) or (self.is_file and not self.host)

    @property
    def authority(self) -> str:
        """The host, with the port if that is not the usual one."""
        return self.host if self.is_default_port else f"{self.host}:{self.port}"

    @property
    def absolute_path(self) -> str:
        """The path, escaped."""
        path = self._absolute.path
        return path[1:] if self.is_file and _DRIVE.fullmatch(path) else path

    @property
    def path_and_query(self) -> str:
        """The path and the query, escaped."""
        return self.absolute_path + self.query

    @property
    def segments(self) -> list[str]:
        """The parts of the path, each with the slash that follows it."""
        return re.findall("[^/]*/|[^/]+", self._absolute.path)

    @property
    def local_path(self) -> str:
        """The path, unescaped. That of a drive or a share has backslashes."""
        path = _unescaped(f"//{self.host}" * self.is_unc + self.absolute_path)
        is_windows = self.is_file and (self.is_unc or not path.startswith("/"))
        return path.replace("/", "\\") if is_windows else path

    @property
    def absolute_uri(self) -> str:
        """The whole address, escaped."""
        return self.get_left_part("Query") + self.fragment

    def get_left_part(self, last: Any) -> str:
        """The address up to the end of its "Scheme", "Authority", "Path" or "Query"."""
        parts = self._absolute
        slashes = "" if parts.host is None or parts.scheme == "mailto" else "//"
        user = f"{parts.user}@" if parts.user else ""
        pieces = (
            f"{parts.scheme}:{slashes}",
            user + self.authority,
            parts.path,
            parts.query,
        )
        return "".join(pieces[: _PARTIALS[as_member(last, _PARTIALS)] + 1])

    def _shares_host(self, other: Uri) -> bool:
        return (self.scheme, self.authority) == (other.scheme, other.authority)

    def is_base_of(self, other: Any) -> bool:
        """Whether another address is in this one's folder, or below it."""
        full = Uri(self, as_instance(other, Uri).original_string)
        folder = self._absolute.path.rpartition("/")[0] + "/"
        return self._shares_host(full) and full._absolute.path.startswith(folder)

    def make_relative_uri(self, other: Any) -> Uri:
        """The address that leads from this one to another."""
        target = as_instance(other, Uri)
        if not self._shares_host(target):
            return target
        start, end = self._absolute.path, target._absolute.path
        shared = commonprefix([start, end]).rfind("/") + 1
        path = "../" * start.count("/", shared) + end[shared:] or "./"
        path = "" if start == end else path
        return Uri(path + target.query + target.fragment, "Relative")


def _marked(mark: str) -> Any:
    return lambda value: (text := to_text(value)) and mark + text.removeprefix(mark)


def _as_port(value: Any) -> int:
    if not -1 <= (port := as_integer(value)) < 2**16:
        raise ScriptError(f"there is no port {port}", OUT_OF_RANGE)
    return port


def _as_path(value: Any) -> str:
    path = _escaped(to_text(value).replace("\\", "/")) or "/"
    return path.replace("?", "%3F").replace("#", "%23")


class UriBuilder(Resource, name="System.UriBuilder"):
    """The parts of an address: of a whole one, or a scheme, host, port and path."""

    def __init__(
        self,
        first: Any = "localhost",
        host: Any = None,
        port: Any = -1,
        path: Any = "/",
    ) -> None:
        self.user_name = self.password = self.query = self.fragment = ""
        if host is not None:
            self.scheme, self.host, self.port, self.path = first, host, port, path
            return
        text = first.absolute_uri if isinstance(first, Uri) else to_text(first)
        whole = Uri(text if _SCHEME.match(text) else f"http://{text}")
        self.user_name, _, self.password = whole.user_info.partition(":")
        self.scheme, self.host, self.path = (
            whole.scheme,
            whole.host,
            whole.absolute_path,
        )
        self.port = -1 if text == "localhost" else whole.port
        self.query, self.fragment = whole.query, whole.fragment

    scheme = setting("scheme", lambda text: to_text(text).lower(), 'Such as "https".')
    user_name = setting("user_name", to_text, "The user.")
    password = setting("password", to_text, "The user's password.")
    host = setting("host", to_text, "The host.")
    port = setting("port", _as_port, "The port, or -1 for the usual one.")
    path = setting("path", _as_path, "The path, escaped.")
    query = setting("query", _marked("?"), "The query, with its `?`.")
    fragment = setting("fragment", _marked("#"), "The fragment, with its `#`.")
    uri: Uri = reading(lambda self: Uri(str(self)), "The address that the parts make.")

    def __str__(self) -> str:
        user = self.user_name + (self.password and f":{self.password}")
        port = "" if self.port < 0 else f":{self.port}"
        authority = f"{user and f'{user}@'}{self.host}{port}"
        path = self.path.removeprefix("/")
        return f"{self.scheme}://{authority}/{path}{self.query}{self.fragment}"
