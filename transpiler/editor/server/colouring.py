"""Semantic tokens. They cover the whole text, since editors have no grammar for it."""

from __future__ import annotations

from collections.abc import Iterator

from lsprotocol import types as lsp

from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_called
from transpiler.editor.server.documents import Document
from transpiler.editor.server.meanings import Kind, meanings_of
from transpiler.editor.server.mentions import Mention
from transpiler.editor.server.model import Model
from transpiler.editor.server.session import Session
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import tokens as t
from transpiler.syntax.parser import parse, tokenise

_Style = tuple[str, int]  # a type, and the bits of the modifiers

_LEXICAL = {
    **dict.fromkeys((t.STRING, t.TEMPLATE, t.BLOB), "string"),
    **dict.fromkeys((t.NUMBER, t.DATE), "number"),
    **dict.fromkeys(
        t.OPERATORS - {*t.OPENERS, *t.CLOSERS, ",", ";", ".", ":"}, "operator"
    ),
    t.TYPE: "type",
    t.COMMENT: "comment",
    t.NAME: "variable",
}
LEGEND = lsp.SemanticTokensLegend(
    sorted(
        {
            "keyword",
            *_LEXICAL.values(),
            *(x.value for x in Kind if x is not Kind.CONSTANT),
        }
    ),
    ["declaration", "readonly", "defaultLibrary"],
)
_DECLARATION, _READONLY, _BUILT_IN = 1, 2, 4
_UNRESOLVED: dict[type, _Style] = {
    n.Item: (Kind.PARAMETER.value, 0),
    n.Import: (Kind.MODULE.value, 0),
    **dict.fromkeys((n.Path, n.New), (Kind.CLASS.value, 0)),
    n.Label: (Kind.LABEL.value, _DECLARATION),
}


def semantic_tokens(session: Session, document: Document) -> lsp.SemanticTokens:
    styles: dict[tuple[int, int], _Style] = {}
    if model := session.model(document):
        for mention in model.mentions().all:
            if style := _style_of(model, mention):
                styles[mention.span.line, mention.span.column] = style
    data: list[int] = []
    last = lsp.Position(0, 0)
    for line, column, length, kind in _pieces(
        document.text, session.project(document).dialect
    ):
        style = styles.get((line, column)) if kind == "variable" else None
        kind, modifiers = style or (kind, 0)
        start, end = (document.position(line, x) for x in (column, column + length))
        offset = start.character - (last.character if start.line == last.line else 0)
        data += start.line - last.line, offset, end.character - start.character
        data += LEGEND.token_types.index(kind), modifiers
        last = start
    return lsp.SemanticTokens(data)


def _style_of(model: Model, mention: Mention) -> _Style | None:
    """From names alone: inferring types at each keystroke would be too slow."""
    node = mention.node
    if isinstance(node, n.Attribute | n.FieldValue):
        return (Kind.METHOD if is_called(model.facts, node) else Kind.PROPERTY).value, 0
    for meaning in meanings_of(model, mention):
        modifiers = _DECLARATION * (meaning.node is node and not mention.part)
        is_the_programs = meaning.unit or isinstance(meaning.subject, Symbol)
        modifiers |= 0 if is_the_programs else _BUILT_IN
        if meaning.kind is Kind.CONSTANT:
            return Kind.VARIABLE.value, modifiers | _READONLY
        return meaning.kind.value, modifiers
    return _UNRESOLVED.get(type(node))


def _pieces(text: str, dialect: str) -> Iterator[tuple[int, int, int, str]]:
    """The line, column, length and type of each. None goes over a line end."""
    line, line_start, done = 1, 0, 0
    for start, end, kind in _stretches(text, dialect):
        for piece in text[start:end].split("\n"):
            if line_ends := text.count("\n", done, start):
                line, line_start = line + line_ends, text.rfind("\n", done, start) + 1
            if piece:
                yield line, start - line_start + 1, len(piece), kind
            done, start = start, start + len(piece) + 1


def _stretches(
    text: str, dialect: str, base: int = 0
) -> Iterator[tuple[int, int, str]]:
    for token in tokenise(text, dialect):
        start, end = base + token.start, base + token.end
        kind = _LEXICAL.get(token.kind, "keyword" * token.is_reserved_word)
        if token.kind == t.INVALID and token.text.lstrip("$@bB")[:1] in ("'", '"'):
            kind = "string"
        for first, last in _holes(token, dialect):
            yield start, base + first, kind
            yield from _stretches(text[first:last], dialect, base + first)
            start = base + last
        if kind:
            yield start, end, kind


def _holes(token: t.Token, dialect: str) -> list[tuple[int, int]]:
    """Where the expressions of a template are, unless escapes would be misread in them."""
    if token.kind != t.TEMPLATE:
        return []
    tree, _ = parse(Source("", f"{token.text};"), dialect)
    template = next((x for x in n.walk(tree) if isinstance(x, n.Template)), None)
    holes = [x for x in template.parts if isinstance(x, n.Hole)] if template else []
    spans = (hole.value.span for hole in holes)
    return [
        (token.start + span.start, token.start + span.end)
        for span in spans
        if "\\" not in token.text[span.start : span.end]
    ]
