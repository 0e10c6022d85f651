"""What the command line shows. All but its product goes to standard error."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Self

from transpiler.batch.progress import Progress
from transpiler.batch.results import Action, Conversion
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic

if TYPE_CHECKING:
    import rich.progress

_STYLES = {Rank.ERROR: "bold red", Rank.ACTION: "yellow", Rank.DIFFERS: "yellow"}
_PLAIN_STEP = 10  # scripts between two lines of progress, at least
_PLANNED = {
    Action.WRITTEN: "would write",
    Action.MERGED: "would merge",
    Action.REMOVED: "would remove",
}


class Terminal(Progress):
    """A progress bar and colours on a terminal, plain lines anywhere else."""

    def __init__(
        self, *, quiet: bool = False, debug: bool = False, log: Path | None = None
    ) -> None:
        self._log = log
        self._has_logged = False
        self._quiet = quiet
        self._debug = debug
        self._is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._bar: rich.progress.Progress | None = None
        self._done = self._total = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def waiting(self) -> None:
        self.inform("waiting for another addy2py that is using the output folder")

    def start(self, scripts: int) -> None:
        self._done, self._total = 0, scripts
        if self._is_terminal and not self._quiet:
            from rich import console, progress

            self._bar = progress.Progress(
                "converting",
                progress.BarColumn(),
                progress.MofNCompleteColumn(),
                console=console.Console(stderr=True),
                transient=True,
                auto_refresh=False,  # its thread would rule out forking the workers
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._bar.add_task("", total=scripts)
            self._bar.start()
        else:
            self.inform(f"converting {_count(scripts, 'script')}")

    def advance(self, scripts: int) -> None:
        before, self._done = self._done, self._done + scripts
        step = max(_PLAIN_STEP, self._total // 10)
        if self._bar:
            self._bar.update(self._bar.task_ids[0], advance=scripts, refresh=True)
        elif before // step < self._done // step and self._done < self._total:
            self.inform(f"converting: {self._done} of {self._total} done")

    def inform(self, message: str) -> None:
        """Say something that `-q` silences."""
        if not self._quiet:
            self.say(message)

    def say(self, message: str, style: str = "") -> None:
        if style and self._is_terminal:
            from rich.console import Console

            Console(stderr=True).out(message, style=style, highlight=False)
        elif sys.stderr is not None:
            print(message, file=sys.stderr)

    def show_error(self, message: str) -> None:
        """Show and log an error that a running script did not catch."""
        self.say(message)
        self._write_log(message)

    def _write_log(self, message: str) -> None:
        """The first error of a run replaces the log, and later ones are added."""
        if self._log is None:
            return
        mode = "a" if self._has_logged else "w"
        try:
            with self._log.open(mode, encoding="utf-8", errors="replace") as file:
                print(message, file=file)
        except OSError as error:
            self.say(f"addy2py: warning: cannot write {self._log}: {error.strerror}")
            self._log = None
        self._has_logged = True

    def show_problems(self, result: Conversion) -> None:
        """Show the errors and, unless quiet, the warnings."""
        self.show_diagnostics(result.diagnostics)
        for traceback in result.tracebacks if self._debug else ():
            self.say(traceback.rstrip())

    def show_diagnostics(self, diagnostics: Iterable[Diagnostic]) -> None:
        for each in diagnostics:
            if each.is_error or (each.rank in _STYLES and not self._quiet):
                self.say(_printable(each.headline), _STYLES[each.rank])
                if details := str(each).removeprefix(each.headline):
                    self.say(details[1:])
            if each.is_error:
                self._write_log(str(each))

    def show_planned(self, result: Conversion) -> None:
        for change in result.changes:
            if change.action in _PLANNED:
                self.say(f"{_PLANNED[change.action]} {change.path}")
            elif change.action is Action.EDITED:
                self.say(f"edited {change.path}")

    def show_summary(self, result: Conversion, *, has_written: bool) -> None:
        failed = sum(script.failed for script in result.scripts)
        scripts = _count(len(result.scripts), "script")
        verb = "converted" if has_written else "checked"
        parts = [f"{len(result.scripts) - failed} of {scripts} {verb}"]
        actions = Counter(change.action for change in result.changes)
        for action in filter(actions.get, Action):
            is_planned = not has_written and action in _PLANNED
            state = f"to be {action.value}" if is_planned else action.value
            parts.append(f"{_count(actions[action], 'file')} {state}")
        severities = Counter(each.severity for each in result.diagnostics)
        parts += [
            _count(severities[s], s) for s in ("error", "warning") if severities[s]
        ]
        self.inform(", ".join(parts))


def write_product(text: str) -> None:
    """Print code or a diff as UTF-8, which is how Python reads it, whatever the locale."""
    sys.stdout.buffer.write(text.encode(errors="surrogateescape"))
    sys.stdout.buffer.flush()


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def _printable(text: str) -> str:
    """A file's name may hold a line end or an escape sequence."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
