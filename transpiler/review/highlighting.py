"""Colouring both languages with Pygments."""

import re
from collections.abc import Iterator
from functools import cache

from pygments.lexer import Lexer
from pygments.token import (
    Comment,
    Error,
    Keyword,
    Name,
    Number,
    Operator,
    String,
    Text,
    _TokenType,
)

from transpiler.syntax import tokens
from transpiler.syntax.lexer import scan

# Pieces of text, each after its CSS class: ["k", "if", "", " (x)"].
Line = list[str]

_TOKEN_TYPES = {
    **dict.fromkeys(tokens.KEYWORDS, Keyword),
    **dict.fromkeys(tokens.OPERATORS, Operator),
    **dict.fromkeys((tokens.STRING, tokens.TEMPLATE, tokens.BLOB), String),
    **dict.fromkeys((tokens.NUMBER, tokens.DATE), Number),
    tokens.TYPE: Keyword.Type,
    tokens.NAME: Name,
    tokens.COMMENT: Comment,
}
_TAB = 4
_DECLARED = {"function": Name.Function, "class": Name.Class, "record": Name.Class}
_CLASSES = {
    Keyword: "k",
    Operator.Word: "k",
    Keyword.Type: "t",
    Name.Builtin: "t",
    Name.Exception: "t",
    Name.Decorator: "t",
    Name.Function: "d",
    Name.Class: "d",
    String: "s",
    String.Doc: "c",
    String.Interpol: "t",
    Number: "m",
    Comment: "c",
}
# These would make a line look other than it is: controls, and changes of direction.
_INVISIBLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class AddyScriptLexer(Lexer):
    """Pygments tokens from the translator's own scanner, so that the two agree."""

    name = "AddyScript"
    aliases = ["addyscript"]
    filenames = ["*.add"]

    def get_tokens_unprocessed(
        self, text: str
    ) -> Iterator[tuple[int, _TokenType, str]]:
        position, previous = 0, ""
        for token in scan(text, tokens.FIXED_KINDS):
            if position < token.start:
                yield position, Text.Whitespace, text[position : token.start]
            kind = _TOKEN_TYPES.get(token.kind, Error)
            if kind is Name:
                kind = _DECLARED.get(previous, Name)
            if token.kind != tokens.END:
                yield token.start, kind, text[token.start : token.end]
            position, previous = token.end, token.kind


def highlight(text: str, lexer: Lexer) -> list[Line]:
    """The lines of a text. They stay plain text, which the page never reads as HTML."""
    lines: list[Line] = [[]]
    column = 0
    for _, kind, value in lexer.get_tokens_unprocessed(text):
        style = _class_of(kind)
        value = _INVISIBLE.sub(lambda match: ascii(match[0])[1:-1], value)
        for number, piece in enumerate(value.split("\n")):
            if number:
                lines.append([])
                column = 0
            # A browser measures tabs from the hanging indent, which undoes them.
            piece = (" " * (column % _TAB) + piece).expandtabs(_TAB)[column % _TAB :]
            column += len(piece)
            line = lines[-1]
            if line and line[-2] == style:
                line[-1] += piece
            elif piece:
                line += style, piece
    return lines if lines[-1] else lines[:-1]


@cache
def _class_of(kind: _TokenType | None) -> str:
    return "" if kind is None else _CLASSES.get(kind) or _class_of(kind.parent)
