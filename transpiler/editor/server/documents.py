"""The texts that the editor has open, and positions in them as the protocol counts."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from lsprotocol import types as lsp
from pygls.workspace import PositionCodec

from transpiler.syntax import nodes as n

# The protocol's line ends. `str.splitlines`, and so pygls, would also take a form feed.
_LINE_END = re.compile(r"\r\n|\r|\n")


class Place(NamedTuple):
    """In characters, counted from 1, as in spans and diagnostics."""

    line: int
    column: int


def path_of(uri: str) -> Path:
    """Where a document is, or would be if it were saved in the working folder."""
    scheme, host, path, *_ = urlsplit(uri)
    path = unquote(path, errors="surrogateescape")
    if scheme != "file":
        path = re.sub(r"\W+", "_", uri) + ".add"
    elif host not in ("", "localhost"):
        path = f"//{host}{path}"
    elif os.name == "nt":  # the drive keeps the case in which the editor spells it
        path = re.sub(r"^/(?=[A-Za-z]:)", "", path)
    return Path(os.path.abspath(path))


@dataclass(frozen=True, eq=False)
class Document:
    uri: str
    raw: str
    codec: PositionCodec
    version: int | None = None

    @cached_property
    def path(self) -> Path:
        return path_of(self.uri)

    @cached_property
    def real_path(self) -> Path:
        return Path(os.path.realpath(self.path))

    @property
    def is_script(self) -> bool:
        """An editor may also send stubs, for the sake of their unsaved text."""
        return self.path.suffix != ".pyi"

    @cached_property
    def lines(self) -> list[str]:
        return _LINE_END.split(self.raw)

    @cached_property
    def text(self) -> str:
        """As the parser wants it, with every character in its line and column."""
        return re.sub("^\ufeff|\x1a\\Z", " ", "\n".join(self.lines))

    def edited(
        self, changes: Sequence[lsp.TextDocumentContentChangeEvent], version: int
    ) -> Document:
        document = replace(self, version=version)
        for change in changes:
            raw = change.text
            if isinstance(change, lsp.TextDocumentContentChangePartial):
                start = document._raw_offset(change.range.start)
                end = document._raw_offset(change.range.end)
                raw = document.raw[:start] + raw + document.raw[end:]
            document = replace(document, raw=raw)
        return document

    def _raw_offset(self, position: lsp.Position) -> int:
        line, column = self.place(position)
        starts = [0, *(end.end() for end in _LINE_END.finditer(self.raw))]
        return starts[line - 1] + column - 1

    def offset(self, place: Place) -> int:
        """Into `text`."""
        return sum(map(len, self.lines[: place.line - 1])) + sum(place) - 2

    def place(self, position: lsp.Position) -> Place:
        """A position past the end of its line, or of the text, is at that end."""
        if position.line >= len(self.lines):
            return Place(len(self.lines), len(self.lines[-1]) + 1)
        column = units = 0
        for char in self.lines[position.line]:
            if units >= position.character:
                break
            column, units = column + 1, units + self.codec.client_num_units(char)
        return Place(position.line + 1, column + 1)

    def position(self, line: int, column: int) -> lsp.Position:
        if line > len(self.lines):
            line, column = len(self.lines), len(self.lines[-1]) + 1
        before = self.lines[line - 1][: column - 1]
        return lsp.Position(line - 1, self.codec.client_num_units(before))

    def range(self, span: n.Span) -> lsp.Range:
        start = self.position(span.line, span.column)
        return lsp.Range(start, self.position(span.end_line, span.end_column))

    @property
    def whole(self) -> lsp.Range:
        return lsp.Range(lsp.Position(0, 0), self.position(len(self.lines) + 1, 1))
