"""Where each name is written. The tree has spans for nodes, but not for their names."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from transpiler.editor.server.documents import Place
from transpiler.syntax import nodes as n
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import FIXED_KINDS, NAME

_SELF_NAMED = (n.Parameter, n.ClassDecl, n.Member, n.FieldValue, n.Label, n.TypeOf)


class Mention(NamedTuple):
    span: n.Span
    name: str
    node: n.Node
    part: int  # which of the node's names it is


class Mentions:
    def __init__(self, text: str, tree: n.Script) -> None:
        self._text = text
        self._line_starts = [0, *(end.end() for end in re.finditer("\n", text))]
        # Of two at one place, as in `new { x }`, the inner node says more.
        found = {x.span.start: x for node in n.walk(tree) for x in self.of(node)}
        self.all = [found[start] for start in sorted(found)]

    def at(self, place: Place) -> Mention | None:
        """The name that a cursor is in or directly after."""
        after = bisect_right(self.all, place, key=lambda x: Place(*x.span[2:4]))
        return next(
            (x for x in self.all[after - 1 : after] if place <= x.span[4:]), None
        )

    def of(self, node: n.Node) -> Iterator[Mention]:
        names = _names_in(node)
        if not names:
            return
        start, end = node.span[:2]
        if isinstance(node, n.Attribute):
            start = max(start, end - len(node.name) - 1)
            start += self._text[start] != "$"
        for annotation in getattr(node, "annotations", ()):
            start = annotation.span.end
        part = 0
        for token in scan(self._text, FIXED_KINDS, start):
            if token.end > end or part == len(names):
                return
            is_name = token.text == names[part].partition("{")[0]
            if is_name or (token.kind != NAME and token.kind == _keyword_of(node)):
                yield Mention(
                    self._span(token.start, token.end), names[part], node, part
                )
                part += 1

    def _span(self, start: int, end: int) -> n.Span:
        line = bisect_right(self._line_starts, start)
        margin = self._line_starts[line - 1] - 1
        return n.Span(start, end, line, start - margin, line, end - margin)


def _keyword_of(node: n.Node) -> str:
    """What a member that has no name of its own goes by."""
    if isinstance(node, n.Constructor):
        return "constructor"
    return "property" if isinstance(node, n.Property) and node.name == "[]" else ""


def _names_in(node: n.Node) -> Sequence[str]:
    match node:
        case n.ClassDecl(parent=str(parent)):
            return node.name, parent
        case n.Name() | n.Attribute() | n.Item():
            return [node.name] if node.name else []
        case n.FunctionDecl():
            return [node.function.name]
        case n.Path():
            return node.parts
        case n.New() | n.Import():
            return node.path
        case n.TypePattern() | n.ObjectPattern():
            return [node.type_name] if node.type_name else []
        case n.Goto():
            return [node.label]
    return [node.name] if isinstance(node, _SELF_NAMED) else []
