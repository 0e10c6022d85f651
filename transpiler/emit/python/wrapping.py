"""Choosing where a long string breaks into lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Chunk(NamedTuple):
    """Text that stays on one line."""

    width: int
    awkwardness: float  # of a break after it: 0 is natural, 1 is a last resort


def line_ends(chunks: Sequence[Chunk], room: int) -> list[int]:
    """Where each line ends: as few lines as fit, of even length, broken at natural places."""
    # For each prefix: its cost, its last line's start.
    best: list[tuple[float, int]] = [(0, 0)]
    for end in range(1, len(chunks) + 1):
        options: list[tuple[float, int]] = []
        width = 0
        penalty = chunks[end - 1].awkwardness if end < len(chunks) else 0
        for start in reversed(range(end)):
            width += chunks[start].width
            if width > room and options:
                break
            slack = max(room - width, 0) / room
            options.append((best[start][0] + 2 + slack**2 + penalty, start))
        best.append(min(options))
    ends = [len(chunks)]
    while start := best[ends[-1]][1]:
        ends.append(start)
    return ends[::-1]
