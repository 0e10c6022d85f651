"""What is written just before the cursor, read from tokens so that any text will do."""

from __future__ import annotations

from typing import NamedTuple

from transpiler.editor.server.documents import Document, Place
from transpiler.syntax import tokens as t
from transpiler.syntax.parser import tokenise


class Typed(NamedTuple):
    previous: str  # the kind of the token before it all, or ""
    qualifier: list[str]  # the `A::B::`
    word: str  # as far as the cursor


def name_being_typed(document: Document, place: Place, dialect: str) -> Typed | None:
    """None where no name can be: in a comment or a literal, or between two colons."""
    tokens = tokens_before(document, place, dialect)
    if tokens is None:
        return None
    word = ""
    if tokens and tokens[-1].end == document.offset(place):
        if tokens[-1].kind == t.NAME or tokens[-1].is_reserved_word:
            word = tokens.pop().text
        elif tokens[-1].kind in (t.NUMBER, t.STRING, t.INVALID, ":"):
            return None
    qualifier: list[str] = []
    while len(tokens) > 1 and tokens[-1].kind == "::":
        qualifier.insert(0, tokens[-2].text)
        del tokens[-2:]
    return Typed(tokens[-1].kind if tokens else "", qualifier, word)


def tokens_before(
    document: Document, place: Place, dialect: str
) -> list[t.Token] | None:
    """Without comments, and only those of its hole if it is in one. None in a comment.

    A string that the cursor is in is the last, as an INVALID token.
    """
    return _tokens(document.text[: document.offset(place)], 0, dialect)


def _tokens(text: str, start: int, dialect: str) -> list[t.Token] | None:
    *tokens, _ = tokenise(text, dialect, start)
    if tokens and tokens[-1].end == len(text):
        last = tokens[-1]
        is_closed_comment = last.text.startswith("/*") and last.text.endswith("*/", 2)
        if last.kind == t.COMMENT and not is_closed_comment:
            return None
        is_template = last.kind == t.INVALID and last.text.startswith("$")
        if is_template and (hole := _open_hole(last.text)):
            return _tokens(text, last.start + hole, dialect)
    return [token for token in tokens if token.kind != t.COMMENT]


def _open_hole(template: str) -> int | None:
    """Where the expression of the hole starts, if an unfinished template ends in one."""
    starts: list[int] = []
    place = 0
    while place < len(template):
        if not starts and template.startswith("{{", place):
            place += 1
        elif template[place] == "{":
            starts.append(place + 1)
        elif template[place] == "}" and starts:
            starts.pop()
        place += 1
    return starts[0] if starts else None


def place_of(text: str, offset: int) -> Place:
    return Place(text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))
