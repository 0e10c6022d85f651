"""Going to a definition, and the outline of a script."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from lsprotocol import types as lsp

from transpiler.analysis.resolve.targets import leaves
from transpiler.editor.server.documents import Document, Place
from transpiler.editor.server.meanings import Meaning, meanings_of
from transpiler.editor.server.mending import PLACEHOLDER, mended
from transpiler.editor.server.mentions import Mentions
from transpiler.editor.server.model import Model
from transpiler.editor.server.session import Session
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse

_TOP = n.Span(0, 0, 1, 1, 1, 1)
_SYMBOL_KINDS = {
    n.FunctionDecl: lsp.SymbolKind.Function,
    n.ClassDecl: lsp.SymbolKind.Class,
    n.Constructor: lsp.SymbolKind.Constructor,
    n.Method: lsp.SymbolKind.Method,
    n.Operator: lsp.SymbolKind.Operator,
    n.Property: lsp.SymbolKind.Property,
    n.Field: lsp.SymbolKind.Field,
    n.Parameter: lsp.SymbolKind.Field,  # of a record
    n.Event: lsp.SymbolKind.Event,
}


def definitions(
    session: Session, document: Document, place: Place
) -> list[lsp.Location]:
    model = session.model(document)
    mention = model.mentions().at(place) if model else None
    if not (model and mention):
        return []
    meanings = meanings_of(model, mention)
    return [x for each in meanings for x in _locations(session, document, model, each)]


def _locations(
    session: Session, asking: Document, model: Model, meaning: Meaning
) -> Iterator[lsp.Location]:
    if meaning.unit is None:
        return
    path = Path(os.path.abspath(model.path_of(meaning.unit)))
    real_path = Path(os.path.realpath(path))
    # An open one keeps the editor's own spelling of its URI.
    open_ones = (x for x in session.documents.values() if x.real_path == real_path)
    target = next(
        open_ones, Document(path.as_uri(), meaning.unit.source.text, asking.codec)
    )
    span = _TOP
    if meaning.node:
        span = _name_span(model.mentions(meaning.unit), meaning.node)
    yield lsp.Location(target.uri, target.range(span))


def _name_span(mentions: Mentions, node: n.Node) -> n.Span:
    return next((each.span for each in mentions.of(node)), node.span)


def outline(session: Session, document: Document) -> list[lsp.DocumentSymbol]:
    dialect = session.project(document).dialect
    text = mended(document.text, dialect)
    tree, _ = parse(Source("", text), dialect)
    return _Outline(document, Mentions(text, tree)).below(tree.block, is_top=True)


class _Outline:
    def __init__(self, document: Document, mentions: Mentions) -> None:
        self._document = document
        self._mentions = mentions
        self._globals = {PLACEHOLDER, "_"}

    def below(
        self, parent: n.Node, *, is_top: bool = False
    ) -> list[lsp.DocumentSymbol]:
        """The declarations at any depth of a node, and the variables of the top level."""
        symbols = []
        pending = n.children(parent)[::-1]
        variables = set(n.children(parent)) if is_top else set()
        while pending:
            node = pending.pop()
            is_field = isinstance(parent, n.ClassDecl)
            if type(node) in _SYMBOL_KINDS and (
                is_field or not isinstance(node, n.Parameter)
            ):
                symbols.append(self._declaration(node))
                continue
            if node in variables:
                symbols += self._variables(node)
            pending += reversed(n.children(node))
        return sorted(symbols, key=lambda each: each.range.start)

    def _declaration(self, node: n.Node) -> lsp.DocumentSymbol:
        function = getattr(node, "function", None)
        name = getattr(node, "name", None) or getattr(function, "name", "")
        if isinstance(node, n.Constructor | n.Operator):
            name = f"operator {name}" if isinstance(node, n.Operator) else "constructor"
        symbol = self._symbol(name, _SYMBOL_KINDS[type(node)], node, node)
        if function:
            symbol.detail = f"({', '.join(each.name for each in function.parameters)})"
        symbol.children = self.below(node) or None
        return symbol

    def _variables(self, statement: n.Node) -> Iterator[lsp.DocumentSymbol]:
        kind = lsp.SymbolKind.Variable
        targets: Sequence[n.Expr] = []
        match statement:
            case n.VarDecl(declarators=declarators):
                targets = [each.target for each in declarators]
                kind = lsp.SymbolKind.Constant if statement.is_const else kind
            case n.ExprStmt(value=n.Assign(op="", target=target)):
                targets = list(leaves(target))
        for name in targets:
            if isinstance(name, n.Name) and name.name not in self._globals:
                self._globals.add(name.name)
                yield self._symbol(name.name, kind, statement, name)

    def _symbol(
        self, name: str, kind: lsp.SymbolKind, whole: n.Node, named: n.Node
    ) -> lsp.DocumentSymbol:
        selection = self._document.range(_name_span(self._mentions, named))
        return lsp.DocumentSymbol(
            name, kind, self._document.range(whole.span), selection
        )
