"""Layouts of text that always fail, which is easy to miss in the Python."""

from __future__ import annotations

from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import notes
from transpiler.library.formats import FormatItem, parse_pattern
from transpiler.syntax import nodes as n

_ITEM_FIX = "give an item a width or a format, not both, and no `:` within the format"


def _malformed_templates(s: Survey) -> None:
    for hole in s.nodes(n.Hole):
        if hole.malformed is not None:
            message = f"`{hole.malformed}` is not a valid layout, so this always raises"
            s.warn(notes.CERTAIN_FAULT, hole, message, _ITEM_FIX)


def _malformed_patterns(s: Survey) -> None:
    for call, args in s.functions("print", "println", "format"):
        pattern = s.type_of(args[0]).constant if len(args) > 1 else None
        if not isinstance(pattern, str) or s.is_legacy(call):
            continue
        if (parts := parse_pattern(pattern)) is None:
            message = "this pattern is malformed, so the call always raises"
            s.warn(notes.CERTAIN_FAULT, args[0], message, _ITEM_FIX)
        elif not any(item.spread or item.name for item in call.args):
            last = max((p.index for p in parts if isinstance(p, FormatItem)), default=0)
            if last + 1 >= len(args):
                message = f"`{{{last}}}` has no argument, so the call always raises"
                s.warn(notes.CERTAIN_FAULT, args[0], message, "add the argument")


CHECKS: list[Check] = [
    _malformed_templates,
    _malformed_patterns,
]
