"""The `addy2py` command. `flags.py` declares it, and `dispatch.py` carries it out.

This file loads nothing slow, so that it can answer Ctrl-C while the rest loads.
"""

import os

INTERRUPTED = 130  # what a shell reports for that signal
INTERRUPTED_MESSAGE = "addy2py: interrupted"


def main() -> None:
    try:
        _run()
    except KeyboardInterrupt:
        _stop()


def _run() -> None:
    import signal

    from transpiler.batch.garbage import collect_rarely

    # An import may turn KeyboardInterrupt into another error, or swallow it.
    handler = signal.getsignal(signal.SIGINT)
    if handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, _stop)
    collect_rarely()
    from transpiler.cli.flags import app

    signal.signal(signal.SIGINT, handler)
    app(prog_name="addy2py")


def _stop(*_: object) -> None:
    os.write(2, f"{INTERRUPTED_MESSAGE}\n".encode())
    os._exit(INTERRUPTED)


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(f"module 'transpiler.cli' has no attribute {name!r}")
    from transpiler.cli.flags import app

    return app
