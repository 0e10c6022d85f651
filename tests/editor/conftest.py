"""A language server on a pair of pipes, in a scratch project."""

import logging
import os
import threading

import pytest

from tests.cli.conftest import project as project
from tests.editor.client import TIMEOUT, Client
from transpiler.batch.config import load_settings

CURSOR = "‸"


class Editor(Client):
    """Names files from the project's folder, and marks the cursor in their text."""

    def __init__(self, root, from_server, to_server):
        super().__init__(from_server, to_server)
        self.root = root

    def uri(self, name="main.add"):
        return (self.root / name).as_uri()

    def check(self, text, name="main.add"):
        """Open a text, and give its diagnostics."""
        return self.diagnostics(self.uri(name), self.open(self.uri(name), text))

    def at_cursor(self, feature, text, name="main.add"):
        before, _, after = text.partition(CURSOR)
        self.open(self.uri(name), before + after)
        *above, line = before.split("\n")
        units = len(line.encode("utf-16-le")) // 2
        return self.ask(feature, self.uri(name), len(above), units)


@pytest.fixture
def unstarted_editor(project, caplog, monkeypatch):
    from transpiler.editor.server import protocol, publishing

    # Each text gets its diagnostics all at once, however slow the machine is.
    monkeypatch.setattr(publishing, "_PATIENCE", TIMEOUT)
    (server_in, client_out), (client_in, server_out) = (
        (open(read, "rb"), open(write, "wb")) for read, write in (os.pipe(), os.pipe())
    )
    server = protocol.Server(lambda script: load_settings({}, near=script))
    thread = threading.Thread(
        target=server.run, args=[server_in, server_out], daemon=True
    )
    thread.start()
    editor = Editor(project.root, client_in, client_out)
    yield editor
    editor.stop()
    thread.join(TIMEOUT)
    server_in.close()
    faults = [x for x in caplog.get_records("call") if x.levelno >= logging.ERROR]
    assert [x.exc_text for x in faults if x.name.startswith("transpiler")] == []


@pytest.fixture
def editor(unstarted_editor):
    unstarted_editor.start()
    return unstarted_editor
