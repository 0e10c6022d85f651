"""Room for deep recursion. Long flat code makes deep trees, in ours and in libcst's."""

import gc
import sys
import threading
from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")
_FRAMES = 400_000
_STACK_BYTES = 255 * 1024 * 1024  # Windows refuses more
_MEGABYTE_OF_SLOTS = 2**17
_ONE_AT_A_TIME = threading.RLock()


def with_deep_stack(work: Callable[[], _T]) -> _T:
    """Run on a thread with a large stack. The process's settings are put back after."""
    results: list[_T] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    # CPython keeps frames in chunks of 16 KB, and asks the system for one each time a
    # call crosses into it. A frame just over a megabyte gets two, and the rest is spare.
    run.__code__ = run.__code__.replace(co_stacksize=_MEGABYTE_OF_SLOTS)
    with _ONE_AT_A_TIME:
        limit, was_collecting = sys.getrecursionlimit(), gc.isenabled()
        size = threading.stack_size(_STACK_BYTES)
        sys.setrecursionlimit(max(limit, _FRAMES))
        gc.disable()  # the trees only grow, so collecting would be time lost
        try:
            thread = threading.Thread(target=run, daemon=True)
            thread.start()
            threading.stack_size(size)
            thread.join()
        finally:
            threading.stack_size(size)
            sys.setrecursionlimit(limit)
            if was_collecting:
                gc.enable()
    if errors:
        raise errors[0]
    return results[0]
