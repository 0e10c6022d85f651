"""Laying text out within a width, after Wadler's "A prettier printer".

A document says where lines may break. A group that fits is printed on one line;
otherwise each of its own gaps becomes a line end.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

INDENT = 4


@dataclass(frozen=True, slots=True)
class Gap:
    flat: str | None  # what it is on one line; None if it always ends the line
    blank: bool = False


@dataclass(frozen=True, slots=True)
class Remark:
    """A comment that ends its line. It takes up no width."""

    text: str
    own_line: bool = False
    blank_after: bool = False
    continues: bool = False  # it stands under a comment that follows code
    hangs: bool = False  # its later lines are relative to the indentation


@dataclass(frozen=True, slots=True)
class Indent:
    parts: list[Doc]
    broken: bool  # whether it holds a line end, however wide the page is


@dataclass(frozen=True, slots=True)
class Group:
    parts: list[Doc]
    broken: bool
    room: int = 0  # breaking is of no use unless an indented line has this much


@dataclass(frozen=True, slots=True)
class Choice:
    """`plain` on one line, else `hugging` if its first line fits, else `plain`."""

    hugging: list[Doc]
    plain: list[Doc]
    broken: bool


Doc: TypeAlias = "str | Gap | Remark | Indent | Group | Choice | list[Doc]"

SOFT, LINE, HARD, BLANK = Gap(""), Gap(" "), Gap(None), Gap(None, blank=True)
_NO_ROOM = 1 << 30


def indent(*docs: Doc) -> Doc:
    above, parts, after = _peeled(docs)
    return [Indent([*above, *parts], bool(above) or _breaks(parts)), *after]


def group(*docs: Doc, room: int = 0) -> Doc:
    above, parts, after = _peeled(docs)
    return [*above, Group(parts, _breaks(parts), room), *after]


def unbroken(*docs: Doc) -> Doc:
    """On one line even if that is too long, unless it holds a line end."""
    return group(*docs, room=_NO_ROOM)


def choice(hugging: Doc, plain: Doc) -> Doc:
    above, parts, after = _peeled([plain])
    return [*above, Choice(_peeled([hugging])[1], parts, _breaks(parts)), *after]


def opened(doc: Doc) -> Doc:
    """The same, with its last group broken, if that one is worth breaking."""
    parts = list(_flattened([doc]))
    for place, part in reversed(list(enumerate(parts))):
        if isinstance(part, Choice):
            parts[place] = part.hugging
            break
        if isinstance(part, Group):
            parts[place] = replace(part, broken=part.broken or not part.room)
            break
    return parts


def is_broken(doc: Doc) -> bool:
    """Whether it takes several lines at any width, not counting comments around it."""
    return _breaks(_peeled([doc])[1])


def _flattened(docs: Iterable[Doc]) -> Iterator[Doc]:
    pending = [iter(docs)]
    while pending:
        for doc in pending[-1]:
            if isinstance(doc, list):
                pending.append(iter(doc))
                break
            yield doc
        else:
            pending.pop()


def _peeled(docs: Iterable[Doc]) -> tuple[list[Doc], list[Doc], list[Doc]]:
    """The comments before, the code, and the comments after: those break no group."""
    parts = list(_flattened(docs))
    start, end = 0, len(parts)
    while start < end and _is_remark(parts[start], own_line=True):
        start += 1
    while start < end and _is_remark(parts[end - 1], own_line=False):
        end -= 1
    return parts[:start], parts[start:end], parts[end:]


def _is_remark(doc: Doc, *, own_line: bool) -> bool:
    return isinstance(doc, Remark) and doc.own_line == own_line


def _breaks(parts: Iterable[Doc]) -> bool:
    for part in parts:
        match part:
            case str():
                pass
            case Remark() | Gap(flat=None):
                return True
            case Group(broken=True) | Indent(broken=True) | Choice(broken=True):
                return True
    return False
