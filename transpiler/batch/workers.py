"""Running jobs, in this process or in several."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from importlib import import_module

from transpiler.batch.garbage import collect_rarely
from transpiler.batch.jobs import Job, Outcome
from transpiler.batch.results import about_file
from transpiler.batch.translation import run_job
from transpiler.codes import batch as codes

_WINDOWS_WORKER_LIMIT = 61


def run_jobs(jobs: Sequence[Job], workers: int) -> Iterator[tuple[int, Outcome]]:
    """Each job's position and outcome, as soon as it is ready."""
    workers = min(workers or _processors(), len(jobs), _WINDOWS_WORKER_LIMIT)
    if workers <= 1:
        yield from enumerate(map(run_job, jobs))
        return
    waiting = dict(enumerate(jobs))
    while waiting:
        try:
            yield from _run_in_pool(waiting, workers)
        except BrokenProcessPool:
            # A process died, of a lack of memory perhaps. The largest jobs were running.
            for number in _largest_first(waiting)[:workers]:
                yield from _run_alone(number, waiting.pop(number))


def _run_alone(number: int, job: Job) -> Iterator[tuple[int, Outcome]]:
    try:
        yield from _run_in_pool({number: job}, 1)
    except BrokenProcessPool:
        message = "internal fault: the process that was converting this script died"
        faults = [
            about_file(codes.INTERNAL_FAULT, i.label, message) for i in job.inputs
        ]
        yield number, Outcome(diagnostics=faults)


def _run_in_pool(
    waiting: dict[int, Job], workers: int
) -> Iterator[tuple[int, Outcome]]:
    """Run the jobs, taking each off `waiting` when it is done."""
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    if can_fork:  # then the slow imports are paid for once
        import_module("transpiler.emit.program")
        import_module("black")
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    strangers = set(multiprocessing.active_children())
    with ProcessPoolExecutor(workers, context, _prepare_worker) as pool:
        try:
            with (
                _interrupts_deferred()
            ):  # until each new worker has come to ignore them
                futures = {
                    pool.submit(run_job, waiting[n]): n for n in _largest_first(waiting)
                }
            for future in as_completed(futures):
                outcome = future.result()
                del waiting[futures[future]]
                yield futures[future], outcome
        except BaseException:  # Ctrl-C must not wait for the jobs that are running
            for worker in set(multiprocessing.active_children()) - strangers:
                worker.terminate()
            raise


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Processes that start meanwhile inherit the mask."""
    if sys.platform == "win32":
        yield
    else:
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _largest_first(jobs: dict[int, Job]) -> list[int]:
    return sorted(jobs, key=lambda number: -jobs[number].size)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_rarely()
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """A worker that outlived a killed run would hold the output folder's lock."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
