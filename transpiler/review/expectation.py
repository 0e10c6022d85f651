"""What a script is known to do: from the files beside it, or from the interpreter."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.review.process import Run

KEY_PROMPT = "Press any key before exit"
_PYTHON_UNCAUGHT = 1
# The start of the interpreter's two forms of error, which may follow an unended line.
_ERROR_START = re.compile(r'(?:AddyScript|System|Microsoft)(?:\.\w+)+(?:: "| : )')
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",  # what `>` writes in Windows PowerShell
    codecs.BOM_UTF16_BE: "utf-16",
}


class UncheckedError(Exception):
    """A script cannot be checked, for the reason given."""


@dataclass(frozen=True)
class Expectation:
    origin: str  # for messages: "main.out" or "the interpreter"
    printed: str  # with the interpreter's report of an uncaught error, if there was one
    status: int

    @property
    def ends_in_error(self) -> bool:
        return self.printed.rstrip().endswith(f"\n{KEY_PROMPT}")

    def output(self, actual: str) -> str:
        """What the script itself printed. `actual` settles where a report starts."""
        if not self.ends_in_error:
            return self.printed
        text = self.printed.rstrip().removesuffix(KEY_PROMPT).rstrip("\n")
        starts = [match.start() for match in _ERROR_START.finditer(text)]
        if len(actual) in starts:
            return text[: len(actual)]
        return text[: starts[-1] if starts else text.rfind("\n") + 1]

    def ending_fault(self, run: Run) -> str:
        """How the end of a Python run differs from the script's, if it does."""
        has_raised = run.status == _PYTHON_UNCAUGHT and "Traceback (" in run.errors
        if has_raised:
            # The status alone can be `exit(2)` as well as an error.
            if self.ends_in_error or self.status == UNCAUGHT_ERROR:
                return ""
            return "the Python ended with an uncaught error"
        if self.ends_in_error:
            # Waiting for a key fails without a console, so the status says nothing.
            return "the script ended with an uncaught error, but the Python did not"
        if run.status != self.status:
            return f"the Python ended with status {run.status}, not {self.status}"
        return ""


def recorded_expectation(script: Path, encoding: str) -> Expectation:
    """From NAME.out and NAME.exit."""
    out, exit_file = script.with_suffix(".out"), script.with_suffix(".exit")
    if (printed := _read(out, encoding)) is None:
        raise UncheckedError(f"there is no {out.name}")
    status = _read(exit_file, encoding)
    try:
        return Expectation(out.name, printed, 0 if status is None else int(status))
    except ValueError:
        raise UncheckedError(f"{exit_file.name} does not hold a number") from None


def recorded_input(script: Path, encoding: str) -> bytes:
    """NAME.in as UTF-8, or nothing."""
    return (_read(script.with_suffix(".in"), encoding) or "").encode()


def decode_output(data: bytes, encoding: str = "") -> str:
    """Text without a byte-order mark, and with the line ends of Unix."""
    marked = (name for mark, name in _MARKS.items() if data.startswith(mark))
    try:
        text = data.decode(next(marked, "utf-8"))
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", "replace")
    return text.replace("\r\n", "\n")


def _read(path: Path, encoding: str) -> str | None:
    try:
        return decode_output(path.read_bytes(), encoding) if path.is_file() else None
    except OSError as error:
        raise UncheckedError(f"cannot read {path.name}: {error.strerror}") from None
