"""What is written just before the cursor, read from tokens so that any text will do."""

from __future__ import annotations

from transpiler.editor.server.documents import Document, Place
from transpiler.syntax import tokens as t
from transpiler.syntax.parser import tokenise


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
