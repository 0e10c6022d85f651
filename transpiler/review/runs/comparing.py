"""Judging a run of the Python against what the script does."""

from collections.abc import Iterator
from typing import NamedTuple

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.review.process import Run
from transpiler.review.runs.expectation import Behaviour, Uncaught
from transpiler.review.runs.files import FOLDER, Changes, State
from transpiler.review.runs.recordings import INPUT, STATUS, Recording
from transpiler.review.verdict import (
    FileDifference,
    Outcome,
    Verdict,
    first_difference,
    printable,
)

_ERROR_LINES = 8
_ERROR_WIDTH = 300
_FILES_NAMED = 3
_FILES_KEPT = 20
_PYTHON_FAULTS = ("SyntaxError", "ImportError")


class Observed(NamedTuple):
    """A run under the launcher."""

    behaviour: Behaviour
    run: Run
    input_ended: bool


class Comparison(NamedTuple):
    expected: Behaviour
    python: Observed
    recording: Recording
    before: dict[str, State]  # the scratch directory at the start
    has_all_files: bool

    def verdict(self) -> Verdict:
        expected, actual = self.expected, self.python.behaviour
        stopped = self.python.run.stopped
        faults = [f"the Python {stopped}" if stopped else self._ending_fault()]
        line, diff = None, None
        # A run that was cut short has not had the time to do the rest.
        is_cut = stopped and expected.printed.startswith(actual.printed)
        if actual.printed != expected.printed and not is_cut:
            line, diff = first_difference(expected.printed, actual.printed)
            faults.append(f"line {line} of the output differs from {expected.origin}")
        files = [] if stopped else list(self._file_differences())
        faults += [file.reason for file in files[:_FILES_NAMED]]
        if len(files) > _FILES_NAMED:
            faults.append(f"{len(files)} files differ in all")
        if not any(faults):
            return self._agreement()
        if not self.has_all_files:
            faults.append("the files beside the script were too large or many to copy")
        reason, kept = "; ".join(filter(None, faults)), tuple(files[:_FILES_KEPT])
        return Verdict(
            Outcome.DIFFERENT, reason, line, diff or (), self._errors(), kept
        )

    @property
    def lacks_input(self) -> bool:
        """Whether the script failed after it asked for input, and none was given."""
        is_starved = self.python.input_ended and not self.recording.has(INPUT)
        return is_starved and self.expected.error is not None

    def _agreement(self) -> Verdict:
        error = self.python.behaviour.error
        if error is None or self.recording.status() == UNCAUGHT_ERROR:
            parts = "output, files" if self.expected.changes is not None else "output"
            reason = f"{parts} and status agree with {self.expected.origin}"
            return Verdict(Outcome.SAME, reason)
        if self.expected.error and self.expected.error.name:
            error = self.expected.error  # worded in the script's terms
        reason = f"both ended with an uncaught error ({error})"
        if self.python.input_ended:
            reason += f" after the input ran out; {self.recording.advice_on_input()}"
        else:
            name = self.recording.path(STATUS).name
            reason += f"; if that is right, write {UNCAUGHT_ERROR} in {name}"
        return Verdict(Outcome.UNCHECKED, reason, errors=self._errors())

    def _ending_fault(self) -> str:
        expected, actual = self.expected, self.python.behaviour
        old, new = expected.error, actual.error
        if old and new:
            if is_same_error(old, new):
                return ""
            return f"the errors differ: ({old}) in the script, ({new}) in the Python"
        if new:
            if expected.may_have_raised and new.name not in _PYTHON_FAULTS:
                return ""
            ending = f"the Python ended with an uncaught error ({new})"
            if expected.status and not expected.may_have_raised:
                return f"{ending}, but the script exited with status {expected.status}"
            return ending
        if old:
            did = f"exited with status {actual.status}" if actual.status else "did not"
            return (
                f"the script ended with an uncaught error ({old}), but the Python {did}"
            )
        if actual.status != expected.status:
            return (
                f"the Python ended with status {actual.status}, not {expected.status}"
            )
        return ""

    def _file_differences(self) -> Iterator[FileDifference]:
        old, new = self.expected.changes, self.python.behaviour.changes or {}
        if old is None:
            return
        for name in sorted(old.keys() | new.keys()):
            was = self.before.get(name)
            wanted, found = old.get(name, was), new.get(name, was)
            if wanted != found:
                deeds = (self._deed(name, each) for each in (old, new))
                yield _file_difference(name, wanted, found, *deeds)

    def _deed(self, name: str, changes: Changes) -> str:
        if name not in changes:
            return ""
        if changes[name] is None:
            return "removed"
        return "changed" if name in self.before else "created"

    def _errors(self) -> str:
        last = self.python.run.errors.splitlines()[-_ERROR_LINES:]
        return "\n".join(printable(each[:_ERROR_WIDTH]) for each in last)


def is_same_error(script: Uncaught, python: Uncaught) -> bool:
    """Messages count only where a script wrote them: the engines word theirs apart."""
    if script.name != python.name and (script.name or python.name in _PYTHON_FAULTS):
        return False
    compares = script.is_thrown or (python.is_thrown and not script.name)
    return script.message == python.message or not compares


def _file_difference(
    name: str, wanted: State | None, found: State | None, old: str, new: str
) -> FileDifference:
    """`old` and `new` say what the script and the Python did to it."""
    what = f"the {'folder' if FOLDER in (wanted, found) else 'file'} {name}"
    if old and new:
        reason = f"the script {old} {what}, but the Python {new} it"
        reason = f"{what} differs" if old == new else reason
    else:
        reason = f"only the {'script' if old else 'Python'} {old or new} {what}"
    if not (wanted and found and "text" in wanted and "text" in found):
        return FileDifference(name, reason)
    line, diff = first_difference(wanted["text"], found["text"])
    return FileDifference(name, f"{reason} (line {line})", diff)
