"""Cutting a script down to the little that shows a fault."""

import time

from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import parse

_PLAIN_VALUES = ("0", "1", "true", "[]")


def _edits(text, dialect):
    """Each as start, end and new text. They never lengthen, and the largest come first."""
    tree, _ = parse(Source("script.add", text), dialect)
    edits = []
    for node in n.walk(tree):
        start, end = node.span.start, node.span.end
        is_value = isinstance(node, n.Expr)
        inner = [
            text[each.span.start : each.span.end]
            for each in n.walk(node)
            if isinstance(each, n.Expr if is_value else n.Stmt)
        ]
        options = [*_PLAIN_VALUES, *inner[:8]] if is_value else ["", *inner[:6]]
        if isinstance(node, n.Block):
            options.append(text[start + 1 : end - 1])
        edits += [(start, end, new) for new in options if len(new) < end - start]
    return sorted(edits, key=lambda edit: (edit[2] != "", edit[0] - edit[1]))


def reduce(text, still_fails, dialect, seconds):
    """A text that still fails, and that no single edit makes smaller if time allows."""
    tried, deadline = set(), time.process_time() + seconds
    while True:
        before, made = text, []
        for start, end, new in _edits(before, dialect):
            if time.process_time() > deadline or any(
                start < their_end and their_start < end
                for their_start, their_end, _ in made
            ):
                continue
            candidate = before
            for first, last, replacement in sorted(
                [*made, (start, end, new)], reverse=True
            ):
                candidate = candidate[:first] + replacement + candidate[last:]
            if candidate not in tried and still_fails(candidate):
                text = candidate
                made.append((start, end, new))
            tried.add(candidate)
        if not made:
            break
    compact = "\n".join(line.strip() for line in text.split("\n") if line.strip())
    return compact if still_fails(compact) else text
