"""The syntax tree with its tokens put back.

The tree drops parentheses and spells shorthand out, so printing it would not give the
script again. Here each node only claims the tokens within its span, and all are kept.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

from transpiler.editor.formatter.leaves import Leaf
from transpiler.syntax import nodes as n
from transpiler.syntax.tokens import CLOSERS, OPENERS


@dataclass(eq=False, slots=True)
class Branch:
    node: n.Node
    parts: list[Part]
    first: Leaf
    last: Leaf


@dataclass(eq=False, slots=True)
class Brackets:
    node: n.Node  # the innermost around them
    parts: list[Part]  # between them
    first: Leaf
    last: Leaf


Part: TypeAlias = "Leaf | Branch | Brackets"


def first_leaf(part: Part) -> Leaf:
    return part if isinstance(part, Leaf) else part.first


def last_leaf(part: Part) -> Leaf:
    return part if isinstance(part, Leaf) else part.last


def kind_of(part: Part) -> str:
    """The kind of a token, or of an opening bracket. A branch has none."""
    return "" if isinstance(part, Branch) else first_leaf(part).kind


def node_of(part: Part) -> n.Node | None:
    return part.node if isinstance(part, Branch) else None


def is_block(part: Part) -> bool:
    return isinstance(node_of(part), n.Block) and first_leaf(part).kind == "{"


def concrete_parts(script: n.Script, leaves: list[Leaf]) -> list[Part]:
    """The statements of a script that has no syntax error."""
    return _Builder(script, leaves).parts(script.block, 0, len(leaves) - 1)


class _Builder:
    def __init__(self, script: n.Script, leaves: list[Leaf]) -> None:
        self._leaves = leaves
        self._closers: dict[int, int] = {}
        enclosing = self._match_brackets()
        starts = {x.token.start: x.place for x in leaves if x.kind not in CLOSERS}
        ends = {x.token.end: x.place for x in leaves[:-1] if x.kind not in OPENERS}
        # Of several nodes with the same tokens, the innermost stands for all.
        claims: dict[int, dict[int, n.Node]] = defaultdict(dict)
        for node in n.walk(script.block):
            first, last = starts.get(node.span.start), ends.get(node.span.end)
            if first is None or last is None or node is script.block:
                continue
            if first <= last and enclosing[first] == enclosing[last]:
                claims[first][last] = node
        self._claims = {first: sorted(each.items()) for first, each in claims.items()}

    def _match_brackets(self) -> list[int]:
        """For each leaf, the place of the bracket that it is inside."""
        enclosing, open_places = [], [-1]
        for leaf in self._leaves:
            if leaf.kind in CLOSERS:
                self._closers[open_places.pop()] = leaf.place
            enclosing.append(open_places[-1])
            if leaf.kind in OPENERS:
                open_places.append(leaf.place)
        return enclosing

    def parts(self, owner: n.Node, place: int, end: int) -> list[Part]:
        parts = []
        while place < end:
            parts.append(self._part(owner, place, end))
            place = last_leaf(parts[-1]).place + 1
        return parts

    def _part(self, owner: n.Node, place: int, end: int) -> Part:
        leaf, claims = self._leaves[place], self._claims.get(place)
        while claims:
            last, node = claims.pop()
            if last < end:
                parts = self.parts(node, place, last + 1)
                return Branch(node, parts, leaf, self._leaves[last])
        if leaf.kind not in OPENERS:
            return leaf
        last = self._closers[place]
        parts = self.parts(owner, place + 1, last)
        return Brackets(owner, parts, leaf, self._leaves[last])
