"""The check that formatting has changed white space alone."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cache
from itertools import zip_longest

from transpiler.syntax import nodes as n
from transpiler.syntax.tokens import COMMENT, Token

_LAYOUT = {"span", "leading", "trailing", "closing", "blank_before", "comments"}


def spellings(text: str, tokens: list[Token]) -> list[object]:
    """Tokens and comments as written, less the margins of a comment's lines."""
    return [
        (
            [line.strip() for line in token.text.rstrip().split("\n")]
            if token.kind == COMMENT
            else text[token.start : token.end]
        )
        for token in tokens
    ]


def same_tree(one: n.Script, other: n.Script) -> bool:
    return all(a == b for a, b in zip_longest(_outline(one), _outline(other)))


def _outline(script: n.Script) -> Iterator[object]:
    """All of a tree but its layout, as a flat series."""
    pending: list[object] = [script]
    while pending:
        value = pending.pop()
        if isinstance(value, n.Node):
            cls: type = type(value)
            yield cls
            pending += [getattr(value, name) for name in _meaningful_fields(cls)]
        elif isinstance(value, list | tuple):
            yield len(value)
            pending += value
        else:
            yield type(value), value


@cache
def _meaningful_fields(cls: type) -> list[str]:
    return [each.name for each in fields(cls) if each.name not in _LAYOUT]
