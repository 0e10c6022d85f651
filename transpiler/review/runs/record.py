"""`--record`: keeping what the interpreter or the evaluator did, beside each script."""

from collections import Counter
from collections.abc import Iterable

from transpiler.batch.terminal import Terminal
from transpiler.review.runs.recordings import STATUS
from transpiler.review.runs.verify import CheckedRun
from transpiler.review.verdict import printable

_WRITTEN, _UNCHANGED, _LEFT_OUT, _FAILED = _FATES = (
    *("written", "unchanged"),
    *("not recorded", "left alone"),
)


def record(runs: Iterable[CheckedRun], terminal: Terminal, *, force: bool) -> bool:
    """Whether all that could be recorded now is."""
    fates = Counter(_record(run, terminal, force) for run in runs)
    parts = [f"{fates[fate]} {fate}" for fate in _FATES if fates[fate]]
    terminal.inform(f"recordings: {', '.join(parts) or 'none'}")
    return not fates[_FAILED]


def _record(run: CheckedRun, terminal: Terminal, force: bool) -> str:
    recording, new = run.recording, run.expected
    if new is None:
        terminal.inform(
            printable(
                f"{run.script.path}: not recorded: it did not run to a proper end"
            )
        )
        return _LEFT_OUT
    conflict = recording.conflict(new)
    if conflict and not force:
        message = f"{conflict} is another recording than {new.origin} gives"
        terminal.say(
            printable(f"addy2py: error: {message}; --force replaces it"), "red"
        )
        return _FAILED
    try:
        changed = recording.write(new, replacing=conflict is not None)
    except OSError as error:
        message = f"cannot write {error.filename}: {error.strerror}"
        terminal.say(printable(f"addy2py: error: {message}"), "red")
        return _FAILED
    if new.error and recording.path(STATUS) in changed:
        message = (
            f"{recording.path(STATUS)} now expects an uncaught error ({new.error})"
        )
        terminal.say(printable(f"addy2py: warning: {message}"), "yellow")
    return _WRITTEN if changed else _UNCHANGED
