"""Three-way merging of a module's edits with its new translation, line by line.

The published libraries do not serve: merge3 is under the GPL, and the others work on
characters or hide conflicts.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

# Lines that belong to no block: blank ones, comments and the module's imports.
_INERT = re.compile(r"\s*(#.*)?$|(import|from) [^(\\]*$")


class Conflict(NamedTuple):
    line: int  # where it starts in the edited text
    edited: list[str]
    generated: list[str]


class Merge(NamedTuple):
    text: str  # with the edited side of each conflict
    conflicts: list[Conflict]


class _Hunk(NamedTuple):
    """Lines that take the place of the base's from `start` up to `end`."""

    start: int
    end: int
    lines: list[str]
    is_edit: bool


def merge(base: str, edited: str, generated: str) -> Merge:
    """Combine two texts that were both made from `base`."""
    old = split_lines(base)
    hunks = [*_hunks(old, edited, True), *_hunks(old, generated, False)]
    merged: list[str] = []
    conflicts = []
    done = growth = 0  # in the base; and how much longer the edited text is so far
    for group in _groups(old, sorted(hunks)):
        start, end = group[0].start, max(hunk.end for hunk in group)
        edits = [hunk for hunk in group if hunk.is_edit]
        updates = [hunk for hunk in group if not hunk.is_edit]
        ours, theirs = (_applied(old, side, start, end) for side in (edits, updates))
        lines = ours if edits else theirs
        if edits and updates and ours != theirs:
            if start == end and (_is_inert(ours) or _is_inert(theirs)):
                lines = _both(ours, theirs, at_top=start == 0)
            else:
                conflicts.append(Conflict(start + growth + 1, ours, theirs))
        merged += old[done:start] + lines
        done, growth = end, growth + len(ours) - (end - start)
    return Merge("".join(merged + old[done:]), conflicts)


def split_lines(text: str) -> list[str]:
    """Lines that each end in a line feed. `splitlines` would also split at a form feed."""
    return [f"{line}\n" for line in text.removesuffix("\n").split("\n")] if text else []


def _hunks(old: list[str], text: str, is_edit: bool) -> list[_Hunk]:
    new = split_lines(text)
    found = [
        _Hunk(start, end, new[first:last], is_edit)
        for tag, start, end, first, last in SequenceMatcher(
            None, old, new
        ).get_opcodes()
        if tag != "equal"
    ]
    limits = [*(hunk.start for hunk in found[1:]), len(old)]
    return [_slid(old, hunk, limit) for hunk, limit in zip(found, limits, strict=False)]


def _slid(old: list[str], hunk: _Hunk, limit: int) -> _Hunk:
    """Move an insertion or a deletion as far down as gives the same text.

    The same change on both sides is then in one place, and is not made twice.
    """
    start, end, lines, _ = hunk
    if start == end:
        while end < limit and lines[0] == old[end]:
            start, end, lines = start + 1, end + 1, [*lines[1:], lines[0]]
    elif not lines:
        while end < limit and old[start] == old[end]:
            start, end = start + 1, end + 1
    return hunk._replace(start=start, end=end, lines=lines)


def _groups(old: list[str], hunks: list[_Hunk]) -> Iterator[list[_Hunk]]:
    """Runs of hunks that cannot be applied independently."""
    group: list[_Hunk] = []
    for hunk in hunks:
        if group and not any(_collide(old, earlier, hunk) for earlier in group):
            yield group
            group = []
        group.append(hunk)
    if group:
        yield group


def _collide(old: list[str], first: _Hunk, second: _Hunk) -> bool:
    if first.end != second.start:
        return first.end > second.start
    if first.start == second.end:
        return True  # two insertions at one place
    # Next to a line that came, went or moved sideways, a line may be in another block.
    return not (_keeps_blocks(old, first) or _keeps_blocks(old, second))


def _keeps_blocks(old: list[str], hunk: _Hunk) -> bool:
    replaced = old[hunk.start : hunk.end]
    is_reworded = list(map(_indent, replaced)) == list(map(_indent, hunk.lines))
    return is_reworded or _is_inert(replaced + hunk.lines)


def _indent(line: str) -> str:
    return line.removesuffix(line.lstrip())


def _is_inert(lines: list[str]) -> bool:
    return all(map(_INERT.match, lines))


def _both(ours: list[str], theirs: list[str], *, at_top: bool) -> list[str]:
    """Two insertions at one place. A comment stays above the line that it is about."""
    if _is_inert(ours) and _is_inert(theirs):
        theirs = [line for line in theirs if line not in ours or not line.strip()]
    is_heading = at_top and ours[0].startswith("#")
    return theirs + ours if _is_inert(ours) and not is_heading else ours + theirs


def _applied(old: list[str], hunks: Sequence[_Hunk], start: int, end: int) -> list[str]:
    lines: list[str] = []
    for hunk in hunks:
        lines += old[start : hunk.start] + hunk.lines
        start = hunk.end
    return lines + old[start:end]
