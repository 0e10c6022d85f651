"""Putting a suite together, and writing it without losing anyone's edits."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import OutputFolder
from transpiler.batch.results import ScriptResult
from transpiler.batch.terminal import Terminal
from transpiler.review.calls.plan import modules_on_disk
from transpiler.review.calls.reach import PythonGraph
from transpiler.review.calls.twins import free_name
from transpiler.review.runs.expectation import Behaviour, split_report
from transpiler.review.runs.recordings import OUTPUT
from transpiler.review.runs.scratch import choose_files
from transpiler.review.runs.verify import CheckedRun
from transpiler.review.suite.tests import TestModule
from transpiler.review.verdict import UncheckedError, printable
from transpiler.review.verification import Verification
from transpiler.review.workspace import Workspace

# The digest of each file as it was written, which tells whether it has been edited.
_WRITTEN = ".addy2py-tests.json"
_PLACEHOLDER = ".keep"
_COPIED = {
    "suite_support/__init__.py": "suite/template/support.py.txt",
    "suite_support/state.py": "suite/state.py",
    "suite_support/files.py": "runs/files.py",
    "suite_support/launcher.py": "launcher.py",
}


def write_suite(
    space: Workspace, found: Verification, folder: Path, terminal: Terminal
) -> bool:
    """Whether all of it was written."""
    suite = _Suite(space, folder)
    for script in space.result.scripts:
        runs = [run for run in found.runs or () if run.script is script]
        suite.add(script, runs, found)
    if not suite.count:
        terminal.say("addy2py: warning: there is nothing to write tests from", "yellow")
        return True
    try:
        kept = _write(suite.files, OutputFolder(folder), force=space.settings.force)
    except OSError as error:
        place = error.filename or folder
        terminal.say(
            printable(f"addy2py: error: cannot write {place}: {error.strerror}")
        )
        return False
    for name in kept:
        message = f"{folder / name} was edited or is not ours; --force replaces it"
        terminal.say(printable(f"addy2py: error: {message}"), "red")
    tests = "1 test" if suite.count == 1 else f"{suite.count} tests"
    terminal.inform(printable(f"{tests} written to {folder}"))
    return not kept


class _Suite:
    def __init__(self, space: Workspace, folder: Path) -> None:
        self.files = {name: _asset(source) for name, source in _COPIED.items()}
        self.files["conftest.py"] = _conftest(space, folder).encode()
        self.count = 0
        self._space = space
        self._data: dict[Path, str] = {}  # its name in the suite, for a script's folder

    def add(
        self, script: ScriptResult, runs: list[CheckedRun], found: Verification
    ) -> None:
        tests = TestModule(script.module_name, Path(script.path).name)
        for run in runs:
            with suppress(UncheckedError):
                self._space.check_can_run(script)
                expected, stdin = _expectation(run), run.recording.input()
                tests.add_run(
                    run.recording.label, stdin, expected, self._data_of(script)
                )
        for verdict in (found.functions or {}).get(script.path, ()):
            tests.add_calls(verdict)
        if tests.count:
            taken = {name.removesuffix(".py") for name in self.files}
            name = free_name(f"test_{script.module_name.replace('.', '_')}", taken, "_")
            width = self._space.settings.options.line_length
            self.files[f"{name}.py"] = tests.text(width).encode()
            self.files |= {f"recordings/{k}": x for k, x in tests.recordings.items()}
            self.count += tests.count

    def _data_of(self, script: ScriptResult) -> str:
        """The files beside a script are copied only if its modules could read them."""
        if not PythonGraph(
            modules_on_disk(script.module_name, self._space.root)
        ).is_open:
            return ""
        home = Path(script.path).absolute().parent
        if home not in self._data:
            name = free_name(home.name or "root", self._data.values(), "_")
            copies = dict(self._copies(home, f"data/{name}"))
            self._data[home] = name if copies else ""
            self.files |= copies
        return self._data[home]

    def _copies(self, home: Path, name: str) -> Iterator[tuple[str, bytes]]:
        for path in choose_files(home, self._space.own_folders)[0]:
            inside = f"{name}/{path.relative_to(home).as_posix()}"
            with suppress(OSError):
                if not path.is_dir():
                    yield inside, path.read_bytes()
                elif not any(path.iterdir()):  # or version control would lose it
                    yield f"{inside}/{_PLACEHOLDER}", b""


def _expectation(run: CheckedRun) -> Behaviour:
    """What is on record counts first. An error that nothing expects makes no test."""
    recording, expected = run.recording, run.expected
    if recording.has(OUTPUT) and (expected is None or recording.conflict(expected)):
        expected = split_report(recording.behaviour(), run.script.text)
    if expected is None or (expected.error and recording.status() != UNCAUGHT_ERROR):
        raise UncheckedError
    return expected


def _asset(name: str) -> bytes:
    return files("transpiler.review").joinpath(*name.split("/")).read_bytes()


def _conftest(space: Workspace, folder: Path) -> str:
    def located(path: Path) -> str:
        target = os.path.realpath(path)
        with suppress(ValueError):  # on another Windows drive
            target = os.path.relpath(target, os.path.realpath(folder))
        quoted = json.dumps(Path(target).as_posix(), ensure_ascii=False)
        return f"Path(__file__).parent / {quoted}"

    text = _asset("suite/template/conftest.py.txt").decode()
    if space.settings.options.host_module:
        text = text.replace("= [MODULES]", f"= [MODULES, {located(Path())}]")
    return re.sub(r"(?<=\nMODULES = ).*", lambda _: located(space.root), text)


def _write(wanted: dict[str, bytes], folder: OutputFolder, *, force: bool) -> list[str]:
    """Gives the files that were left alone. Nothing is ever removed."""
    folder.root.mkdir(parents=True, exist_ok=True)
    try:
        digests = dict(json.loads(folder.read(_WRITTEN) or b"{}"))
    except (ValueError, TypeError):
        digests = {}
    kept = []
    try:
        for name, data in wanted.items():
            old, digest = folder.read(name), file_digest(data)
            if old is None or force or file_digest(old) in (digests.get(name), digest):
                digests[name] = digest
                if old != data:
                    folder.write(name, data)
            elif digests.get(name) != digest:  # an edit stands until the file is due
                kept.append(name)
    finally:
        text = json.dumps(digests, indent=2, sort_keys=True) + "\n"
        folder.write(_WRITTEN, text.encode())
    return kept
