"""Our diagnostics as the protocol's, and formatting as its edits."""

from __future__ import annotations

from dataclasses import replace

from lsprotocol import types as lsp

from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.editor.formatter import format_string
from transpiler.editor.server.documents import Document
from transpiler.editor.server.session import Session

_SEVERITIES = {
    Rank.ERROR: lsp.DiagnosticSeverity.Error,
    Rank.TIDY: lsp.DiagnosticSeverity.Hint,
}


def diagnostics(session: Session, document: Document) -> list[lsp.Diagnostic]:
    return [_converted(each, document) for each in session.diagnostics(document)]


def _converted(found: Diagnostic, document: Document) -> lsp.Diagnostic:
    if found.path != str(document.path):  # it is in the stub
        found = replace(
            found,
            line=1,
            column=1,
            length=len(document.lines[0]),
            message=f"{found.path}:{found.line}: {found.message}",
        )
    start = document.position(found.line, found.column)
    end = document.position(found.line, found.column + max(found.length, 1))
    return lsp.Diagnostic(
        lsp.Range(start, end),
        found.message + (f"\nfix: {found.fix}" if found.fix else ""),
        _SEVERITIES.get(found.rank, lsp.DiagnosticSeverity.Warning),
        code=found.code,
        source="addy2py",
    )


def formatting_edits(session: Session, document: Document) -> list[lsp.TextEdit]:
    project = session.project(document)
    options = replace(project.settings.options, dialect=project.dialect)
    result = format_string(document.raw, options)
    return [lsp.TextEdit(document.whole, result.text)] if result.changed else []
