"""Completion: names in scope, members after a dot, imports, keywords and snippets."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress

from lsprotocol import types as lsp

from transpiler.analysis.resolve.classes import classes_of
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.editor.server import meanings as m
from transpiler.editor.server.cursor import name_being_typed
from transpiler.editor.server.documents import Document, Place
from transpiler.editor.server.meanings import Kind, Meaning
from transpiler.editor.server.mending import PLACEHOLDER
from transpiler.editor.server.model import Model
from transpiler.editor.server.session import Session
from transpiler.editor.server.signatures import documentation, signatures_of
from transpiler.editor.server.snippets import (
    MEMBER_SNIPPETS,
    as_plain_text,
    statement_snippets,
)
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import reserved_words

_Item = lsp.CompletionItem
_ITEM_KINDS: dict[Kind, lsp.CompletionItemKind] = {
    kind: lsp.CompletionItemKind[kind.name.title()]
    for kind in Kind
    if kind not in (Kind.PARAMETER, Kind.LABEL)
}
_STATEMENT_STARTS = frozenset({"", ";", "{", "}", ":"})
_NEW_NAME_AFTER = frozenset({"var", "const", "function", "class", "record", "as"})


def complete(session: Session, document: Document, place: Place) -> list[_Item]:
    dialect = session.project(document).dialect
    typed = name_being_typed(document, place, dialect)
    if typed is None or typed.previous in _NEW_NAME_AFTER:
        return []
    previous, qualifier, word = typed
    if previous == "import":
        return _imports(session, document, qualifier)
    is_member = previous in (".", "?.") or qualifier == ["super"]
    # A name there lets the line parse, even if what is typed so far is a keyword.
    needs_name = (is_member or qualifier) and word in {"", *reserved_words(dialect)}
    model = session.model_with(document, place, PLACEHOLDER if needs_name else "")
    if model is None:
        return []
    if is_member:
        return _items(model, _members(model, place))
    if qualifier:
        return _items(model, _qualified(model, qualifier, place))
    meanings = _in_scope(model, place)
    if previous == "new":
        return _items(model, (each for each in meanings if each.kind is Kind.CLASS))
    items = _items(model, meanings)
    keyword = lsp.CompletionItemKind.Keyword
    items += [_Item(x, kind=keyword) for x in sorted(reserved_words(dialect))]
    if previous in _STATEMENT_STARTS:
        items += _snippets(model, place, session.takes_snippets)
    return items


def _items(model: Model, meanings: Iterable[Meaning]) -> list[_Item]:
    """One for each name: the first, since an inner name hides an outer one."""
    reserved = reserved_words(model.unit.dialect)
    items: dict[str, _Item] = {}
    for meaning in meanings:
        name = meaning.name
        if (
            name in items
            or PLACEHOLDER in name
            or not name.partition("{")[0].isidentifier()
        ):
            continue
        signatures = signatures_of(model, meaning)
        items[name] = _Item(
            "$" * (name in reserved) + name,
            kind=_ITEM_KINDS.get(meaning.kind, lsp.CompletionItemKind.Variable),
            detail=str(signatures[0]) if signatures else None,
            documentation=documentation(meaning) or None,
            filter_text=name if name in reserved else None,
        )
    return list(items.values())


def _members(model: Model, place: Place) -> list[Meaning]:
    mention = model.mentions().at(place)
    if mention and isinstance(mention.node, n.Attribute):
        return m.members_after(model, mention.node)
    return []


def _in_scope(model: Model, place: Place) -> Iterator[Meaning]:
    scopes = [*model.scope_at(place).outwards()]
    symbols = [symbol for scope in scopes for symbol in scope.symbols.values()]
    yield from (m.of_symbol(model, each) for each in (*symbols, *_globals(model)))
    table = model.table
    names = [
        row.name for row in table.rows if row.role in (Role.FUNCTION, Role.CONSTANT)
    ]
    for name in (*names, *sorted(table.classes), "eval", "__name"):
        if "::" not in name:
            yield m.of_builtin(model, name)
    for node, unit in model.facts.nodes(n.Import):
        if node not in unit.imports:  # a namespace or a type of .NET
            yield from (
                x for x in _library_names(model, node.path) if x.kind is Kind.CLASS
            )
            yield Meaning(node.alias or node.path[-1], Kind.CLASS)
    yield Meaning("System", Kind.MODULE)


def _globals(model: Model) -> Iterator[Symbol]:
    facts = model.facts
    yield from facts.script_scope[model.unit].symbols.values()
    for unit in facts.units:
        if unit is not model.unit and facts.import_graph.may_load(model.unit, unit):
            symbols = facts.script_scope[unit].symbols.values()
            yield from (x for x in symbols if x.is_exported or x.declarations)


def _qualified(model: Model, qualifier: list[str], place: Place) -> Iterator[Meaning]:
    """What can follow `A::`."""
    for symbol in _globals(model):
        for cls in (
            classes_of(model.facts, symbol) if [symbol.name] == qualifier else ()
        ):
            members = m.visible_members(cls, model.scope_at(place))
            yield from (m.of_member(each) for each in members if each.is_static)
    aliases = {node.alias: node.path for node, _ in model.facts.nodes(n.Import)}
    yield from _library_names(
        model, [*aliases.get(qualifier[0], qualifier[:1]), *qualifier[1:]]
    )


def _library_names(model: Model, parts: list[str]) -> Iterator[Meaning]:
    """The next part of each row's name that has these."""
    prefix = f"::{'::'.join(parts)}::"
    for row in model.table.rows:
        if rest := f"::{row.name}".partition(prefix)[2]:
            name, *more = rest.split("::")
            is_type = len(more) == 1 and row.role is not Role.CONSTRUCTOR
            kind = Kind.CLASS if is_type else Kind.MODULE
            yield Meaning(name, kind) if more else m.of_row(row)


def _imports(session: Session, document: Document, qualifier: list[str]) -> list[_Item]:
    settings = session.project(document).settings
    kinds = {}
    for folder in (*settings.import_paths, document.path.parent):
        with suppress(OSError):
            for path in sorted(folder.joinpath(*qualifier).iterdir()):
                if os.path.isdir(path):
                    kinds[path.name] = lsp.CompletionItemKind.Folder
                elif path.suffix.lower() == ".add" and path != document.path:
                    kinds[path.stem] = lsp.CompletionItemKind.Module
    items = [
        _Item(name, kind=kind) for name, kind in kinds.items() if name.isidentifier()
    ]
    if qualifier and (model := session.model(document)):
        items += _items(model, _library_names(model, qualifier))
    return items


def _snippets(model: Model, place: Place, has_fields: bool) -> list[_Item]:
    function = model.scope_at(place).function
    is_among_members = any(
        unit is model.unit
        and decl.span[2:4] < place < decl.span[4:]
        and not decl.span.start < function.span.start
        for decl, unit in model.facts.nodes(n.ClassDecl)
    )
    snippets = (
        MEMBER_SNIPPETS if is_among_members else statement_snippets(model.unit.dialect)
    )
    return [
        _Item(
            label,
            kind=lsp.CompletionItemKind.Snippet,
            insert_text=text if has_fields else as_plain_text(text),
            insert_text_format=lsp.InsertTextFormat.Snippet if has_fields else None,
        )
        for label, text in snippets.items()
    ]
