"""Starting other programs."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from typing import Any

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_integer, is_sequence
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import Stream
from addyrt.dotnet._text_io import StreamReader

__all__ = ["Process", "ProcessStartInfo"]

_WORD = re.compile(r'(?:\\+"?|"(?:\\.|[^"])*"?|[^\s"\\])+', re.DOTALL)
_QUOTE = re.compile(r'(\\*)"')
_OPENERS = {"win32": ["cmd", "/c", "start", ""], "darwin": ["open"]}


def _split(arguments: str) -> list[str]:
    """The words of a command line: only `"` groups, and `\\` escapes only a quote."""

    def unquoted(quote: re.Match[str]) -> str:
        pairs, is_escaped = divmod(len(quote[1]), 2)
        return "\\" * pairs + '"' * is_escaped

    return [_QUOTE.sub(unquoted, word) for word in _WORD.findall(arguments)]


def _setting(name: str, convert: Any, summary: str) -> Any:
    def write(self: ProcessStartInfo, value: Any) -> None:
        self._settings[name] = convert(value)

    return property(
        lambda self: self._settings.get(name, convert(None)), write, None, summary
    )


class ProcessStartInfo(Resource, name="System.Diagnostics.ProcessStartInfo"):
    """What to start, and how. `arguments` is a command line or a list of words."""

    file_name = _setting("file_name", to_text, "The program or document.")
    arguments = _setting("arguments", to_text, "Its command line.")
    working_directory = _setting("folder", to_text, "The folder to start in.")
    use_shell_execute = _setting("shell", as_bool, "Whether documents can be opened.")
    create_no_window = _setting("hidden", as_bool, "Whether Windows shows no console.")
    redirect_standard_output = _setting("out", as_bool, "Whether to capture output.")
    redirect_standard_error = _setting("error", as_bool, "Whether to capture errors.")

    def __init__(self, file_name: Any = "", arguments: Any = "") -> None:
        self._settings: dict[str, Any] = {}
        self._words = list(map(to_text, arguments)) if is_sequence(arguments) else []
        self.file_name = file_name
        self.arguments = "" if is_sequence(arguments) else arguments

    def _command(self) -> list[str]:
        if not self.file_name:
            raise ScriptError("no program is named", INVALID_OPERATION)
        command = [self.file_name, *self._words, *_split(self.arguments)]
        if self.use_shell_execute and not shutil.which(self.file_name):
            return _OPENERS.get(sys.platform, ["xdg-open"]) + command
        return command


class Process(Resource, name="System.Diagnostics.Process"):
    """A program that was started, and runs alongside this one."""

    def __init__(self, info: ProcessStartInfo) -> None:
        command, pipe = info._command(), subprocess.PIPE
        hidden = os.name == "nt" and info.create_no_window
        sys.stdout.flush()
        try:
            self._child = subprocess.Popen(
                command,
                cwd=info.working_directory or None,
                stdout=pipe if info.redirect_standard_output else None,
                stderr=pipe if info.redirect_standard_error else None,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0) * hidden,
            )
        except OSError as error:
            message = f"cannot start {command[0]}: {error.strerror}"
            raise ScriptError(message, "Win32Exception") from error
        pipes = {"output": self._child.stdout, "error": self._child.stderr}
        self._readers = {k: StreamReader(Stream(p)) for k, p in pipes.items() if p}

    @staticmethod
    def start(program: Any, arguments: Any = "") -> Process:
        """Start a program, given by name or by a `ProcessStartInfo`."""
        if isinstance(program, ProcessStartInfo):
            return Process(program)
        return Process(ProcessStartInfo(program, arguments))

    def _reader(self, name: str) -> StreamReader:
        if name not in self._readers:
            raise ScriptError(f"standard {name} is not redirected", INVALID_OPERATION)
        return self._readers[name]

    @property
    def standard_output(self) -> StreamReader:
        """Its output, if that was redirected."""
        return self._reader("output")

    @property
    def standard_error(self) -> StreamReader:
        """Its error output, if that was redirected."""
        return self._reader("error")

    @property
    def id(self) -> int:
        """The system's number for it."""
        return self._child.pid

    @property
    def has_exited(self) -> bool:
        """Whether it has ended."""
        return self._child.poll() is not None

    @property
    def exit_code(self) -> int:
        """The status with which it ended."""
        if (status := self._child.poll()) is None:
            raise ScriptError("the process is still running", INVALID_OPERATION)
        return status if status >= 0 else 128 - status

    def wait_for_exit(self, milliseconds: Any = None) -> bool | None:
        """Wait until it ends. With a time limit, tell whether it did."""
        limit = -1 if milliseconds is None else as_integer(milliseconds)
        try:
            self._child.wait(None if limit < 0 else limit / 1000)
        except subprocess.TimeoutExpired:
            return False
        return None if milliseconds is None else True

    def kill(self) -> None:
        """End it at once."""
        self._child.kill()

    def dispose(self) -> None:
        """Close the pipes from it. It goes on running."""
        for reader in self._readers.values():
            reader.close()
