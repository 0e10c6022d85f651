"""A conversion with review flags: convert, verify, then write the reports."""

import os
from dataclasses import replace
from pathlib import Path

from transpiler.batch.build import convert_in_memory, convert_to_folder
from transpiler.batch.commands import DONE, FAILED, show_conversion, status_of
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal, write_product
from transpiler.review.facts import Facts, gather
from transpiler.review.json_report import render_json
from transpiler.review.process import unwinding_on_signals
from transpiler.review.request import ReviewRequest
from transpiler.review.runs.record import record
from transpiler.review.runs.verify import locate_interpreter
from transpiler.review.summary import show_verification
from transpiler.review.verification import Verification, verify
from transpiler.review.workspace import Workspace, import_root


def convert_and_review(
    settings: Settings, request: ReviewRequest, terminal: Terminal
) -> int:
    """The exit status."""
    _check(settings, request)
    interpreter = locate_interpreter(request.command) if request.command else []
    # Replacing a recording or a test must not cost the edits in OUT.
    forces_modules = settings.force and not (request.record or request.tests_folder)
    result = _convert(replace(settings, force=forces_modules), terminal)
    is_good, found = status_of(result, settings) == DONE, Verification()
    if request.verifies:
        terminal.inform("verifying")
        with unwinding_on_signals(), import_root(result, settings.output) as root:
            space = Workspace(result, settings, request, root, terminal.inform)
            found = verify(space, interpreter)
        show_verification(found, terminal)
        is_good &= _keep(space, found, terminal) and not found.has_difference
    if request.reports:
        facts = gather(result, settings.output, found)
        for path in request.reports:
            is_good &= _write_report(path, facts, terminal)
    return DONE if is_good else FAILED


def _check(settings: Settings, request: ReviewRequest) -> None:
    if "-" in map(str, settings.sources):
        raise UsageError("standard input cannot be reviewed; save it as a file")
    if not settings.writes and (request.record or request.tests_folder):
        flag = "--record" if request.record else "--write-tests"
        raise UsageError(
            f"--check and --diff write nothing, so they cannot take {flag}"
        )
    if tests := request.tests_folder:
        if not settings.output:
            raise UsageError("--write-tests needs modules to test: add -o OUT")
        if settings.output.resolve().is_relative_to(tests.resolve()):
            raise UsageError(
                "--write-tests needs a folder of its own, without OUT in it"
            )


def _keep(space: Workspace, found: Verification, terminal: Terminal) -> bool:
    """Write the recordings and the tests, and tell whether that went well."""
    is_good = True
    if space.request.record:
        is_good &= record(found.runs or [], terminal, force=space.settings.force)
    if folder := space.request.tests_folder:
        from transpiler.review.suite.writing import write_suite

        is_good &= write_suite(space, found, folder, terminal)
    return is_good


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
