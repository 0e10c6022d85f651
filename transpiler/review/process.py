"""Running a program that may never end, print without end or leave children behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

_OUTPUT_LIMIT = 32 * 1024 * 1024
_ERRORS_KEPT = 64 * 1024
_POLL_SECONDS = 0.05
_PROGRESS_SECONDS = 10
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
_SIGNALLED = 128  # a shell adds this to the signal's number

_T = TypeVar("_T")
_R = TypeVar("_R")


@dataclass(frozen=True)
class Run:
    output: bytes
    errors: str  # the end of standard error
    status: int
    stopped: str = ""  # why it was ended, as in "ran for more than 30 s"

    @property
    def fate(self) -> str:
        """For a program that did not finish its work: why not."""
        last = self.errors.strip().rpartition("\n")[2][:200] or f"status {self.status}"
        return self.stopped or f"failed ({last})"


@dataclass(frozen=True)
class Runner:
    """Runs commands within limits, from any thread, until it is cancelled."""

    time_limit: float
    inform: Callable[[str], None]  # of progress
    cancelled: threading.Event = field(default_factory=threading.Event)

    def map(
        self, work: Callable[[_T], _R], items: Iterable[_T], jobs: int, noun: str
    ) -> list[_R]:
        """Work on threads. If one fails or we are interrupted, all their runs end."""
        with ThreadPoolExecutor(jobs or os.cpu_count()) as pool:
            try:
                futures = [pool.submit(work, item) for item in items]
                self._wait_for(futures, noun)
            except BaseException:
                self.cancelled.set()
                pool.shutdown(cancel_futures=True)
                raise
        return [future.result() for future in futures]

    def _wait_for(self, futures: Sequence[Future[_R]], noun: str) -> None:
        pending, due = set(futures), time.monotonic() + _PROGRESS_SECONDS
        while pending:
            # On Windows, Ctrl-C cannot interrupt a wait without an end.
            done, pending = wait(pending, 10 * _POLL_SECONDS)
            for future in done:
                future.result()
            if done and pending and time.monotonic() > due:
                count = len(futures) - len(pending)
                self.inform(f"verifying: {count} of {len(futures)} {noun} done")
                due = time.monotonic() + _PROGRESS_SECONDS

    def run(
        self,
        command: Sequence[str],
        folder: Path,
        stdin: bytes,
        *,
        environment: Mapping[str, str] | None = None,
        last_words: bytes = b"",
        progress: Path | None = None,
    ) -> Run:
        """A program whose output ends in `last_words` counts as finished.

        The time limit starts again whenever the file `progress` grows.
        """
        # The streams are files, since a pipe stays open while any descendant lives.
        with temporary_folder() as streams:
            given, output, errors = (streams / each for each in ("in", "out", "err"))
            given.write_bytes(stdin)
            with given.open("rb") as i, output.open("wb") as o, errors.open("wb") as e:
                process = subprocess.Popen(
                    command,
                    cwd=folder,
                    env=environment,
                    stdin=i,
                    stdout=o,
                    stderr=e,
                    start_new_session=True,
                )
            with _ending_all_of(process):
                stopped = self._watch(process, output, errors, last_words, progress)
            with output.open("rb") as file:
                printed = file.read(_OUTPUT_LIMIT)
            complaints = _tail(errors, _ERRORS_KEPT).decode(errors="replace")
        return Run(printed, complaints, process.returncode, stopped)

    def _watch(
        self,
        process: subprocess.Popen[bytes],
        output: Path,
        errors: Path,
        last_words: bytes,
        progress: Path | None,
    ) -> str:
        deadline, done = time.monotonic() + self.time_limit, 0
        while not self.cancelled.is_set():
            with suppress(subprocess.TimeoutExpired):
                process.wait(_POLL_SECONDS)
            if output.stat().st_size + errors.stat().st_size > _OUTPUT_LIMIT:
                return f"printed more than {_OUTPUT_LIMIT // 1024**2} MB"
            if process.returncode is not None:
                return ""
            if last_words and _tail(output, 256).rstrip().endswith(last_words):
                return ""
            if progress and (size := progress.stat().st_size) > done:
                deadline, done = time.monotonic() + self.time_limit, size
            if time.monotonic() > deadline:
                return f"ran for more than {self.time_limit:g} s"
        return "was interrupted"


def _tail(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - size))
        return file.read(size)


@contextmanager
def _ending_all_of(process: subprocess.Popen[bytes]) -> Iterator[None]:
    with ExitStack() as stack:
        stack.callback(process.wait)
        stack.callback(process.kill)
        if sys.platform == "win32":
            from transpiler.review.windows_job import job_around

            stack.enter_context(job_around(process.pid))
        else:
            stack.callback(_kill_group, process.pid)
        yield


def _kill_group(leader: int) -> None:
    if sys.platform != "win32":
        with suppress(OSError):  # they have all ended already
            os.killpg(leader, signal.SIGKILL)


@contextmanager
def temporary_folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="addy2py-", ignore_cleanup_errors=True) as name:
        yield Path(name).resolve()


@contextmanager
def unwinding_on_signals() -> Iterator[None]:
    """Turn a request to terminate into SystemExit, so that runs end and files go.

    The runs have sessions of their own, which no signal to this process reaches.
    """
    is_main = threading.current_thread() is threading.main_thread()
    known = (getattr(signal, name, None) for name in _ENDING_SIGNALS if is_main)
    handlers = {number: signal.getsignal(number) for number in known if number}
    handlers = {k: v for k, v in handlers.items() if v not in (signal.SIG_IGN, None)}

    def unwind(number: int, _: object) -> None:
        for each in handlers:  # a second one must not stop the clearing up
            signal.signal(each, signal.SIG_IGN)
        raise SystemExit(_SIGNALLED + number)

    try:
        for number in handlers:
            signal.signal(number, unwind)
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
