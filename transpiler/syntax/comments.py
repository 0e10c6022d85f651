"""Attaches each comment to the node it describes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import groupby

from transpiler.syntax import nodes as n
from transpiler.syntax.tokens import Token

_ANCHORS = (
    n.Stmt,
    n.Member,
    n.Accessor,
    n.Case,
    n.Arm,
    n.Item,
    n.Entry,
    n.FieldValue,
    n.Declarator,
)
_STATEMENT_LISTS = (n.Block, n.Case)


def has_blank_before(text: str, start: int) -> bool:
    """Whether an empty line parts the text at an offset from earlier text."""
    first = start
    while first and text[first - 1].isspace():
        first -= 1
    return first > 0 and text.count("\n", first, start) > 1


def make_comment(text: str, span: n.Span, spelling: str) -> n.Comment:
    after = span.end
    while after < len(text) and text[after].isspace():
        after += 1
    blank_after = after < len(text) and text.count("\n", span.end, after) > 1
    return n.Comment(span, spelling, has_blank_before(text, span.start), blank_after)


class CommentAttacher:
    """Visits only the nodes that hold a comment, and places it among their children."""

    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens

    def attach(self, root: n.Block, comments: list[n.Comment]) -> None:
        pending: list[tuple[n.Node, list[n.Comment]]] = [(root, comments)]
        while pending:
            parent, inside = pending.pop()
            children = _disjoint_children(parent)
            for index, group in _by_next_child(children, inside):
                before = children[index - 1] if index else None
                after = children[index] if index < len(children) else None
                held = []
                for comment in group:
                    if before and comment.span.start < before.span.end:
                        held.append(comment)
                    else:
                        self._place(comment, parent, before, after)
                # Holes have tokens of their own, so their comments stay unattached.
                if before and held and not isinstance(before, n.Template):
                    pending.append((before, held))

    def _place(
        self,
        comment: n.Comment,
        parent: n.Node,
        before: n.Node | None,
        after: n.Node | None,
    ) -> None:
        following = bisect_left(self._tokens, comment.span.end, key=lambda t: t.start)
        next_token = self._tokens[following]
        if isinstance(parent, n.Function) and parent.is_expression and not parent.name:
            return  # the body of this lambda is an expression, not a statement
        # In `f(a, /* why */ b)` the comment is about `b`.
        is_prefix = (
            after
            and after.span.start == next_token.start
            and (after.span.line == comment.span.end_line)
        )
        if (
            not is_prefix
            and isinstance(before, _ANCHORS)
            and self._follows(comment, before, following)
        ):
            _add_trailing(comment, before, parent)
        elif isinstance(before, n.Annotation) and isinstance(parent, _ANCHORS):
            _add(comment, parent, "leading")
        elif isinstance(after, _ANCHORS) and next_token.kind != ")":
            _add_leading(comment, after, parent)
        elif after is None and isinstance(parent, n.Block | n.ClassDecl | n.Switch):
            _add(comment, parent, "closing")

    def _follows(self, comment: n.Comment, node: n.Node, following: int) -> bool:
        """Whether the comment is on the node's last line, with at most a separator between."""
        if node.span.end_line != comment.span.line:
            return False
        last = self._tokens[following - 1]
        if last.end > node.span.end and last.kind in (",", ";"):
            last = self._tokens[following - 2]
        return last.end <= node.span.end


def _disjoint_children(parent: n.Node) -> list[n.Node]:
    """The children in source order, without any that lie inside another."""
    children: list[n.Node] = []
    for child in sorted(n.children(parent), key=lambda each: each.span):
        if not children or child.span.start >= children[-1].span.end:
            children.append(child)
    return children


def _by_next_child(
    children: list[n.Node], comments: list[n.Comment]
) -> Iterable[tuple[int, Iterable[n.Comment]]]:
    starts = [child.span.start for child in children]
    return groupby(comments, lambda comment: bisect_right(starts, comment.span.start))


def _add_leading(comment: n.Comment, node: n.Node, parent: n.Node) -> None:
    if isinstance(node, n.Block) and not isinstance(parent, _STATEMENT_LISTS):
        if not node.body:
            _add(comment, node, "closing")
            return
        node = node.body[0]
    if not node.leading:
        node.blank_before = comment.blank_before
    _add(comment, node, "leading")


def _add_trailing(comment: n.Comment, node: n.Node, parent: n.Node) -> None:
    if isinstance(node, n.Block) and not isinstance(parent, _STATEMENT_LISTS):
        _add(comment, node, "closing")
        return
    while inner := _last_part(node):
        node = inner
    _add(comment, node, "trailing")


def _last_part(node: n.Node) -> n.Node | None:
    """The part that ends a node, if a comment after the node is really about that part."""
    last: n.Node | None = None
    match node:
        case n.If():
            last = node
            while isinstance(last, n.If):
                last = last.otherwise or last.then
        case n.For() | n.ForEach() | n.While():
            last = node.body
        case n.Case(body=[*_, statement]):
            return statement
        case n.VarDecl(declarators=[*_, declarator]) if (
            declarator.span.line > node.span.line
        ):
            return declarator
    return None if isinstance(last, n.Block) else last


def _add(comment: n.Comment, node: n.Node, place: str) -> None:
    comments = getattr(node, place) or []
    comments.insert(
        bisect_left(comments, comment.span, key=lambda each: each.span), comment
    )
    setattr(node, place, comments)
