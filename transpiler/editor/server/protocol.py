"""Which request goes to which function.

Messages are read on pygls' event loop. All other work is done on one worker thread, in
the order of the messages, so the loop keeps up with typing during a long analysis.
"""

import asyncio
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO, Final

from lsprotocol import types as lsp
from pygls.capabilities import get_capability  # type: ignore[attr-defined]
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method

from transpiler import __version__
from transpiler.batch.settings import Settings
from transpiler.editor.formatter import format_string
from transpiler.editor.server import colouring, navigation
from transpiler.editor.server.call_tips import call_tip
from transpiler.editor.server.completion import complete
from transpiler.editor.server.documents import Document
from transpiler.editor.server.hover import hover
from transpiler.editor.server.publishing import Publisher
from transpiler.editor.server.session import Session
from transpiler.editor.server.worker import Worker


def _formatting_edits(session: Session, document: Document) -> list[lsp.TextEdit]:
    project = session.project(document)
    options = replace(project.settings.options, dialect=project.dialect)
    result = format_string(document.raw, options)
    return [lsp.TextEdit(document.whole, result.text)] if result.changed else []


# Each function takes the session, the document and, if the request has one, a place.
_REQUESTS: dict[str, tuple[Callable[..., object], object]] = {
    lsp.TEXT_DOCUMENT_HOVER: (hover, None),
    lsp.TEXT_DOCUMENT_DEFINITION: (navigation.definitions, None),
    lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL: (navigation.outline, None),
    lsp.TEXT_DOCUMENT_FORMATTING: (_formatting_edits, None),
    lsp.TEXT_DOCUMENT_COMPLETION: (
        complete,
        lsp.CompletionOptions(trigger_characters=[".", ":"]),
    ),
    lsp.TEXT_DOCUMENT_SIGNATURE_HELP: (
        call_tip,
        lsp.SignatureHelpOptions(trigger_characters=["(", ","]),
    ),
    lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL: (
        colouring.semantic_tokens,
        colouring.LEGEND,
    ),
}
_WATCHED = ("**/*.add", "**/*.pyi", "**/pyproject.toml")
_WATCH_SUPPORT: Final = "workspace.did_change_watched_files.dynamic_registration"
_SNIPPET_SUPPORT: Final = "text_document.completion.completion_item.snippet_support"


class _Protocol(LanguageServerProtocol):
    @lsp_method(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: object) -> Iterator[object]:
        """Leave edits to `Document`. pygls counts lines otherwise, and alters the ranges."""
        yield self.fm.features[lsp.TEXT_DOCUMENT_DID_CHANGE], (params,), None


class Server(LanguageServer):
    def __init__(self, load_settings: Callable[[Path], Settings]) -> None:
        super().__init__("addy2py", __version__, protocol_cls=_Protocol)
        self.was_shut_down = False
        self._worker = Worker()
        self._session = Session(load_settings, self._complain)
        self._documents: dict[str, Document] = {}  # as of the last message
        self._publisher = Publisher(
            self._session,
            self._worker,
            self._documents,
            self.text_document_publish_diagnostics,
        )
        self._register()

    def _register(self) -> None:
        for method, (function, options) in _REQUESTS.items():
            self.feature(method, options)(self._answerer(function))
        notifications: dict[str, Callable[[Any], None]] = {
            lsp.INITIALIZED: self._initialized,
            lsp.SHUTDOWN: self._shut_down,
            lsp.TEXT_DOCUMENT_DID_OPEN: self._opened,
            lsp.TEXT_DOCUMENT_DID_CHANGE: self._changed,
            lsp.TEXT_DOCUMENT_DID_CLOSE: self._closed,
            lsp.TEXT_DOCUMENT_DID_SAVE: self._reread,
            lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES: self._reread,
            lsp.WORKSPACE_DID_CHANGE_CONFIGURATION: self._reread,
        }
        for method, handler in notifications.items():
            # pygls sets attributes on a handler, which a bound method refuses.
            self.feature(method)(partial(handler))

    def run(self, reader: BinaryIO, writer: BinaryIO) -> None:
        try:
            self.start_io(reader, writer)
        finally:
            self._documents.clear()  # which ends a conversion in progress
            self._worker.stop()

    def _complain(self, message: str) -> None:
        params = lsp.ShowMessageParams(lsp.MessageType.Warning, f"addy2py: {message}")
        self._loop.call_soon_threadsafe(self.window_show_message, params)

    # Requests

    def _answerer(self, function: Callable[..., object]) -> Callable[[Any], Any]:
        def answer(params: Any) -> object:
            document = self._session.documents.get(params.text_document.uri)
            if document is None or not document.is_script:
                return None
            if hasattr(params, "position"):
                return function(
                    self._session, document, document.place(params.position)
                )
            return function(self._session, document)

        async def handler(params: Any) -> object:
            return await self._worker.run(answer, params)

        return handler

    # Notifications

    def _initialized(self, _: object) -> None:
        self._session.takes_snippets = bool(
            get_capability(self.client_capabilities, _SNIPPET_SUPPORT, True)
        )
        if get_capability(self.client_capabilities, _WATCH_SUPPORT, False):
            method = lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES
            watchers = [lsp.FileSystemWatcher(glob) for glob in _WATCHED]
            options = lsp.DidChangeWatchedFilesRegistrationOptions(watchers)
            registration = lsp.Registration(method, method, options)
            self.client_register_capability(lsp.RegistrationParams([registration]))

    def _shut_down(self, _: object) -> None:
        self.was_shut_down = True
        self._documents.clear()

    def _opened(self, params: lsp.DidOpenTextDocumentParams) -> None:
        item, codec = params.text_document, self.workspace.position_codec
        self._take(Document(item.uri, item.text, codec, item.version))

    def _changed(self, params: lsp.DidChangeTextDocumentParams) -> None:
        if document := self._documents.get(params.text_document.uri):
            version = params.text_document.version
            self._take(document.edited(params.content_changes, version))

    def _take(self, document: Document) -> None:
        self._loop = asyncio.get_running_loop()
        self._documents[document.uri] = document
        self._alter(self._session.update, document)

    def _closed(self, params: lsp.DidCloseTextDocumentParams) -> None:
        uri = params.text_document.uri
        self._documents.pop(uri, None)
        self._publisher.clear(uri)
        self._alter(self._session.close, uri)

    def _reread(self, _: object) -> None:
        self._alter(self._session.reread_files)

    def _alter(self, change: Callable[..., None], *args: object) -> None:
        """Change the session, and publish whatever that makes stale."""
        self._worker.run(change, *args)
        self._publisher.wake()
