"""Comments inside a statement: beside an operand, or beside a parameter."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.emit.core.emitter import Emitter
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n


def _line_end(
    e: Emitter, after: n.Node, end: int
) -> cst.ParenthesizedWhitespace | None:
    """A line break with the comments between a node and an offset, if there are any."""
    gap = after.span._replace(start=after.span.end, end=end)
    comments = e.comments.within(gap)
    beside = [each for each in comments[:1] if each.span.line == after.span.end_line]
    same_line = [line for line in e.comments.lines(beside) if line]
    below = [line for line in e.comments.lines(comments) if line]
    if not (same_line or below):
        return None
    remark = cst.Comment("  ".join(same_line)) if same_line else None
    return cst.ParenthesizedWhitespace(
        cst.TrailingWhitespace(cst.SimpleWhitespace("  " if remark else ""), remark),
        [cst.EmptyLine(comment=cst.Comment(line)) for line in below],
    )


def between_operands(e: Emitter, node: n.Binary, code: Expr) -> Expr:
    """The code of an operation, with the comments that stand at its operator."""
    if not isinstance(code, cst.BooleanOperation | cst.BinaryOperation):
        return code
    # `x = x + 1` is to lose its operator.
    is_update = isinstance(e.facts.parent_of.get(node), n.Assign) and py.is_path(
        code.left
    )
    if is_update or not e.comments.within(node.span):
        return code
    space = _line_end(e, node.left, node.right.span.start)
    left = code.left
    bare = left.with_changes(lpar=(), rpar=())
    is_chain = py.has_comments(left) and py.level(bare) == py.level(code)
    if not (space or is_chain):
        return code
    operator = (
        code.operator.with_changes(whitespace_before=space) if space else code.operator
    )
    return py.with_comments(
        code.with_changes(left=bare if is_chain else left, operator=operator)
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
