"""Starting other programs."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

import addyrt
from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt.dotnet._arguments import as_bool, as_instance, as_integer
from addyrt.dotnet._encoding import Encoding, unmarked
from addyrt.dotnet._resource import Resource, setting
from addyrt.dotnet._start_info import WINDOW_STYLES, ProcessStartInfo
from addyrt.dotnet._streams import Stream
from addyrt.dotnet._text_io import StreamReader, StreamWriter

__all__ = ["Process"]


def _pipe_encoding(chosen: Encoding | None) -> Encoding:
    if sys.platform == "win32" and not chosen:
        from addyrt.dotnet._win32 import console_code_page

        return unmarked(console_code_page())
    return chosen or unmarked("utf-8")


def _launch(info: ProcessStartInfo) -> Any:
    """A `Popen` or its like; None if the shell has passed a document to a running program."""
    command, pipe = info._command(), subprocess.PIPE
    if sys.platform == "win32" and info.use_shell_execute:
        from addyrt.dotnet._win32 import shell_execute

        what = info.file_name, info._argument_line(), info.working_directory
        return shell_execute(*what, info.verb, WINDOW_STYLES[info.window_style])
    if info.use_shell_execute and not shutil.which(command[0]):
        command = ["open" if sys.platform == "darwin" else "xdg-open", info.file_name]
    return subprocess.Popen(
        command,
        cwd=info.working_directory or None,
        env=dict(info._variables.items()) if info._variables else None,
        stdin=pipe if info.redirect_standard_input else None,
        stdout=pipe if info.redirect_standard_output else None,
        stderr=pipe if info.redirect_standard_error else None,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0)
        * info.create_no_window,
    )


def _kill_tree(root: int) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/f", "/t", "/pid", str(root)], capture_output=True)
        return
    listed = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid="]).splitlines()
    parents = {int(pid): int(parent) for pid, parent in map(bytes.split, listed)}
    family = [root]
    for member in family:  # grows
        family += (child for child, parent in parents.items() if parent == member)
        with suppress(ProcessLookupError):
            os.kill(member, signal.SIGKILL)


class Process(Resource, name="System.Diagnostics.Process"):
    """A program that runs alongside this one, once it has been started."""

    start_info = setting(
        "info",
        lambda info: as_instance(info, ProcessStartInfo),
        "What to start, and how.",
    )

    def __init__(self) -> None:
        self._info = ProcessStartInfo()
        self._started: Any = None
        self._pipes: dict[str, Any] = {}

    def start(self: Any, arguments: Any = "") -> Any:
        """Start it, and tell whether a process came of that.

        `Process.start(program, arguments)` starts a new one and gives it. The program
        is a name or a `ProcessStartInfo`.
        """
        if isinstance(self, Process):
            return self._begin()
        process, is_info = Process(), isinstance(self, ProcessStartInfo)
        process.start_info = self if is_info else ProcessStartInfo(self, arguments)
        return process if process._begin() else None

    def _begin(self) -> bool:
        info = self._info
        info._check()
        sys.stdout.flush()
        self.close()
        try:
            self._started = child = _launch(info)
        except OSError as error:
            message = f"cannot start {info.file_name}: {error.strerror}"
            raise ScriptError(message, "Win32Exception") from error
        self._start_time = addyrt.current_date()
        if child and child.stdin:
            encoding = _pipe_encoding(info.standard_input_encoding)
            self._pipes["input"] = writer = StreamWriter(Stream(child.stdin), encoding)
            writer.auto_flush = True
        for name, pipe in ("output", "stdout"), ("error", "stderr"):
            if file := getattr(child, pipe, None):
                encoding = _pipe_encoding(getattr(info, f"standard_{name}_encoding"))
                self._pipes[name] = StreamReader(Stream(file), encoding)
        return child is not None

    @property
    def _child(self) -> Any:
        if self._started is None:
            raise ScriptError("no process has been started", INVALID_OPERATION)
        return self._started

    def _pipe(self, name: str) -> Any:
        if name not in self._pipes:
            raise ScriptError(f"standard {name} is not redirected", INVALID_OPERATION)
        return self._pipes[name]

    @property
    def standard_input(self) -> StreamWriter:
        """Its input, if that was redirected."""
        writer: StreamWriter = self._pipe("input")
        return writer

    @property
    def standard_output(self) -> StreamReader:
        """Its output, if that was redirected."""
        reader: StreamReader = self._pipe("output")
        return reader

    @property
    def standard_error(self) -> StreamReader:
        """Its error output, if that was redirected."""
        reader: StreamReader = self._pipe("error")
        return reader

    @property
    def id(self) -> int:
        """The system's number for it."""
        return int(self._child.pid)

    @property
    def process_name(self) -> str:
        """The name of its program, with no folder and no ".exe"."""
        name: str = self._child and os.path.basename(self._info.file_name)
        return name[:-4] if name.lower().endswith(".exe") else name

    @property
    def start_time(self) -> datetime:
        """When it was started."""
        started: datetime = self._child and self._start_time
        return started

    @property
    def has_exited(self) -> bool:
        """Whether it has ended."""
        return self._child.poll() is not None

    @property
    def exit_code(self) -> int:
        """The status with which it ended."""
        if (status := self._child.poll()) is None:
            raise ScriptError("the process is still running", INVALID_OPERATION)
        if status < 0:  # a signal
            return 128 - int(status)
        return int(status - 2**32 * (status >= 2**31))  # Windows' are unsigned

    def wait_for_exit(self, limit: Any = None) -> bool | None:
        """Wait until it ends. With milliseconds or a duration, tell whether it did."""
        if isinstance(limit, timedelta):
            limit = limit // timedelta(milliseconds=1)
        milliseconds = -1 if limit is None else as_integer(limit)
        try:
            self._child.wait(None if milliseconds < 0 else milliseconds / 1000)
        except subprocess.TimeoutExpired:
            return False
        return None if limit is None else True

    def kill(self, with_descendants: Any = False) -> None:
        """End it at once."""
        if as_bool(with_descendants) and not self.has_exited:
            _kill_tree(self.id)
        self._child.kill()

    def close(self) -> None:
        """Close its pipes. It goes on running."""
        while self._pipes:
            with suppress(BrokenPipeError):
                self._pipes.popitem()[1].close()

    def dispose(self) -> None:
        """The same as `close`."""
        self.close()
