"""Joining pieces of text into f-strings that Python 3.11 accepts and that fit the line."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import libcst as cst

from transpiler.emit import py
from transpiler.emit.py import Expr

_LONGEST_QUOTED_HOLE = 36  # a longer one with strings inside reads better outside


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


@dataclass(frozen=True)
class _Part:
    """A piece that can stand inside the quotes."""

    piece: Piece
    width: int


def _inlined(field: Field, has_company: bool) -> _Part | None:
    text = py.code(field.code)
    code = field.code
    if "\\" in text or "\n" in text or "'" in text or re.search(r'\bf"', text):
        return None
    if '"' in text:
        is_busy = len(text) > _LONGEST_QUOTED_HOLE or isinstance(
            code, cst.IfExp | cst.BinaryOperation
        )
        if field.is_plain_text and (is_busy or not has_company):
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


def _words(parts: Sequence[_Part], room: int) -> Iterator[list[_Part]]:
    """Runs of parts between which a line may end: after a space, else after a field."""
    run: list[_Part] = []
    for part in parts:
        if isinstance(part.piece, Field):
            if run and sum(each.width for each in run) + part.width > room:
                yield run
                run = []
            run.append(part)
            continue
        for word in re.findall(r"[^ \n]*[ \n]+|[^ \n]+", part.piece):
            run.append(_text_part(word))
            if word[-1] in " \n":
                yield run
                run = []
    if run:
        yield run


def _text_part(text: str) -> _Part:
    return _Part(text, len(py.escaped(text, '"')) + text.count("{") + text.count("}"))


def _wrapped(parts: Sequence[_Part], room: int) -> Expr:
    room = max(room, 30)
    if sum(part.width for part in parts) <= room:
        return _fstring(parts)
    lines: list[list[_Part]] = [[]]
    width = 0
    for word in _words(parts, room):
        size = sum(part.width for part in word)
        if lines[-1] and (
            width + size > room or str(lines[-1][-1].piece).endswith("\n")
        ):
            lines.append([])
            width = 0
        lines[-1] += word
        width += size
    strings = [_fstring(line) for line in lines]
    result = strings.pop()
    for left in reversed(strings):
        assert isinstance(left, cst.SimpleString | cst.FormattedString)
        assert isinstance(result, cst.BaseString)
        result = cst.ConcatenatedString(left, result, whitespace_between=cst.SimpleWhitespace(" "))  # type: ignore[arg-type]
    return result


def _merged(pieces: Sequence[Piece]) -> list[Piece]:
    found: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Field) and piece.is_plain_text:
            piece = piece if (text := py.string_value(piece.code)) is None else text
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
        elif part := _inlined(piece, len(pieces) > 2):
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
