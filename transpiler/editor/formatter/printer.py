"""From a document to lines of text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from transpiler.editor.formatter.layout import (
    INDENT,
    Choice,
    Doc,
    Gap,
    Group,
    Indent,
    Remark,
)

_Task = tuple[Doc, int, bool]  # with its indentation, and whether it is on one line


def render(doc: Doc, width: int) -> str:
    lines = _Printer(width).lines_of(doc)
    for run in _commented_runs(lines):
        _align(run, width)
    return "".join(f"{line.code}{line.comment}\n" for line in lines)


@dataclass(slots=True)
class _Line:
    code: str
    indent: int = 0
    comment: str = ""  # after the code


class _Printer:
    def __init__(self, width: int) -> None:
        self._width = width
        self._lines: list[_Line] = []
        self._tasks: list[_Task] = []
        self._column = 0
        # A line is begun only when it gets text, so that line ends never add up.
        self._next_indent: int | None = 0
        self._wants_blank = False

    def lines_of(self, doc: Doc) -> list[_Line]:
        tasks = self._tasks
        tasks.append((doc, 0, False))
        while tasks:
            doc, depth, is_flat = tasks.pop()
            match doc:
                case str():
                    self._write(doc, depth)
                case Gap(flat=str(text)) if is_flat and self._next_indent is None:
                    self._write(text, depth)
                case Gap():
                    self._end_line(depth, doc.blank)
                case list():
                    tasks += [(part, depth, is_flat) for part in reversed(doc)]
                case Indent():
                    tasks.append((doc.parts, depth + INDENT, is_flat))
                case Group():
                    is_flat = not doc.broken and (is_flat or self._stays(doc, depth))
                    tasks.append((doc.parts, depth, is_flat))
                case Choice():
                    tasks.append(self._choose(doc, depth, is_flat))
                case Remark():
                    self._remark(doc, depth)
        return self._lines

    def _stays(self, group: Group, depth: int) -> bool:
        is_futile = group.room and depth + INDENT + group.room > self._width
        return bool(is_futile) or self._fits(group.parts, depth)

    def _choose(self, choice: Choice, depth: int, is_flat: bool) -> _Task:
        if not choice.broken and (is_flat or self._fits(choice.plain, depth)):
            return choice.plain, depth, True
        fits = self._fits(choice.hugging, depth)
        return choice.hugging if fits else choice.plain, depth, False

    def _fits(self, parts: list[Doc], depth: int) -> bool:
        """Whether they fit unbroken, with what follows up to its first gap."""
        room = self._width - (self._column if self._next_indent is None else depth)
        pending: list[tuple[Doc, bool]] = [(parts, True)]
        following = reversed(self._tasks)
        is_own = True
        while room >= 0:
            if not pending:
                if (task := next(following, None)) is None:
                    return True
                pending.append((task[0], task[2]))
                is_own = False
            doc, is_flat = pending.pop()
            match doc:
                case str():
                    if "\n" in doc:
                        return doc.index("\n") <= room
                    room -= len(doc)
                case Gap(flat=str(text)) if is_flat:
                    room -= len(text)
                case Gap() | Remark():
                    return True
                case list():
                    pending += [(part, is_flat) for part in reversed(doc)]
                case Indent():
                    pending.append((doc.parts, is_flat))
                case Group():
                    may_stay = is_flat or is_own or doc.room > self._width
                    pending.append((doc.parts, may_stay and not doc.broken))
                case Choice(broken=True):
                    pending.append((doc.hugging, is_flat))
                case Choice():
                    pending.append((doc.plain, is_flat or is_own))
        return False

    def _end_line(self, depth: int, blank: bool = False) -> None:
        self._next_indent = depth
        self._wants_blank |= blank

    def _write(self, text: str, depth: int) -> None:
        if self._next_indent is not None:
            if not text.strip():
                return
            if self._wants_blank and self._lines:
                self._lines.append(_Line(""))
            self._lines.append(_Line(" " * depth, depth))
            self._column, self._next_indent, self._wants_blank = depth, None, False
        self._lines[-1].code += text
        last_line = text.rfind("\n") + 1
        self._column = len(text) - last_line + (0 if last_line else self._column)

    def _remark(self, remark: Remark, depth: int) -> None:
        if remark.own_line:
            if self._next_indent is None:
                self._lines[-1].code = self._lines[-1].code.rstrip(" ")
            self._end_line(depth)
            first, *rest = remark.text.split("\n")
            margin = " " * depth if remark.hangs else ""
            later = (line and margin + line for line in rest)
            self._write("\n".join([first, *later]), depth)
        elif remark.continues:
            self._lines.append(_Line("", self._lines[-1].indent, remark.text))
        else:
            self._lines[-1].comment = remark.text
        self._end_line(depth, remark.blank_after)


def _commented_runs(lines: list[_Line]) -> Iterator[list[_Line]]:
    """Neighbouring lines of one depth that all end in a comment."""
    run: list[_Line] = []
    for line in [*lines, _Line("")]:
        if run and not (line.comment and line.indent == run[0].indent):
            yield run
            run = []
        if line.comment:
            run.append(line)


def _align(run: list[_Line], width: int) -> None:
    """Start the comments in one column, if that pushes none of them off the page."""
    lengths = [len(line.code.rpartition("\n")[2]) for line in run]
    column = max(lengths)
    is_tabular = all(
        "\n" not in line.code + line.comment
        and (length == column or column + 1 + len(line.comment) <= width)
        for line, length in zip(run, lengths, strict=True)
    )
    for line, length in zip(run, lengths, strict=True):
        if line.code and not is_tabular:
            column = length
        line.code += " " * (column + 1 - length)
