"""Lining up a script with its Python.

The Python stays in its order. Where the translation has moved a statement, as into
`main()`, the script's lines move with it. Each line of either appears exactly once.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from transpiler.program import LineLink

Row = tuple[int, int]  # a line of the script and one of the Python; 0 for none
_COMMENT_STARTS = ("//", "/*", "*", "#")


class _Piece(NamedTuple):
    lead: range  # comments and the like, above the statement
    body: range  # from the statement's first line


def align(
    script: Sequence[str], python: Sequence[str], links: Sequence[LineLink]
) -> list[Row]:
    anchors: dict[int, int] = {}  # a statement's first line -> that of its Python
    taken: set[int] = set()
    for link in links:
        left, right = link.script[0], link.python[0]
        if 0 < left <= len(script) and left not in anchors and right not in taken:
            anchors[left] = right
            taken.add(right)
    script_top, lefts = _cut(script, anchors, (link.script[1] for link in links))
    python_top, rights = _cut(python, taken, (link.python[1] for link in links))
    rows = _paired(script_top, python_top)
    for left, right in anchors.items():
        rows += reversed(_paired(lefts[left].lead[::-1], rights[right].lead[::-1]))
        rows += _paired(lefts[left].body, rights[right].body)
    return rows


def _paired(left: range, right: range) -> list[Row]:
    return list(zip_longest(left, right, fillvalue=0))


def _cut(
    lines: Sequence[str], anchors: Iterable[int], statement_ends: Iterable[int]
) -> tuple[range, dict[int, _Piece]]:
    """The heading of a file, and the piece around each anchor."""
    starts, ends = sorted(anchors), sorted(statement_ends)
    tops = []
    for previous, start in zip([0, *starts], starts, strict=False):
        below = bisect_left(ends, start)
        if not previous:
            top = start
        elif below and ends[below - 1] >= previous:
            top = ends[below - 1] + 1
        else:  # the first statement of a block
            top = start
            while top - 1 > previous and _is_comment_or_blank(lines[top - 2]):
                top -= 1
        tops.append(top)
    tops.append(len(lines) + 1)
    pieces = {
        start: _Piece(range(top, start), range(start, following))
        for start, top, following in zip(starts, tops, tops[1:], strict=False)
    }
    return range(1, tops[0]), pieces


def _is_comment_or_blank(line: str) -> bool:
    return not line.strip() or line.lstrip().startswith(_COMMENT_STARTS)
