"""Comments inside a statement: beside an operand, or beside a parameter."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.emit.core.emitter import Emitter
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n


def _line_end(
    e: Emitter, after: n.Node, end: int
) -> cst.ParenthesizedWhitespace | None:
    """A line break with the comments between a node and an offset, if there are any."""
    gap = after.span._replace(start=after.span.end, end=end)
    comments = e.comments.within(gap)
    beside = [each for each in comments[:1] if each.span.line == after.span.end_line]
    same_line, below = _lines(e, beside), _lines(e, comments)
    return _above(below, "  ".join(same_line)) if same_line or below else None


def between_operands(e: Emitter, node: n.Binary, code: Expr) -> Expr:
    """The code of an operation, with the comments that stand at its operator."""
    if not isinstance(code, cst.BooleanOperation | cst.BinaryOperation):
        return code
    # `x = x + 1` is to lose its operator.
    is_update = isinstance(e.facts.parent_of.get(node), n.Assign) and recognise.is_path(
        code.left
    )
    if is_update or not (
        e.comments.within(node.span) or _beside_inner_operand(e, node)
    ):
        return code
    left = code.left.with_changes(lpar=(), rpar=())
    is_chain = py.has_comments(code.left) and py.level(left) == py.level(code)
    # Black would join comments that follow operands, so each goes above its own.
    gap = node.span._replace(start=node.left.span.end, end=node.right.span.start)
    between = e.comments.within(gap)
    first = _lines(e, [x for x in between if x.span.line == node.left.span.end_line])
    second = _lines(e, [*between, *_beside_inner_operand(e, node)])
    if not (first or second or is_chain):
        return code
    if second:
        operator = code.operator.with_changes(whitespace_before=_above(second))
        code = code.with_changes(operator=operator)
    if is_chain:
        return code.with_changes(left=left, lpar=code.left.lpar, rpar=code.left.rpar)
    return py.with_comments(code, _above(first))


def _beside_inner_operand(e: Emitter, node: n.Binary) -> list[n.Comment]:
    """Those after an operation that is the left operand of another, on its last line."""
    outer = e.facts.parent_of.get(node)
    if not isinstance(outer, n.Binary) or outer.left is not node:
        return []
    gap = node.span._replace(start=node.span.end, end=outer.right.span.start)
    return [x for x in e.comments.within(gap) if x.span.line == node.span.end_line]


def _lines(e: Emitter, comments: Sequence[n.Comment]) -> list[str]:
    return [line for line in e.comments.lines(comments) if line]


def _above(lines: Sequence[str], remark: str = "") -> cst.ParenthesizedWhitespace:
    """A line break: a remark for the line that it ends, and comment lines after it."""
    space = cst.SimpleWhitespace("  " if remark else "")
    return cst.ParenthesizedWhitespace(
        cst.TrailingWhitespace(space, cst.Comment(remark) if remark else None),
        [cst.EmptyLine(comment=cst.Comment(line)) for line in lines],
    )


def beside_parameters(
    e: Emitter, function: n.Function, parameters: Sequence[cst.Param]
) -> list[cst.Param]:
    """`parameters` ends with those of the function."""
    own = function.parameters
    if not function.body or not own or len(own) > len(parameters) or own[-1].variadic:
        return list(parameters)
    last_line_end = e.unit.source.text.find("\n", own[-1].span.end)
    ends = [each.span.start for each in own[1:]]
    spaces = [_line_end(e, each, end) for each, end in zip(own, ends, strict=False)]
    if not any(spaces):
        return list(parameters)
    spaces.append(_line_end(e, own[-1], min(last_line_end, function.body.span.start)))
    extra = len(parameters) - len(own)
    return [
        *parameters[:extra],
        *(
            (
                each.with_changes(comma=cst.Comma(whitespace_after=space))
                if space
                else each
            )
            for each, space in zip(parameters[extra:], spaces, strict=True)
        ),
    ]
