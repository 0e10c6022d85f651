"""Laying out statements and declarations."""

from __future__ import annotations

from itertools import pairwise, takewhile

from transpiler.editor.formatter.concrete import (
    Brackets,
    Branch,
    Part,
    first_leaf,
    is_block,
    kind_of,
    last_leaf,
    node_of,
)
from transpiler.editor.formatter.expressions import ExpressionLayout
from transpiler.editor.formatter.layout import (
    BLANK,
    HARD,
    LINE,
    Doc,
    group,
    indent,
    is_broken,
)
from transpiler.editor.formatter.leaves import Leaf
from transpiler.editor.formatter.spacing import is_arity
from transpiler.syntax import nodes as n

_CONTROLLING = (n.If, *n.LOOPS)
_COMPOUND = (*_CONTROLLING, n.Switch, n.Try, n.FunctionDecl, n.ClassDecl)
_DECLARATIONS = (n.Function, n.FunctionDecl, n.ClassDecl, n.Member)


class ScriptLayout(ExpressionLayout):
    def script(self, parts: list[Part]) -> Doc:
        return [self._lines(parts), self.take_comments(self.leaves[-1])]

    def branch(self, branch: Branch, alone: bool) -> Doc:
        node, parts = branch.node, branch.parts
        if isinstance(node, _CONTROLLING):
            return self._control(branch)
        if isinstance(node, n.Case):
            return self._case(branch)
        if isinstance(node, n.VarDecl) and len(node.declarators) > 1:
            return self._declarators(branch)
        if isinstance(node, _DECLARATIONS) and kind_of(parts[0]) == "[":
            return [self.part(parts[0]), HARD, self.sequence(node, parts[1:])]
        return super().branch(branch, alone)

    def brackets(self, brackets: Brackets) -> Doc:
        if not _holds_lines(brackets):
            return super().brackets(brackets)
        return self.around(brackets, self._lines(brackets.parts), HARD)

    def _lines(self, parts: list[Part]) -> list[Doc]:
        """Statements or members. A declaration of several lines is set off by empty lines."""
        docs: list[Doc] = []
        was_apart = follows_label = False
        for part, *others in self._rows_of(parts):
            first = first_leaf(part)
            starts_paragraph = first.starts_paragraph
            if others or self._must_stay_on_line(part):
                doc = self._as_written(first, last_leaf([part, *others][-1]))
            else:
                doc = self.part(part)
            if kind_of(part) == ";" and not first.above:  # a stray one
                docs.append(doc)
                continue
            node = node_of(part)
            is_apart = isinstance(node, _DECLARATIONS) and is_broken(doc)
            is_apart &= not isinstance(node, n.Field)
            if docs:
                wants_blank = was_apart or (is_apart and not follows_label)
                docs.append(BLANK if starts_paragraph or wants_blank else HARD)
            docs.append(doc)
            was_apart, follows_label = is_apart, isinstance(node, n.Label)
        return docs

    # An acknowledged note must not be moved away from its comment. That covers a whole
    # statement, so only a line of several statements has to stay as it is.

    def _rows_of(self, parts: list[Part]) -> list[list[Part]]:
        rows: list[list[Part]] = []
        for part in parts:
            if rows and self._is_acknowledged_line(rows[-1][0], part):
                rows[-1].append(part)
            else:
                rows.append([part])
        return rows

    def _must_stay_on_line(self, part: Part) -> bool:
        node = node_of(part)
        if node is None or not self._is_acknowledged_line(part, part):
            return False
        return any(isinstance(x, n.Stmt) and x is not node for x in n.walk(node))

    def _is_acknowledged_line(self, first: Part, last: Part) -> bool:
        start, end = first_leaf(first), last_leaf(last)
        return start.is_acknowledged and not any(
            leaf.starts_line for leaf in self.leaves[start.place + 1 : end.place + 1]
        )

    def _as_written(self, first: Leaf, last: Leaf) -> Doc:
        docs = [first.doc()]
        for left, right in pairwise(self.leaves[first.place : last.place + 1]):
            docs += [" " * (left.token.end < right.token.start), right.doc()]
        return docs

    def _case(self, case: Branch) -> Doc:
        colon = next(k for k, part in enumerate(case.parts) if kind_of(part) == ":")
        head = self.sequence(case.node, case.parts[: colon + 1])
        body = case.parts[colon + 1 :]
        # Comments such as `// falls through` belong to the section that they are level with.
        following = self.leaves[case.last.place + 1]
        deeper = takewhile(lambda each: each[1] > case.first.column, following.above)
        closing = self.take_comments(following, len([*deeper]), keeps_blank=bool(body))
        if body and is_block(body[0]) and not self.follows_comment(body[0]):
            head, body = [head, " ", self.part(body[0])], body[1:]
        return [head, indent(HARD if body else [], self._lines(body), closing)]

    def _control(self, statement: Branch) -> Doc:
        """`if` and the loops: heads, each with the statement that it controls."""
        docs: list[Doc] = []
        head: list[Part] = []
        for part in statement.parts:
            if not isinstance(node_of(part), n.Stmt):
                head.append(part)
                continue
            docs.append(self._clause(statement.node, head, part))
            if part is not statement.parts[-1]:
                following = self.leaves[last_leaf(part).place + 1]
                is_cuddled = is_block(part) and not self.follows_comment(following)
                docs.append(" " if is_cuddled else HARD)
            head = []
        return [docs, self.sequence(statement.node, head)] if head else docs

    def _clause(self, owner: n.Node, head: list[Part], body: Part) -> Doc:
        first, node, end = first_leaf(body), node_of(body), kind_of(head[-1])
        opening, doc = self.sequence(owner, head), self.part(body)
        if first.kind == ";":  # an empty body, in 0.9.9
            return [opening, doc]
        if is_block(body) or (end == "else" and isinstance(node, n.If)):
            return [opening, " ", doc]
        # After a stray `;` the statement is still the body, and should look it.
        if first.starts_line or isinstance(node, _COMPOUND) or end == ";":
            return [opening, indent(HARD, doc)]
        return group(opening, indent(LINE, doc))

    def _declarators(self, declaration: Branch) -> Doc:
        keyword, *parts = declaration.parts
        rows: list[list[Part]] = []
        for part in parts:
            if isinstance(part, Branch):
                rows.append([])
            rows[-1].append(part)
        gap = HARD if first_leaf(rows[1][0]).starts_line else LINE
        first, *rest = (self.sequence(declaration.node, row) for row in rows)
        others: Doc = [[gap, doc] for doc in rest]
        return group(self.part(keyword), " ", indent(first, others))


def _holds_lines(brackets: Brackets) -> bool:
    if brackets.first.kind != "{" or is_arity(brackets):
        return False
    return isinstance(brackets.node, n.Block | n.ClassDecl | n.Switch)
