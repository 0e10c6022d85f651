"""`addy2py -e` and `addy2py -i`. Each returns the exit status."""

import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import addyrt
from transpiler import __version__
from transpiler.batch import commands
from transpiler.batch.reading import read_script
from transpiler.batch.settings import Settings
from transpiler.batch.terminal import Terminal
from transpiler.hosting import entries
from transpiler.hosting.building import last_expression, terminated
from transpiler.hosting.engine import Engine
from transpiler.hosting.errors import (
    CompileError,
    EngineError,
    RunError,
    ScriptExitError,
)
from transpiler.hosting.session import Session
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse

_RECURSION_LIMIT = 20_000  # as under the guard of a generated module
_HISTORY_VARIABLE, _HISTORY_FILE = "ADDY2PY_HISTORY", "~/.addy2py_history"
_HISTORY_LENGTH = 1000
_HELP = """\
Type AddyScript statements. The value of an expression is shown.
  :python       show, or stop showing, the Python for each entry
  :load FILE    run a script here; so does source('FILE');
  :help         show this
  :quit         leave; so do exit(); and the end of input"""


def evaluate(text: str, settings: Settings, terminal: Terminal) -> int:
    """`addy2py -e EXPR`"""
    session = _start(settings)
    try:
        value = session.execute(text, name="<expression>")
        print(_text_of(value, addyrt.to_string, settings))
    except ScriptExitError as leaving:
        return leaving.status
    except EngineError as error:
        return _report(error, settings, terminal)
    return commands.DONE


def interact(settings: Settings, terminal: Terminal) -> int:
    """`addy2py -i`"""
    console = _Console(settings, terminal)
    try:
        if console.is_terminal:
            print(
                f"addy2py {__version__}, AddyScript {settings.options.dialect}.",
                end=" ",
            )
            print("Type :help for help.")
            with _line_editing():
                console.run()
        else:
            console.run()
    except ScriptExitError as leaving:
        return leaving.status
    return commands.DONE


class _Console:
    def __init__(self, settings: Settings, terminal: Terminal) -> None:
        self.is_terminal = sys.stdin.isatty()
        self._settings, self._terminal = settings, terminal
        self._dialect = settings.options.dialect
        self._session = _start(settings)
        self._session["source"] = lambda path: self._load(str(path))
        self._pending = ""  # the lines of an unfinished statement
        self._shows_python = False
        self._is_over = False

    def run(self) -> None:
        while not self._is_over:
            try:
                self._take(self._read_line())
            except KeyboardInterrupt:
                if not self.is_terminal:
                    raise
                self._pending = ""
                self._terminal.say("\ninterrupted")
            sys.stdout.flush()

    def _read_line(self) -> str | None:
        if not self.is_terminal:
            line = sys.stdin.readline()
            return line.rstrip("\r\n") if line else None
        try:
            return input("... " if self._pending else ">>> ")
        except EOFError:
            print()
            return None

    def _take(self, line: str | None) -> None:
        if self._pending and (line is None or self._starts_afresh(line)):
            self._enter()
        if line is None:
            self._is_over = True
        elif not self._pending and line.lstrip().startswith(":"):
            self._command(*line.strip().partition(" ")[::2])
        elif self._pending or line.strip():
            self._pending += f"\n{line}" if self._pending else line
            # A person expects an answer to `1 + 2`; a pipe may go on with `+ 3;`.
            is_due = self.is_terminal and self._lacks_only_semicolon()
            if is_due or not self._session.is_unfinished(self._pending):
                self._enter()

    def _lacks_only_semicolon(self) -> bool:
        return entries.lacks_only_semicolon(self._pending, self._dialect)

    def _starts_afresh(self, line: str) -> bool:
        """Whether the line cannot continue a statement that could also end here."""
        joined = f"{self._pending}\n{line}"
        return (
            self._lacks_only_semicolon()
            and not self._session.is_unfinished(joined)
            and bool(parse(Source("", joined), self._dialect)[1])
        )

    def _enter(self) -> None:
        text, self._pending = self._pending, ""
        with self._surviving():
            try:
                value = self._session.execute(text)
            finally:
                if self._shows_python and self._session.python:
                    print(self._session.python)
            if value is not None and not self._is_assignment(text):
                print(_text_of(value, _echo, self._settings))

    def _is_assignment(self, text: str) -> bool:
        last = last_expression(parse(Source("", terminated(text)), self._dialect)[0])
        return last is not None and isinstance(last.value, n.Assign)

    def _command(self, name: str, argument: str) -> None:
        match name:
            case ":python" | ":py":
                self._shows_python = not self._shows_python
            case ":load" if argument:
                with self._surviving():
                    self._load(argument.strip())
            case ":help":
                print(_HELP)
            case ":quit" | ":q":
                self._is_over = True
            case _:
                self._terminal.say(
                    "the commands are :python, :load FILE, :help and :quit"
                )

    def _load(self, path: str) -> None:
        text, problem = read_script(Path(path), self._settings.encoding)
        if problem and problem.is_error:
            raise CompileError([problem])
        self._session.execute(text, name=path)

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        try:
            yield
        except EngineError as error:
            while isinstance(error.__cause__, EngineError):  # raised under `source`
                error = error.__cause__
            if isinstance(error, ScriptExitError):
                raise error from None
            _report(error, self._settings, self._terminal)
        except BrokenPipeError:
            raise
        except Exception as fault:
            if self._settings.debug:
                traceback.print_exception(fault)
            self._terminal.show_error(f"addy2py: internal fault ({fault!r})")


def _start(settings: Settings) -> Session:
    commands.prepare_to_run(settings)
    sys.setrecursionlimit(_RECURSION_LIMIT)
    return Engine(settings.options, import_paths=settings.import_paths).session()


def _echo(value: Any) -> str:
    return repr(str(value)) if isinstance(value, str) else addyrt.to_string(value)


def _text_of(value: Any, show: Callable[[Any], str], settings: Settings) -> str:
    """A value's text, for which a script's own `toString` may run and fail."""
    try:
        with addyrt.culture(settings.options.culture):
            return show(value)
    except Exception as error:
        caught = addyrt.catch(error)
        raise RunError(caught.name, str(caught.message), "<value>", None) from error


def _report(error: EngineError, settings: Settings, terminal: Terminal) -> int:
    if isinstance(error.__cause__, BrokenPipeError):
        raise error.__cause__
    sys.stdout.flush()
    if isinstance(error, CompileError):
        terminal.show_diagnostics(error.diagnostics)
        return commands.FAILED
    if settings.debug:
        traceback.print_exception(error.__cause__ or error)
    terminal.show_error(str(error))
    return commands.UNCAUGHT_ERROR


@contextmanager
def _line_editing() -> Iterator[None]:
    """Arrow keys and a history that outlasts the process, where there is readline."""
    try:
        import readline
    except ImportError:  # the Windows console edits lines by itself
        yield
        return
    path = os.path.expanduser(os.environ.get(_HISTORY_VARIABLE, _HISTORY_FILE))
    with suppress(OSError):
        readline.read_history_file(path)
    readline.set_history_length(_HISTORY_LENGTH)
    try:
        yield
    finally:
        with suppress(OSError):
            readline.write_history_file(path)
