"""What the server knows: the open documents, and what has been worked out from them.

Only the worker thread uses a session, so requests see edits in the order of arrival.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from transpiler.batch.settings import Settings, UsageError
from transpiler.cancelling import Cancelled
from transpiler.codes.batch import IDLE_ACKNOWLEDGEMENT
from transpiler.diagnostics import Diagnostic
from transpiler.editor.server.documents import Document, Place
from transpiler.editor.server.model import Model
from transpiler.editor.server.project import Project


class Session:
    def __init__(
        self, load_settings: Callable[[Path], Settings], complain: Callable[[str], None]
    ) -> None:
        self.documents: dict[str, Document] = {}
        self.takes_snippets = True
        self._stale: dict[str, None] = {}
        self._load_settings = load_settings
        self._complain = complain
        self._complaint = ""
        self._projects: dict[str, Project] = {}
        self._models: dict[str, Model | None] = {}
        self._inputs: dict[str, set[Path]] = {}  # the files that each last check read

    def update(self, document: Document) -> None:
        self.documents[document.uri] = document
        self._models.clear()
        stem = document.real_path.with_suffix("")  # which a stub shares with its script
        affected = [uri for uri, inputs in self._inputs.items() if stem in inputs]
        self._stale = dict.fromkeys([document.uri, *affected]) | self._stale

    def close(self, uri: str) -> None:
        self.documents.pop(uri, None)
        self._inputs.pop(uri, None)
        self.reread_files()

    def reread_files(self) -> None:
        """Forget what came from the disk."""
        self._projects.clear()
        self._models.clear()
        self._stale |= dict.fromkeys(self.documents)

    def take_stale(self) -> Document | None:
        """A script whose diagnostics may have changed, the last edited one first."""
        for uri in list(self._stale):
            del self._stale[uri]
            if (document := self.documents.get(uri)) and document.is_script:
                return document
        return None

    def project(self, document: Document) -> Project:
        if document.uri not in self._projects:
            try:
                settings = self._load_settings(document.path)
            except UsageError as error:
                settings = Settings()
                if str(error) != self._complaint:
                    self._complaint = str(error)
                    self._complain(f"{error}; the defaults apply meanwhile")
            self._projects[document.uri] = Project(document.path, settings)
        return self._projects[document.uri]

    def early_diagnostics(self, document: Document) -> list[Diagnostic]:
        """Those that need no types."""
        scripts = self.project(document).check(self._texts()).scripts
        paths = (Path(os.path.realpath(script.path)) for script in scripts)
        self._inputs[document.uri] = {path.with_suffix("") for path in paths}
        # The note that a comment acknowledges may be among those yet to come.
        return [x for x in scripts[0].diagnostics if x.code != IDLE_ACKNOWLEDGEMENT.id]

    def diagnostics(self, document: Document) -> list[Diagnostic]:
        try:
            return self.project(document).convert(self._texts()).scripts[0].diagnostics
        except Cancelled:
            self._stale[document.uri] = None
            raise

    def model(self, document: Document) -> Model | None:
        if document.uri not in self._models:
            self._models[document.uri] = self._model_of(document, document.text)
        return self._models[document.uri]

    def model_with(self, document: Document, place: Place, typed: str) -> Model | None:
        """The model that there would be after some more typing."""
        if not typed:
            return self.model(document)
        text, offset = document.text, document.offset(place)
        return self._model_of(document, text[:offset] + typed + text[offset:])

    def _model_of(self, document: Document, text: str) -> Model | None:
        return self.project(document).model(self._texts() | {document.real_path: text})

    def _texts(self) -> dict[Path, str]:
        return {each.real_path: each.text for each in self.documents.values()}
