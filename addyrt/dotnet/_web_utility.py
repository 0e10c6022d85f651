"""`WebUtility` and `HttpUtility`: escaping text for HTML and for forms."""

from __future__ import annotations

import re
from html.entities import name2codepoint
from typing import Any
from urllib.parse import quote_plus, unquote_plus

from addyrt._text import to_text
from addyrt.dotnet._encoding import Encoding

__all__ = ["HttpUtility", "WebUtility"]

_NAMED = {"<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;"}
_UNSAFE = re.compile("[<>&\"'\xa0-\xff\U00010000-\U0010ffff]")
_ENTITY = re.compile(r"&(?:#([0-9]{1,10})|#[xX]([0-9a-fA-F]{1,8})|(\w+));")
# `html.unescape` follows HTML 5, which has more names and needs no semicolon.
_CODES = name2codepoint | {"apos": ord("'")}


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    code = (
        _CODES.get(name, -1)
        if name
        else int(decimal or hexadecimal, 10 if decimal else 16)
    )
    is_valid = 0 <= code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF
    return chr(code) if is_valid else entity[0]


def _form_encoded(data: bytes) -> str:
    return quote_plus(data, "!*()").replace("~", "%7E")


class WebUtility:
    """Escaping text for a web page or a query."""

    @staticmethod
    def html_encode(text: Any) -> str:
        """The text with markup, quotes and Latin-1's own letters as entities."""
        return _UNSAFE.sub(
            lambda char: _NAMED.get(char[0]) or f"&#{ord(char[0])};", to_text(text)
        )

    @staticmethod
    def html_decode(text: Any) -> str:
        """The text with the entities of HTML 4 replaced. Others stay as they are."""
        return _ENTITY.sub(_character, to_text(text))

    @staticmethod
    def url_encode(text: Any) -> str:
        """The text as a form sends it, with `+` for a space."""
        return _form_encoded(to_text(text).encode(errors="replace"))

    @staticmethod
    def url_decode(text: Any) -> str:
        """The inverse of `url_encode`."""
        return unquote_plus(to_text(text))


class HttpUtility(WebUtility):
    """`WebUtility` under its older name, in which a form can have any encoding."""

    @staticmethod
    def url_encode(text: Any, encoding: Any = None) -> str:
        """The text as a form sends it, with `+` for a space and lower-case codes."""
        encoded = _form_encoded(bytes((encoding or Encoding.UTF8).get_bytes(text)))
        return re.sub("%..", lambda code: code[0].lower(), encoded)

    @staticmethod
    def url_decode(text: Any, encoding: Any = None) -> str:
        """The inverse of `url_encode`."""
        codec = (encoding or Encoding.UTF8).web_name
        return unquote_plus(to_text(text), codec)
