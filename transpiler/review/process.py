"""Running a program that may never end, print without end or leave children behind."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

_OUTPUT_LIMIT = 32 * 1024 * 1024
_ERRORS_KEPT = 64 * 1024
_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Run:
    output: bytes
    errors: str  # the end of standard error
    status: int
    stopped: str = ""  # why it was ended, as in "ran for more than 30 s"


@dataclass(frozen=True)
class Runner:
    """Runs commands within limits, from any thread, until it is cancelled."""

    time_limit: float
    cancelled: Event = field(default_factory=Event)

    def run(
        self,
        command: Sequence[str],
        folder: Path,
        stdin: bytes,
        *,
        environment: Mapping[str, str] | None = None,
        last_words: bytes = b"",
    ) -> Run:
        """A program whose output ends in `last_words` counts as finished."""
        # The streams are files, since a pipe stays open while any descendant lives.
        with TemporaryDirectory(prefix="addy2py-", ignore_cleanup_errors=True) as name:
            given, output, errors = (Path(name, each) for each in ("in", "out", "err"))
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
            try:
                stopped = self._watch(process, output, errors, last_words)
            finally:
                _end_group(process)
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
    ) -> str:
        deadline = time.monotonic() + self.time_limit
        while not self.cancelled.is_set():
            with suppress(subprocess.TimeoutExpired):
                process.wait(_POLL_SECONDS)
            if output.stat().st_size + errors.stat().st_size > _OUTPUT_LIMIT:
                return f"printed more than {_OUTPUT_LIMIT // 1024**2} MB"
            if process.returncode is not None:
                return ""
            if last_words and _tail(output, 256).rstrip().endswith(last_words):
                return ""
            if time.monotonic() > deadline:
                return f"ran for more than {self.time_limit:g} s"
        return "was interrupted"


def _tail(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - size))
        return file.read(size)


def _end_group(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError):  # they have all ended already
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.returncode is None:
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True)
    process.kill()
    process.wait()
