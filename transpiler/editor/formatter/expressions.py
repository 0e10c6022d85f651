"""Laying out expressions, and anything else that is a plain row of parts."""

from __future__ import annotations

from itertools import pairwise

from transpiler.editor.formatter.brackets import BracketLayout, hugs
from transpiler.editor.formatter.concrete import (
    Brackets,
    Branch,
    Part,
    first_leaf,
    is_block,
    kind_of,
    node_of,
)
from transpiler.editor.formatter.layout import (
    INDENT,
    LINE,
    SOFT,
    Doc,
    choice,
    group,
    indent,
    is_broken,
    opened,
)
from transpiler.editor.formatter.leaves import Leaf
from transpiler.editor.formatter.spacing import is_spaced
from transpiler.syntax import nodes as n
from transpiler.syntax.expressions import LOGIC, RANKS

_POSTFIX = (n.Call, n.Attribute, n.Index, n.Slice)
# A line that starts with one of these is no continuation of the line above.
_LEVEL_WITH_HEAD = frozenset({"{", ",", "catch", "finally"})


class ExpressionLayout(BracketLayout):
    def part(self, part: Part, *, alone: bool = False) -> Doc:
        if isinstance(part, Leaf):
            return part.doc()
        if isinstance(part, Brackets):
            return self.brackets(part)
        return self.branch(part, alone)

    def branch(self, branch: Branch, alone: bool) -> Doc:
        node, parts = branch.node, branch.parts
        if isinstance(node, _POSTFIX):
            return self._postfix(branch)
        if _operator_rank(branch):
            return self._operators(branch, alone)
        if isinstance(node, n.Conditional):
            return self._conditional(branch)
        return self.sequence(node, parts)

    def sequence(self, owner: n.Node, parts: list[Part], *, alone: bool = False) -> Doc:
        docs = [self.part(parts[0], alone=alone)]
        for place in range(1, len(parts)):
            left, right = parts[place - 1 : place + 1]
            is_parted = self.follows_comment(right)
            if kind_of(left) == "=>" and not is_block(right):
                rest = self.sequence(owner, parts[place:], alone=True)
                below = group(indent(LINE, rest))
                may_hug = hugs(right) and not is_parted
                return [docs, choice([" ", opened(rest)], below) if may_hug else below]
            if is_parted and first_leaf(right).kind not in _LEVEL_WITH_HEAD:
                return [docs, indent(self.sequence(owner, parts[place:]))]
            docs += [" " * is_spaced(owner, left, right), self.part(right)]
        return docs

    def _operators(self, branch: Branch, alone: bool) -> Doc:
        """Conditions get a line each. Sums fill their lines, or keep the author's."""
        rank, links = _operator_rank(branch), []
        first: Part = branch
        while isinstance(first, Branch) and _operator_rank(first) == rank:
            first, *link = first.parts
            links.append(link)
        docs: list[Doc] = []
        head = self.part(first)
        for link in reversed(links):
            *operator, operand = link
            if self.follows_comment(operand):  # so the operator must end the line above
                docs += [" ", self.sequence(branch.node, operator), LINE]
                docs.append(self.part(operand))
                continue
            doc = self.sequence(branch.node, link)
            if len(links) == 1 and hugs(operand) and is_broken(doc):
                return [head, " ", doc]
            if rank == LOGIC or any(first_leaf(x).starts_line for x in link):
                docs += [LINE, doc]
            else:
                docs.append(group(LINE, doc))
        return group(head, docs if alone else indent(docs))

    def _conditional(self, branch: Branch) -> Doc:
        """`a ? b : c ? d : e` is a table, with a line for each outcome."""
        rows: list[list[Part]] = [[]]
        rest: Part = branch
        while isinstance(rest, Branch) and isinstance(rest.node, n.Conditional):
            *outcome, colon, rest = rest.parts
            rows[-1] += outcome
            rows.append([colon])
        rows[-1].append(rest)
        if len(rows) == 2:
            rows[:1] = rows[0][:1], rows[0][1:]
        head, *tail = (self.sequence(branch.node, row) for row in rows)
        return group(head, indent([[LINE, doc] for doc in tail]))

    def _postfix(self, branch: Branch) -> Doc:
        """A long chain of method calls gets a line for each."""
        links = _links(branch)
        docs = [self._link(link) for link in links]
        starts = [first_leaf(link[0][1]) for link in links[1:]]
        has_comment = any(map(self.follows_comment, starts))
        if not (has_comment or _is_pipeline(links)):
            return docs
        head, *tail = docs
        is_short = self.width(branch.first.place, starts[0].place) <= INDENT
        if is_short and not has_comment and len(tail) > 1:
            head = [head, tail.pop(0)]
        stacked = group(head, indent([[SOFT, doc] for doc in tail]))
        if has_comment or is_broken(docs[:-1]):
            return stacked
        return choice(docs, stacked)

    def _link(self, link: _Link) -> Doc:
        docs = [self.part(link[0][1])]
        for (_, left), (owner, right) in pairwise(link):
            doc = [" " * is_spaced(owner, left, right), self.part(right)]
            docs.append(indent(doc) if self.follows_comment(right) else doc)
        return docs


_Link = list[tuple[n.Node, Part]]  # parts, each with the node that it belongs to


def _links(branch: Branch) -> list[_Link]:
    """`a.b.c(x).d[0].e()` as `a.b`, `.c(x)`, `.d[0]` and `.e()`."""
    flat: _Link = []
    part: Part = branch
    while isinstance(part, Branch) and isinstance(part.node, _POSTFIX):
        flat += [(part.node, each) for each in reversed(part.parts[1:])]
        part = part.parts[0]
    flat.reverse()
    links = [[(branch.node, part)]]
    for place, pair in enumerate(flat):
        if kind_of(pair[1]) in (".", "?."):
            neighbours = flat[max(place - 1, 0) : place] + flat[place + 2 : place + 3]
            if any(isinstance(owner, n.Call) for owner, _ in neighbours):
                links.append([])
        links[-1].append(pair)
    return links


def _is_pipeline(links: list[_Link]) -> bool:
    calls = [x for link in links[1:] for x, _ in link if isinstance(x, n.Call)]
    has_lambda = any(isinstance(a.value, n.Lambda) for x in calls for a in x.args)
    was_stacked = any(first_leaf(link[0][1]).starts_line for link in links[1:])
    return len(calls) >= (2 if has_lambda or was_stacked else 3)


def _operator_rank(branch: Branch) -> int:
    """0 unless it is two operands around an operator."""
    node = node_of(branch)
    if not isinstance(node, n.Binary | n.Is | n.LogicPattern) or len(branch.parts) < 3:
        return 0
    operator = kind_of(branch.parts[1])
    return LOGIC if operator in ("??", "and", "or") else RANKS.get(operator, 0)
