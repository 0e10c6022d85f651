"""Collecting garbage rarely. Trees are many objects, and searching them is mostly waste."""

import atexit
import gc

_USUAL = gc.get_threshold()
_RARELY = 1_000_000  # new objects, which take about 100 MB


def collect_rarely() -> None:
    """For a process of our own. What is left when it ends is not searched either."""
    gc.set_threshold(_RARELY, *_USUAL[1:])
    atexit.register(gc.freeze)


def collect_as_usual() -> None:
    """For a process that is to run a script, whose files may wait to be closed."""
    gc.set_threshold(*_USUAL)
    atexit.unregister(gc.freeze)
