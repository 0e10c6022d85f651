"""The one thread that does the server's work, in the order of the messages."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from transpiler.cancelling import Cancelled

_T = TypeVar("_T")
_LOG = logging.getLogger(__name__)


class Worker:
    def __init__(self) -> None:
        self._executor = ThreadPoolExecutor(1)
        self._last_given = self._at_work = 0

    @property
    def has_more_to_do(self) -> bool:
        return self._at_work < self._last_given

    def run(self, job: Callable[..., _T], *args: object) -> asyncio.Future[_T | None]:
        """A job that is cancelled gives None. So does one that fails, which is logged."""
        self._last_given = number = self._last_given + 1

        def guarded() -> _T | None:
            self._at_work = number
            try:
                return job(*args)
            except Cancelled:
                return None
            except Exception:
                _LOG.exception("addy2py: internal fault")
                return None

        return asyncio.wrap_future(self._executor.submit(guarded))

    def stop(self) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)
