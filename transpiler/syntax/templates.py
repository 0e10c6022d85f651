"""Interpolated strings. Holes are parsed from the unescaped text but located in the file."""

import re
from bisect import bisect_left
from typing import NoReturn

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.escapes import unquote_with_origin
from transpiler.syntax.lexer import scan
from transpiler.syntax.literals import LiteralParser
from transpiler.syntax.tokens import CLOSERS, COMMENT, END, OPENERS, Token

_BRACES = re.compile(r"\{\{|\}\}|[{}]")
_WIDTH = re.compile(r",\s*([+-]?[0-9]{1,9})\s*")
_HOLE_FIX = "end the hole with '}', or write '{{' for a literal brace"


class TemplateParser(LiteralParser):
    def template(self) -> n.Template:
        token = self.token
        text, origin = unquote_with_origin(
            token.text, token.origin or range(token.start, token.end + 1)
        )
        template = n.Template(self.span_of(token), [])
        pieces: list[str] = []
        position = 0
        while brace := _BRACES.search(text, position):
            pieces.append(text[position : brace.start()])
            position = brace.end()
            if brace[0] == "{":
                hole, position = self._hole(text, origin, position)
                template.parts += ["".join(pieces), hole]
                pieces.clear()
            else:
                pieces.append(brace[0][0])
                template.stray_brace |= brace[0] == "}"
        template.parts.append("".join(pieces) + text[position:])
        template.parts = [part for part in template.parts if part != ""]
        self.advance()
        return template

    def _hole(self, text: str, origin: list[int], start: int) -> tuple[n.Hole, int]:
        """The hole whose expression is at `start`, and the position after it."""
        tokens, comments = self._hole_tokens(text, origin, start)
        outside = self.tokens, self.index, self.token, self.end
        self.tokens, self.index, self.token = tokens, 0, tokens[0]
        try:
            if self.token.kind in ("}", END):
                self.unexpected("an expression", "fill the hole, or double its braces")
            value = self.inner_expression()
            value_end = bisect_left(origin, self.token.start)
            closing = text.find("}", value_end)
            if closing < 0:
                self._unclosed_hole(origin[start - 1], origin[-1])
            if self.token.kind not in ("}", ",", ":"):
                self.unexpected("'}'", _HOLE_FIX)
            self.comments += [
                each for each in comments if each.start < self.token.start
            ]
        finally:
            self.tokens, self.index, self.token, self.end = outside
        hole = n.Hole(self.span_between(origin[start - 1], origin[closing + 1]), value)
        _set_layout(hole, text[value_end:closing])
        return hole, closing + 1

    def _unclosed_hole(self, start: int, end: int) -> NoReturn:
        span = self.span_between(start, end)
        self.fail(codes.BAD_TOKEN, span, "this hole is never closed", _HOLE_FIX)

    def _hole_tokens(
        self, text: str, origin: list[int], start: int
    ) -> tuple[list[Token], list[Token]]:
        """Tokens and comments, at least as far as the expression goes."""
        tokens: list[Token] = []
        comments: list[Token] = []
        depth = conditionals = 0
        has_bar = False  # then a comma may part the parameters of a lambda
        for token in scan(text, self.kinds, start):
            token.origin = origin[token.start : token.end + 1]
            token.start, token.end = token.origin[0], token.origin[-1]
            kind = token.kind
            (comments if kind == COMMENT else tokens).append(token)
            depth += (kind in OPENERS) - (kind in CLOSERS)
            if depth == 0:
                conditionals += (kind == "?") - (kind == ":")
                has_bar |= kind == "|"
            is_width = kind == "," and depth == 0 and not has_bar
            if depth < 0 or conditionals < 0 or is_width:
                tokens.append(Token(END, "", token.end, token.end, ()))
                break
        return tokens, comments


def _set_layout(hole: n.Hole, layout: str) -> None:
    """Read what follows the value as `format` does: one comma wins over a colon."""
    if width := _WIDTH.fullmatch(layout):
        hole.width = int(width[1])
    elif layout.startswith(":") and layout.count(":") == 1 and layout.count(",") != 1:
        hole.format = layout[1:] or None
    elif layout:
        hole.malformed = layout
