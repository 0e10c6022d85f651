"""When diagnostics are published, and in what form.

Errors and undefined names take a fraction of the time that the notes about types do. If
the whole conversion is slow, they are published first, beside the last known notes.
"""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from lsprotocol import types as lsp

from transpiler.cancelling import cancelled_if
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.editor.server.documents import Document
from transpiler.editor.server.session import Session
from transpiler.editor.server.worker import Worker

_PAUSE = 0.02  # seconds after an edit, in which the requests that it causes go first
_PATIENCE = 0.3  # seconds for the whole conversion, before part of it is published
_SEVERITIES = {
    Rank.ERROR: lsp.DiagnosticSeverity.Error,
    Rank.TIDY: lsp.DiagnosticSeverity.Hint,
}


class Publisher:
    """It lives on the event loop. `documents` are as of the last message."""

    def __init__(
        self,
        session: Session,
        worker: Worker,
        documents: Mapping[str, Document],
        send: Callable[[lsp.PublishDiagnosticsParams], None],
    ) -> None:
        self._session = session
        self._worker = worker
        self._documents = documents
        self._send = send
        self._task: asyncio.Task[None] | None = None
        self._is_due = False
        self._late_notes: dict[str, list[Diagnostic]] = {}

    def wake(self) -> None:
        """Publish for each document that the session holds to be stale."""
        self._is_due = True
        if self._task is None or self._task.done():
            self._task = asyncio.ensure_future(self._run())

    def clear(self, uri: str) -> None:
        self._late_notes.pop(uri, None)
        self._send(lsp.PublishDiagnosticsParams(uri, []))

    async def _run(self) -> None:
        while self._is_due:
            await asyncio.sleep(_PAUSE)
            self._is_due = False
            if document := await self._worker.run(self._session.take_stale):
                self._is_due = True
                await self._check(document)

    async def _check(self, document: Document) -> None:
        deadline = time.monotonic() + _PATIENCE
        early = await self._worker.run(self._session.early_diagnostics, document)
        if early is None or not self._is_current(document):
            return
        if any(each.is_error for each in early):  # then there is no Python, and no note
            return self._publish(document, early)
        converting = self._worker.run(self._convert, document, deadline)
        await asyncio.wait([converting], timeout=max(deadline - time.monotonic(), 0))
        if not converting.done() or converting.result() is None:
            notes = _moved(self._late_notes.get(document.uri, []), document)
            self._publish(document, [*early, *notes])
        if (found := await converting) is not None and self._is_current(document):
            self._late_notes[document.uri] = [x for x in found if x not in early]
            self._publish(document, found)

    def _convert(self, document: Document, deadline: float) -> list[Diagnostic]:
        """On the worker. It gives way to an edit at once, and to a request in time."""

        def must_give_way() -> bool:
            is_late = self._worker.has_more_to_do and time.monotonic() > deadline
            return is_late or not self._is_current(document)

        with cancelled_if(must_give_way):
            return self._session.diagnostics(document)

    def _is_current(self, document: Document) -> bool:
        return self._documents.get(document.uri) is document

    def _publish(self, document: Document, found: list[Diagnostic]) -> None:
        if self._is_current(document):  # or they would be at the wrong places
            items = [_converted(each, document) for each in found]
            self._send(
                lsp.PublishDiagnosticsParams(document.uri, items, document.version)
            )


def _moved(notes: list[Diagnostic], document: Document) -> Iterator[Diagnostic]:
    """Those whose lines are still there, each at the nearest such line."""
    for note in notes:
        lines = enumerate(document.lines, 1)
        same = [number for number, line in lines if line == note.source_line]
        if same:
            yield replace(note, line=min(same, key=lambda x: abs(x - note.line)))


def _converted(found: Diagnostic, document: Document) -> lsp.Diagnostic:
    if found.path != str(document.path):  # it is in the stub
        message = f"{found.path}:{found.line}: {found.message}"
        found = replace(found, line=1, column=1, length=1, message=message)
    start = document.position(found.line, found.column)
    end = document.position(found.line, found.column + max(found.length, 1))
    return lsp.Diagnostic(
        lsp.Range(start, end),
        found.message + (f"\nfix: {found.fix}" if found.fix else ""),
        _SEVERITIES.get(found.rank, lsp.DiagnosticSeverity.Warning),
        code=found.code,
        source="addy2py",
    )
