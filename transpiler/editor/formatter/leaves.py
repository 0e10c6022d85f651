"""Tokens with their comments. A comment always stays between the same two tokens."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from transpiler.editor.formatter.layout import INDENT, Doc, Remark
from transpiler.syntax.tokens import CLOSERS, COMMENT, END, Token

# In `f(a /* why */, b)` the comment is about `a`.
_LOOKING_BACK = CLOSERS | {",", ";", ".", "?.", END}
_ACKNOWLEDGEMENT = "addy2py:"


@dataclass(eq=False, slots=True)
class Leaf:
    token: Token
    text: str
    place: int  # among the leaves
    column: int = 0  # the indentation of the line on which it stood
    starts_line: bool = False
    starts_paragraph: bool = False  # an empty line is above it and its comments
    # A comment such as `// addy2py: ignore D104` is about the line on which it stood.
    is_acknowledged: bool = False
    above: list[tuple[Remark, int]] = field(default_factory=list)  # with their columns
    before: list[str] = field(default_factory=list)  # on its line
    after: list[str | Remark] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.token.kind

    @property
    def ends_line(self) -> bool:
        """Whether a comment after it does."""
        return bool(self.after) and isinstance(self.after[-1], Remark)

    def doc(self) -> Doc:
        if not (self.above or self.before or self.after):
            return self.text
        above = [remark for remark, _ in self.above]
        return [*above, *self.before, self.text, *self.after]


def leaves_of(text: str, tokens: Iterable[Token]) -> list[Leaf]:
    leaves: list[Leaf] = []
    comments: list[Token] = []
    for token in tokens:
        if token.kind == COMMENT:
            comments.append(token)
            continue
        leaf = Leaf(token, text[token.start : token.end], len(leaves))
        _Between(text, leaves[-1] if leaves else None, leaf).share_out(comments)
        leaves.append(leaf)
        comments = []
    if _ACKNOWLEDGEMENT in text.lower():
        _mark_acknowledged(leaves)
    return leaves


def _mark_acknowledged(leaves: list[Leaf]) -> None:
    starts = [leaf.place for leaf in leaves if leaf.starts_line]
    for start, end in pairwise([0, *starts, len(leaves)]):
        comments = [
            each.text if isinstance(each, Remark) else each
            for leaf in leaves[start:end]
            for each in (
                *(remark for remark, _ in leaf.above),
                *leaf.before,
                *leaf.after,
            )
        ]
        if any(_ACKNOWLEDGEMENT in comment.lower() for comment in comments):
            for leaf in leaves[start:end]:
                leaf.is_acknowledged = True


class _Between:
    """The stretch of text between two tokens."""

    def __init__(self, text: str, previous: Leaf | None, leaf: Leaf) -> None:
        self._text = text
        self._previous = previous
        self._leaf = leaf

    def share_out(self, comments: list[Token]) -> None:
        previous, leaf = self._previous, self._leaf
        first, *rows = self._rows([*comments, leaf.token])
        leaf.starts_line = bool(rows)
        if rows:
            leaf.column = self._column([*rows[-1], leaf.token][0])
        elif previous:
            leaf.column = previous.column
        if not comments:
            leaf.starts_paragraph = len(rows) > 1
            return
        if leaf.kind == END and (rows or [first])[-1]:
            rows.append([])  # the text lacks its last line end
        if previous is None:
            rows.insert(0, first)
        elif not rows:
            if leaf.kind in _LOOKING_BACK:
                previous.after += [" ", self._joined(first)]
                return
            rows = [first]
        elif first:
            previous.after.append(Remark(self._joined(first)))
            while len(rows) > 1 and self._continues(first[0], rows[0]):
                previous.after.append(Remark(self._joined(rows.pop(0)), continues=True))
        self._lead(rows)

    def _rows(self, tokens: list[Token]) -> list[list[Token]]:
        """The comments on each line, from the previous token's to this one's."""
        rows: list[list[Token]] = [[]]
        end = self._previous.token.end if self._previous else 0
        for token in tokens:
            line_ends = min(self._text.count("\n", end, token.start), 2)
            rows += [[] for _ in range(line_ends)]
            if token.kind == COMMENT:
                rows[-1].append(token)
            end = token.end
        return rows

    def _lead(self, rows: list[list[Token]]) -> None:
        leaf = self._leaf
        *lines, own = rows
        leaf.starts_paragraph = bool(lines) and not lines[0]
        for place, row in enumerate(lines):
            if row:
                blank_after = lines[place + 1 : place + 2] == [[]]
                leaf.above.append(self._own_line(row, blank_after))
        if own:
            leaf.before += [self._joined(own), " "]

    def _own_line(self, row: list[Token], blank_after: bool) -> tuple[Remark, int]:
        """A comment of several lines moves as a whole, if none is left of its start."""
        column = self._column(row[0])
        first, *rest = self._joined(row).split("\n")
        margins = [_margin(line) for line in rest]
        hangs = all(margin >= column for margin, text in margins if text)
        if hangs:
            rest = [text and " " * (margin - column) + text for margin, text in margins]
        text = "\n".join([first, *rest])
        return Remark(text, True, blank_after, hangs=hangs), column

    def _continues(self, comment: Token, row: list[Token]) -> bool:
        return (
            bool(row)
            and comment.text[:2] == row[0].text[:2] == "//"
            and self._column(comment) == self._column(row[0])
        )

    def _column(self, token: Token) -> int:
        start = self._text.rfind("\n", 0, token.start) + 1
        return len(self._text[start : token.start].expandtabs(INDENT))

    @staticmethod
    def _joined(comments: list[Token]) -> str:
        lines = (
            " ".join(comment.text for comment in comments).rstrip(" \t\n").split("\n")
        )
        return "\n".join(line.rstrip(" \t") for line in lines)


def _margin(line: str) -> tuple[int, str]:
    """The width of a line's indentation, and the rest of it."""
    text = line.lstrip(" \t")
    return len(line[: len(line) - len(text)].expandtabs(INDENT)), text
