"""`addy2py --lsp`: the language server. It analyses scripts, and never runs one."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path

from transpiler.batch.commands import DONE, FAILED
from transpiler.batch.settings import Settings
from transpiler.editor.server.protocol import Server


def serve(load_settings: Callable[[Path], Settings]) -> int:
    """Serve on standard input and output. `load_settings` gives those of a script."""
    server = Server(load_settings)
    gc.freeze()  # the libraries' objects would make each collection a noticeable pause
    # The server closes its output at `exit`, and nothing else may write to it.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        with redirect_stdout(sys.stderr):
            server.run(sys.stdin.buffer, output)
    return DONE if server.was_shut_down else FAILED
