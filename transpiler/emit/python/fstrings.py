"""Joining pieces of text into f-strings that Python 3.11 accepts and that fit the line."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

import libcst as cst

from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.emit.python.wrapping import Chunk, line_ends

_LONGEST_QUOTED_HOLE = 60  # a longer one with strings inside reads better outside


@dataclass(frozen=True)
class Field:
    """`{code!conversion:spec}`"""

    code: Expr
    spec: str = ""
    conversion: str = ""
    is_text: bool = False  # whether `code` is already a `str`

    @property
    def is_plain_text(self) -> bool:
        return self.is_text and not self.spec


Piece: TypeAlias = str | Field


class _SingleQuotes(cst.CSTTransformer):
    def leave_SimpleString(  # noqa: N802
        self, original_node: cst.SimpleString, updated_node: cst.SimpleString
    ) -> cst.SimpleString:
        return updated_node.with_changes(value=updated_node.value.replace('"', "'"))

    def leave_FormattedString(  # noqa: N802
        self, original_node: cst.FormattedString, updated_node: cst.FormattedString
    ) -> cst.FormattedString:
        return updated_node.with_changes(start="f'", end="'")


@dataclass(frozen=True)
class _Part:
    """A piece that can stand inside the quotes."""

    piece: Piece
    width: int


def _inlined(field: Field, room: int) -> _Part | None:
    text = py.code(field.code)
    code = field.code
    if "\\" in text or "\n" in text or "'" in text:
        return None
    # One f-string inside another is hard to read, but `format(...)` between them is worse.
    if re.search(r'\bf"', text) and (
        not field.spec or len(text) > _LONGEST_QUOTED_HOLE
    ):
        return None
    if field.is_plain_text and len(text) + 5 > room:
        return None  # black can break it only outside the quotes
    if '"' in text:
        if field.is_plain_text and len(text) > _LONGEST_QUOTED_HOLE:
            return None
        requoted = code.visit(_SingleQuotes())
        assert isinstance(requoted, cst.BaseExpression)
        code = requoted
    if text.startswith("{"):
        code = py.parenthesised(code)
    code = py.at_least(code, py.Level.CONDITIONAL)
    extra = (len(field.spec) + 1 if field.spec else 0) + 2 * bool(field.conversion)
    return _Part(replace(field, code=code), len(text) + extra + 2)


def _fstring(parts: Sequence[_Part]) -> Expr:
    pieces = [part.piece for part in parts]
    if all(isinstance(piece, str) for piece in pieces):
        return py.string("".join(map(str, pieces)))
    words = "".join(piece for piece in pieces if isinstance(piece, str))
    has_strings = '"' in words and any(
        "'" in py.code(piece.code) for piece in pieces if isinstance(piece, Field)
    )
    quote = "'" if '"' in words and "'" not in words and not has_strings else '"'
    content: list[cst.BaseFormattedStringContent] = []
    for piece in pieces:
        if isinstance(piece, str):
            text = py.escaped(piece, quote).replace("{", "{{").replace("}", "}}")
            content.append(cst.FormattedStringText(text))
        else:
            spec = [cst.FormattedStringText(piece.spec)] if piece.spec else None
            content.append(
                cst.FormattedStringExpression(
                    piece.code, piece.conversion or None, spec
                )
            )
    return cst.FormattedString(content, f"f{quote}", quote)  # type: ignore[arg-type]


def _words(parts: Sequence[_Part]) -> list[_Part]:
    """The fields, and the text cut after each run of spaces."""
    return [
        word
        for part in parts
        for word in (
            map(_text_part, re.findall(r"[^ \n]*[ \n]+|[^ \n]+", part.piece))
            if isinstance(part.piece, str)
            else [part]
        )
    ]


def _awkwardness(before: Piece, after: Piece) -> float:
    if isinstance(before, Field):
        return 0.4 if isinstance(after, Field) else 3
    if before.endswith("\n") or re.search(r"[,;.] +$", before):
        return 0
    return 3 if not before.endswith(" ") else 0.3 if before.strip() else 0.6


def _text_part(text: str) -> _Part:
    return _Part(text, len(py.escaped(text, '"')) + text.count("{") + text.count("}"))


def _wrapped(parts: Sequence[_Part], room: int) -> Expr:
    room = max(room, 30)
    if sum(part.width for part in parts) <= room:
        return _fstring(parts)
    words = _words(parts)
    followers = [*(word.piece for word in words[1:]), ""]
    chunks = [
        Chunk(word.width, _awkwardness(word.piece, after))
        for word, after in zip(words, followers, strict=True)
    ]
    ends = line_ends(chunks, room)
    strings = [_fstring(words[start:end]) for start, end in pairwise([0, *ends])]
    result = strings.pop()
    for left in reversed(strings):
        assert isinstance(left, cst.SimpleString | cst.FormattedString)
        assert isinstance(result, cst.BaseString)
        result = cst.ConcatenatedString(left, result, whitespace_between=cst.SimpleWhitespace(" "))  # type: ignore[arg-type]
    return result


def _sole_field(code: Expr) -> Field | None:
    """The field of `f"{x:spec}"`."""
    match code:
        case cst.FormattedString(
            parts=[
                cst.FormattedStringExpression(
                    format_spec=[cst.FormattedStringText() as spec]
                ) as only
            ]
        ):
            return Field(only.expression, spec.value, only.conversion or "")
    return None


def _merged(pieces: Sequence[Piece]) -> list[Piece]:
    found: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Field) and piece.is_plain_text:
            piece = _sole_field(piece.code) or piece
        if isinstance(piece, Field) and piece.is_plain_text:
            piece = (
                piece if (text := recognise.string_value(piece.code)) is None else text
            )
        if isinstance(piece, str) and found and isinstance(found[-1], str):
            found[-1] += piece
        elif piece != "":
            found.append(piece)
    return found


def join(pieces: Sequence[Piece], room: int, builtin: Callable[[str], Expr]) -> Expr:
    """`room` is the width of a line inside brackets; `builtin` gives `str` or `format`."""
    pieces = _merged(pieces)
    if all(isinstance(piece, Field) and piece.is_plain_text for piece in pieces):
        return _concatenated(
            [piece.code for piece in pieces if isinstance(piece, Field)]
        )
    if len(pieces) == 1 and isinstance(only := pieces[0], Field) and not only.spec:
        return py.call(builtin("str"), only.code)
    terms: list[Expr] = []
    run: list[_Part] = []

    def end_run() -> None:
        fields = [part.piece for part in run if isinstance(part.piece, Field)]
        if len(run) == len(fields) == 1 and fields[0].is_plain_text:
            terms.append(originals[id(run[0])])
        elif run:
            terms.append(_wrapped(run, room - 3 - 2 * bool(terms)))
        run.clear()

    originals = {}
    for piece in pieces:
        if isinstance(piece, str):
            run.append(_text_part(piece))
        elif part := _inlined(piece, room):
            originals[id(part)] = piece.code
            run.append(part)
        else:
            end_run()
            terms.append(_standalone(piece, builtin))
    end_run()
    return _concatenated(terms)


def _standalone(field: Field, builtin: Callable[[str], Expr]) -> Expr:
    code = field.code
    if not field.is_text and (field.conversion or not field.spec):
        code = py.call(builtin("str"), code)
    return (
        py.call(builtin("format"), code, py.string(field.spec)) if field.spec else code
    )


def _concatenated(terms: Sequence[Expr]) -> Expr:
    result = terms[0] if terms else py.string("")
    for term in terms[1:]:
        result = py.binary(result, "+", term)
    return result
