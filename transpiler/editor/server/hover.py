"""Hover: what a name is in Python, and the Python for its statement."""

from __future__ import annotations

from collections.abc import Iterator

from lsprotocol import types as lsp

from transpiler.analysis.resolve.classes import Member
from transpiler.editor.server.documents import Document, Place
from transpiler.editor.server.meanings import Kind, Meaning, meanings_of
from transpiler.editor.server.mending import PLACEHOLDER
from transpiler.editor.server.mentions import Mention
from transpiler.editor.server.model import Model
from transpiler.editor.server.session import Session
from transpiler.editor.server.signatures import documentation, signatures_of
from transpiler.library.rows import Row
from transpiler.syntax import nodes as n

_MOST_LINES = 12
_MOST_MEANINGS = 4


def hover(session: Session, document: Document, place: Place) -> lsp.Hover | None:
    model = session.model(document)
    if model is None or not _is_on_code(model, document, place):
        return None
    # This comes first, since making the Python can give a name another symbol.
    statement = model.python(model.unit).for_line(place.line)
    mention = model.mentions().at(place)
    meanings = meanings_of(model, mention)[:_MOST_MEANINGS] if mention else []
    parts = [
        x for each in meanings if mention for x in _described(model, mention, each)
    ]
    if statement and PLACEHOLDER not in statement:
        parts += ["---"] * bool(parts) + [_code(_shortened(statement))]
    text = "\n\n".join(dict.fromkeys(filter(None, parts)))
    if not text:
        return None
    contents = lsp.MarkupContent(lsp.MarkupKind.Markdown, text)
    return lsp.Hover(contents, document.range(mention.span) if mention else None)


def _is_on_code(model: Model, document: Document, place: Place) -> bool:
    comments = (each.span for each in model.unit.tree.comments)
    is_in_comment = any(span[2:4] <= place < span[4:] for span in comments)
    return bool(document.lines[place.line - 1].strip()) and not is_in_comment


def _described(model: Model, mention: Mention, meaning: Meaning) -> Iterator[str]:
    python = model.python(meaning.unit or model.unit)
    name = python.name_of(meaning.subject, meaning.name)
    if meaning.kind is Kind.MODULE and meaning.unit:
        yield _code(f"import {meaning.unit.module}")
    elif meaning.node and (header := python.header_of(meaning.node, name)):
        yield _code(header)
        if meaning.kind is Kind.CLASS:
            yield _code(f"new {signatures_of(model, meaning)[0]}", "addyscript")
    elif isinstance(mention.node, n.Parameter) and (
        declared := python.parameter(mention.node, name)
    ):
        yield _code(declared)
    elif isinstance(meaning.subject, Row) or meaning.kind in (Kind.CLASS, Kind.METHOD):
        signatures = "\n".join(map(str, signatures_of(model, meaning)))
        yield _code(signatures or _typed(model, mention, meaning), "addyscript")
    elif meaning.kind is not Kind.LABEL:
        yield _code(_typed(model, mention, meaning))
    yield documentation(meaning)


def _typed(model: Model, mention: Mention, meaning: Meaning) -> str:
    python, subject = model.python(model.unit), meaning.subject
    node = mention.node
    value = model.type_of(node.value if isinstance(node, n.FieldValue) else node)
    if isinstance(subject, Member) and mention.node is meaning.node:
        value = model.solver.field_cells[subject.original].type
    return f"{python.name_of(subject, meaning.name)}: {python.annotation(value)}"


def _shortened(code: str) -> str:
    lines = code.split("\n")
    return "\n".join(
        [*lines[:_MOST_LINES], "..."] if lines[_MOST_LINES + 1 :] else lines
    )


def _code(text: str, language: str = "python") -> str:
    fence = "```"
    while fence in text:
        fence += "`"
    return f"{fence}{language}\n{text}\n{fence}"
