"""What the text between quotes stands for."""

import re
from collections.abc import Sequence

ESCAPE = r"""\\(?:[\\'"0abfnrtv]|[xX][0-9a-fA-F]{2}|[uU][0-9a-fA-F]{4})"""

_SURROGATE_PAIR = r"\\[uU][dD][89abAB][0-9a-fA-F]{2}\\[uU][dD][c-fC-F][0-9a-fA-F]{2}"
_ESCAPES = re.compile(f"{_SURROGATE_PAIR}|{ESCAPE}")
_DOUBLED_QUOTES = {"'": re.compile("''"), '"': re.compile('""')}
_LETTERS = dict(zip("\\'\"0abfnrtv", "\\'\"\0\a\b\f\n\r\t\v", strict=True))


def unescape(text: str) -> str:
    return _ESCAPES.sub(_character, text)


def unquote(literal: str) -> str:
    """The value of a string, blob or template literal, given with prefix and quotes."""
    first, escapes = _contents(literal)
    return escapes.sub(_character, literal[first:-1])


def unquote_with_origin(literal: str, origin: Sequence[int]) -> tuple[str, list[int]]:
    """As `unquote`, with the entry of `origin` for each character left and for the end."""
    position, escapes = _contents(literal)
    kept: list[int] = []
    for escape in escapes.finditer(literal, position, len(literal) - 1):
        kept += origin[position : escape.start() + 1]
        position = escape.end()
    kept += origin[position : len(literal)]
    return unquote(literal), kept


def _contents(literal: str) -> tuple[int, re.Pattern[str]]:
    """Where the contents start, and what stands for one character in them."""
    quote = literal[-1]
    first = literal.index(quote) + 1
    return first, _DOUBLED_QUOTES[quote] if "@" in literal[:first] else _ESCAPES


def _character(match: re.Match[str]) -> str:
    escape = match[0]
    if len(escape) == 2:
        return _LETTERS[escape[1]]
    if len(escape) <= 6:
        return chr(int(escape[2:], 16))
    return bytes.fromhex(escape[2:6] + escape[8:]).decode("utf-16-be")
