"""A conversion with review flags: convert, verify, then write the reports."""

import os
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from transpiler.batch.build import convert_in_memory, convert_to_folder
from transpiler.batch.commands import DONE, FAILED, show_conversion, status_of
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal, write_product
from transpiler.review.facts import Facts, gather
from transpiler.review.json_report import render_json
from transpiler.review.request import ReviewRequest
from transpiler.review.verdict import Outcome, Verdict, printable
from transpiler.review.verify import Verifier

_DIFF_STYLES = {"-": "red", "+": "green"}


def convert_and_review(
    settings: Settings, request: ReviewRequest, terminal: Terminal
) -> int:
    """The exit status."""
    if "-" in map(str, settings.sources):
        raise UsageError("standard input cannot be reviewed; save it as a file")
    verifier = Verifier(settings, request) if request.verifies else None
    result = _convert(settings, terminal)
    is_good = status_of(result, settings) == DONE
    verdicts = None
    if verifier:
        terminal.inform("verifying")
        verdicts = verifier.verify(result)
        _show_verdicts(verdicts, terminal)
        is_good &= all(v.outcome is not Outcome.DIFFERENT for v in verdicts.values())
    if request.reports:
        facts = gather(result, settings.output, verdicts)
        for path in request.reports:
            is_good &= _write_report(path, facts, terminal)
    return DONE if is_good else FAILED


def _convert(settings: Settings, terminal: Terminal) -> Conversion:
    """As without review flags, but in full detail, and a folder needs no `-o`."""
    if settings.output:
        with terminal:
            result = convert_to_folder(settings, terminal, details=True)
    else:
        result = convert_in_memory(settings, links=True)
    is_one_file = len(settings.sources) == 1 and not os.path.isdir(settings.sources[0])
    if is_one_file and not settings.output:
        terminal.show_problems(result)
        write_product(result.code or "")
    else:
        show_conversion(result, settings, terminal)
    return result


def _show_verdicts(verdicts: Mapping[str, Verdict], terminal: Terminal) -> None:
    for path, verdict in verdicts.items():
        if verdict.outcome is Outcome.UNCHECKED:
            terminal.inform(printable(f"{path}: unchecked: {verdict.reason}"))
    for path, verdict in verdicts.items():
        if verdict.outcome is Outcome.DIFFERENT:
            _show_difference(path, verdict, terminal)
    counts = Counter(verdict.outcome for verdict in verdicts.values())
    parts = [f"{counts[outcome]} {outcome.value}" for outcome in reversed(Outcome)]
    terminal.inform(f"verification: {', '.join(parts)}")
    if counts[Outcome.UNCHECKED] == len(verdicts):
        terminal.say("addy2py: warning: no script was verified", "yellow")


def _show_difference(path: str, verdict: Verdict, terminal: Terminal) -> None:
    terminal.say(printable(f"{path}: different: {verdict.reason}"), "bold red")
    if verdict.diff:
        terminal.say("  output (- expected, + Python):")
    for sign, text in verdict.diff:
        terminal.say(f"    {sign} {text}", _DIFF_STYLES.get(sign, ""))
    if verdict.errors:
        terminal.say("  end of standard error:")
    for line in verdict.errors.splitlines():
        terminal.say(f"    {line}")


def _write_report(path: Path, facts: Facts, terminal: Terminal) -> bool:
    if path.suffix.lower() == ".json":
        text = render_json(facts)
    else:
        from transpiler.review.html_report import render_html  # slow to load

        text = render_html(facts)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(errors="backslashreplace"))
    except OSError as error:
        terminal.say(f"addy2py: error: cannot write {path}: {error.strerror}")
        return False
    terminal.inform(f"report written to {path}")
    return True
