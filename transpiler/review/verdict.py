"""The result of verifying one script."""

from collections.abc import Collection
from dataclasses import dataclass
from difflib import Differ
from enum import Enum
from itertools import islice, zip_longest
from os.path import commonprefix
from typing import NamedTuple

_CONTEXT = 2
_WINDOW = 40  # lines that are matched up after the first difference
_SHOWN = 10
_WIDTH = 160


class Outcome(Enum):
    """Worst first."""

    DIFFERENT = "different"
    UNCHECKED = "unchecked"
    SAME = "same"


class DiffLine(NamedTuple):
    sign: str  # "-" if only expected, "+" if only from the Python, " " if in both
    text: str


class FileDifference(NamedTuple):
    path: str  # in the scratch directory, with slashes
    reason: str
    diff: tuple[DiffLine, ...] = ()


@dataclass(frozen=True)
class Verdict:
    """On one run, or on a script: then it is that of its worst run."""

    outcome: Outcome
    reason: str
    line: int | None = None  # the first line of output that differs
    diff: tuple[DiffLine, ...] = ()
    errors: str = ""  # the last lines of the Python's standard error
    files: tuple[FileDifference, ...] = ()
    label: str = ""  # of the run's input
    runs: tuple["Verdict", ...] = ()  # of a script


class UncheckedError(Exception):
    """Something cannot be checked, for the reason given."""


def worst(outcomes: Collection[Outcome]) -> Outcome | None:
    return next((outcome for outcome in Outcome if outcome in outcomes), None)


def first_difference(expected: str, actual: str) -> tuple[int, tuple[DiffLine, ...]]:
    """The number of the first line at which two unequal texts differ, and an excerpt."""
    old, new = _lines(expected), _lines(actual)
    first, pair = next(
        (index, pair)
        for index, pair in enumerate(zip_longest(old, new, fillvalue=""))
        if pair[0] != pair[1]
    )
    # A long line is cut so that the difference stays in sight.
    column = len(commonprefix(pair))
    start = 0 if column < _WIDTH - 20 else column - _WIDTH // 2
    old_part, new_part = (
        [_shown(line, start) for line in lines[first : first + _WINDOW]]
        for lines in (old, new)
    )
    before = old[max(0, first - _CONTEXT) : first]
    changes = (line for line in Differ().compare(old_part, new_part) if line[0] != "?")
    shown = [DiffLine(line[0], line[2:]) for line in islice(changes, _SHOWN)]
    if new_part and all(line.sign == "-" for line in shown):
        shown[_SHOWN // 2 :] = [DiffLine("+", x) for x in new_part[: _SHOWN // 2]]
    elif old_part and all(line.sign == "+" for line in shown):
        shown[_SHOWN // 2 :] = [DiffLine("-", x) for x in old_part[: _SHOWN // 2]]
    while len(shown) > _CONTEXT and all(x.sign == " " for x in shown[-_CONTEXT - 1 :]):
        shown.pop()
    return first + 1, (*(DiffLine(" ", _shown(x, 0)) for x in before), *shown)


def printable(text: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _lines(text: str) -> list[str]:
    *ended, rest = text.split("\n")
    return [f"{line}\n" for line in ended] + ([rest] if rest else [])


def _shown(line: str, start: int) -> str:
    """A line in which what cannot be seen is spelt out."""
    text = line.removesuffix("\n")
    shown = ("..." if start else "") + printable(text[start : start + _WIDTH])
    if len(text) > start + _WIDTH:
        return f"{shown}..."
    if not line.endswith("\n"):
        return f"{shown}[no line end]"
    return f"{shown}[line end]" if shown.endswith(" ") else shown
