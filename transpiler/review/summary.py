"""What the terminal says about a verification. The differences come last, to stay in sight."""

from collections import Counter
from collections.abc import Iterable, Mapping

from transpiler.batch.terminal import Terminal
from transpiler.review.calls.findings import CallVerdict
from transpiler.review.coverage import Coverage
from transpiler.review.verdict import DiffLine, Outcome, Verdict, printable
from transpiler.review.verification import Verification

_DIFF_STYLES = {"-": "red", "+": "green"}


def show_verification(found: Verification, terminal: Terminal) -> None:
    functions = found.functions or {}
    _show_coverage(found.coverage or {}, terminal)
    for path, verdict in found.verdicts.items():
        if verdict.outcome is Outcome.UNCHECKED:
            terminal.inform(printable(f"{path}: unchecked: {verdict.reason}"))
    for path, calls in functions.items():
        _show_unchecked_functions(path, calls, terminal)
    for path, verdict in found.verdicts.items():
        for run in verdict.runs:
            if run.outcome is Outcome.DIFFERENT:
                _show_difference(path, run, terminal)
    for path, calls in functions.items():
        for call in calls:
            _show_call(path, call, terminal)
    _show_totals(found, terminal)


def _show_coverage(coverage: Mapping[str, Coverage], terminal: Terminal) -> None:
    for path, part in coverage.items():
        if part.statements:
            counts = f"{part.reached} of {part.statements}"
            terminal.inform(
                printable(f"{path}: {part} of its statements reached ({counts})")
            )


def _show_unchecked_functions(
    path: str, calls: Iterable[CallVerdict], terminal: Terminal
) -> None:
    """Those with one reason share a line."""
    groups: dict[str, list[CallVerdict]] = {}
    for call in calls:
        if call.outcome is Outcome.UNCHECKED:
            groups.setdefault(call.reason, []).append(call)
    for reason, group in groups.items():
        names = ", ".join(call.name for call in group)
        terminal.inform(
            printable(f"{path}:{group[0].line}: unchecked: {names}: {reason}")
        )


def _show_difference(path: str, run: Verdict, terminal: Terminal) -> None:
    terminal.say(printable(f"{path}: different: {run.reason}"), "bold red")
    _show_diff("output", run.diff, terminal)
    for file in run.files:
        _show_diff(printable(file.path), file.diff, terminal)
    if run.errors:
        terminal.say("  end of standard error:")
    for line in run.errors.splitlines():
        terminal.say(f"    {line}")


def _show_diff(title: str, diff: tuple[DiffLine, ...], terminal: Terminal) -> None:
    if diff:
        terminal.say(f"  {title} (- expected, + Python):")
    for sign, text in diff:
        terminal.say(f"    {sign} {text}", _DIFF_STYLES.get(sign, ""))


def _show_call(path: str, call: CallVerdict, terminal: Terminal) -> None:
    if difference := call.difference:
        headline = f"{path}:{call.line}: different: {difference.call}"
        terminal.say(printable(headline), "bold red")
        terminal.say(f"    - the script {difference.script}", _DIFF_STYLES["-"])
        terminal.say(f"    + the Python {difference.python}", _DIFF_STYLES["+"])


def _show_totals(found: Verification, terminal: Terminal) -> None:
    scripts, functions = found.script_outcomes, found.function_outcomes
    if found.runs is not None:
        terminal.inform(f"verification: {_counted(scripts)}")
    if found.functions is not None:
        terminal.inform(f"functions: {_counted(functions)}")
    if (total := found.total_coverage).statements:
        terminal.inform(f"coverage: {total} of {total.statements} statements reached")
    if (scripts + functions).keys() <= {Outcome.UNCHECKED}:
        what = "no script" if found.runs is not None else "no function"
        terminal.say(f"addy2py: warning: {what} was verified", "yellow")


def _counted(counts: Counter[Outcome]) -> str:
    return ", ".join(f"{counts[x]} {x.value}" for x in reversed(Outcome))
