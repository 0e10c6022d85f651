"""Laying out what is in brackets: arguments, parameters, displays and heads."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import replace
from itertools import pairwise

from transpiler.editor.formatter.concrete import (
    Brackets,
    Branch,
    Part,
    first_leaf,
    kind_of,
    last_leaf,
    node_of,
)
from transpiler.editor.formatter.layout import (
    BLANK,
    HARD,
    LINE,
    SOFT,
    Doc,
    choice,
    group,
    indent,
    is_broken,
    opened,
    unbroken,
)
from transpiler.editor.formatter.leaves import Leaf
from transpiler.editor.formatter.spacing import is_arity
from transpiler.syntax import nodes as n

_DISPLAYS = (n.ListDisplay, n.SetDisplay, n.MapDisplay, n.TupleDisplay)
# Their braces have a space inside: `new { x = 1 }`, but `{1, 2}`.
_PADDED = (n.ObjectDisplay, n.New, n.With, n.ObjectPattern, n.Property, n.Arm)
_HUGGING = (*_DISPLAYS, n.ObjectDisplay, n.With, n.SwitchExpr, n.Block)
_TAKING_VALUES = (n.Call, n.New, n.ForEach, n.Try)
_AFTER_BLOCKS = frozenset({"else", "catch", "finally"})
_SHORT = 12  # characters that are not worth a line of their own
_ROW_ITEM = 20  # characters of a literal that still reads well beside others


class BracketLayout(ABC):
    def __init__(self, leaves: list[Leaf]) -> None:
        self.leaves = leaves

    @abstractmethod
    def sequence(self, owner: n.Node, parts: list[Part], *, alone: bool = False) -> Doc:
        """`alone` says that it starts a line and needs no indentation to go on."""

    def brackets(self, brackets: Brackets) -> Doc:
        owner, opener, closer = brackets.node, brackets.first, brackets.last
        items = _items(brackets)
        is_display = isinstance(owner, _DISPLAYS) or opener.kind == "{"
        if not items:
            return self.around(brackets, [], HARD)
        alone = len(items) == 1
        docs = [self.sequence(owner, item, alone=alone) for item in items]
        if is_display and not is_arity(brackets):
            return self._display(brackets, items, docs)
        inside = group(self._separated(items, docs, LINE))
        may_hug = isinstance(owner, _TAKING_VALUES) and self._may_hug(items, docs)
        plain = self.around(brackets, inside, SOFT)
        if not may_hug:
            return plain
        flat = [[doc, " "] for doc in docs[:-1]]
        end: Doc = HARD if _is_bare_lambda(items[-1][-1]) else []
        return choice([opener.doc(), *flat, opened(docs[-1]), end, closer.doc()], plain)

    def around(self, brackets: Brackets, inside: Doc, gap: Doc) -> Doc:
        """The brackets, with what is inside them indented if they are parted."""
        opener, closer = brackets.first, brackets.last
        closing = self.take_comments(closer, keeps_blank=bool(inside))
        if not (inside or closing or opener.ends_line):
            space = " " if opener.after else ""
            is_continued = self.leaves[closer.place + 1].kind in _AFTER_BLOCKS
            if opener.kind != "{" or not is_continued:
                return unbroken(opener.doc(), space, closer.doc())
        parts = [opener.doc(), indent(gap, inside, closing), gap, closer.doc()]
        width = self.width(opener.place + 1, closer.place)
        if width <= _SHORT:
            return unbroken(parts)
        is_one_token = closer.place == opener.place + 2
        return group(parts, room=width if is_one_token else 0)

    def take_comments(
        self, leaf: Leaf, count: int | None = None, *, keeps_blank: bool = True
    ) -> Doc:
        """The comments above a leaf, or the first few, as the end of what precedes it."""
        taken = [remark for remark, _ in leaf.above[:count]]
        if not taken:
            return []
        del leaf.above[:count]
        gap = BLANK if leaf.starts_paragraph and keeps_blank else HARD
        leaf.starts_paragraph = taken[-1].blank_after
        return [gap, *taken[:-1], replace(taken[-1], blank_after=False)]

    def width(self, start: int, end: int) -> int:
        """Of some tokens without spaces. It is exact only for a few."""
        return sum(
            len(x.text) for x in self.leaves[start : min(end, start + _SHORT + 1)]
        )

    def follows_comment(self, part: Part) -> bool:
        """Whether a comment makes it start a line."""
        first = first_leaf(part)
        return bool(first.above) or self.leaves[first.place - 1].ends_line

    def _display(
        self, brackets: Brackets, items: list[list[Part]], docs: list[Doc]
    ) -> Doc:
        """One item a line, but short literals in rows. An opened one stays open."""
        is_open = first_leaf(items[0][0]).starts_line or isinstance(
            brackets.node, n.SwitchExpr
        )
        if all(map(self._is_short_literal, items)):
            inside = self._rows(items, docs, is_open)
        else:
            inside = self._separated(items, docs, HARD if is_open else LINE)
        gap = LINE if isinstance(brackets.node, _PADDED) else SOFT
        return self.around(brackets, inside, HARD if is_open else gap)

    def _separated(self, items: list[list[Part]], docs: list[Doc], gap: Doc) -> Doc:
        parts = docs[:1]
        for (before, item), doc in zip(pairwise(items), docs[1:], strict=True):
            first = first_leaf(item[0])
            if first.kind == ";":
                parts.append(doc)
            elif kind_of(before[-1]) == "," and self.follows_comment(before[-1]):
                parts += [" ", doc]  # the comma starts the line
            else:
                parts += [BLANK if gap is HARD and first.starts_paragraph else gap, doc]
        return parts

    def _rows(self, items: list[list[Part]], docs: list[Doc], keeps_rows: bool) -> Doc:
        parts = docs[:1]
        for item, doc in zip(items[1:], docs[1:], strict=True):
            first = first_leaf(item[0])
            if keeps_rows and first.starts_line:
                parts += [BLANK if first.starts_paragraph else HARD, doc]
            else:
                parts.append(group(LINE, doc))
        return parts

    def _is_short_literal(self, item: list[Part]) -> bool:
        node = node_of(item[0])
        literal = node.operand if isinstance(node, n.Unary) else node
        return isinstance(literal, n.Literal) and len(literal.text) <= _ROW_ITEM

    def _may_hug(self, items: list[list[Part]], docs: list[Doc]) -> bool:
        """Whether the last argument may open on the line of the call."""
        *others, last = items
        if any(map(is_broken, docs[:-1])):
            return False
        closer = self.leaves[last_leaf(last[-1]).place + 1]
        if any(map(self.follows_comment, [*(item[0] for item in items), closer])):
            return False
        if others and type(node_of(others[-1][0])) is type(node_of(last[-1])):
            return False  # one of two lists would look more important
        is_call = isinstance(node_of(last[-1]), n.Call | n.New)
        if is_call and is_broken(docs[-1]):
            return True
        return hugs(last[-1]) or _is_bare_lambda(last[-1])


def hugs(part: Part) -> bool:
    """Whether it ends in brackets that open on its first line, as a block does."""
    if not isinstance(part, Branch):
        return kind_of(part) == "{"
    if isinstance(part.node, n.Function | n.Item):
        return hugs(part.parts[-1])
    is_initialised = isinstance(part.node, n.New) and part.last.kind == "}"
    return is_initialised or isinstance(part.node, _HUGGING)


def _is_bare_lambda(part: Part) -> bool:
    """Whether it is a lambda whose value goes on a line of its own when it is long."""
    return isinstance(node_of(part), n.Function) and not hugs(part)


def _items(brackets: Brackets) -> list[list[Part]]:
    """What is between the separators, each with the one after it."""
    is_clauses = isinstance(brackets.node, n.For)
    items: list[list[Part]] = [[]]
    for part in brackets.parts:
        items[-1].append(part)
        if (
            last_leaf(part).kind == ";"
            or isinstance(brackets.node, n.Property)
            or (kind_of(part) == "," and not is_clauses)
        ):
            items.append([])
    return items if items[-1] else items[:-1]
