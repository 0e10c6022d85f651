"""Running the converted scripts, and comparing what they do with what they did."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import addyrt
from transpiler.batch.naming import module_file
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.batch.settings import Settings, UsageError
from transpiler.review.expectation import (
    KEY_PROMPT,
    Expectation,
    UncheckedError,
    decode_output,
    recorded_expectation,
    recorded_input,
)
from transpiler.review.process import Run, Runner
from transpiler.review.request import PLACEHOLDER, ReviewRequest, split_command
from transpiler.review.scratch import scratch_copy
from transpiler.review.verdict import Outcome, Verdict, first_difference, printable

_ERROR_LINES = 8
_ERROR_WIDTH = 300


class Verifier:
    """Making one checks the interpreter's command, so do that before converting."""

    def __init__(self, settings: Settings, request: ReviewRequest) -> None:
        self._settings = settings
        self._runner = Runner(request.time_limit)
        self._interpreter = _located(request.verify_with) if request.verify_with else []

    def verify(self, result: Conversion) -> dict[str, Verdict]:
        """The verdict on each script that could be started, by its path."""
        scripts = [script for script in result.scripts if _is_candidate(script)]
        libraries = "\n".join(
            s.text for s in result.scripts if s.module and not s.module.is_entry
        )
        with (
            _import_root(result, self._settings.output) as root,
            ThreadPoolExecutor(self._settings.jobs or os.cpu_count()) as pool,
        ):
            try:
                found = pool.map(lambda s: self._judge(s, libraries, root), scripts)
                return {s.path: v for s, v in zip(scripts, found, strict=True)}
            except BaseException:
                self._runner.cancelled.set()
                pool.shutdown(cancel_futures=True)
                raise

    def _judge(self, script: ScriptResult, libraries: str, root: Path) -> Verdict:
        path, encoding = Path(script.path).absolute(), self._settings.encoding
        try:
            self._check_runnable(script, libraries, root)
            stdin = recorded_input(path, encoding)
            if self._interpreter:
                expected = self._ask_interpreter(path, stdin, root)
            else:
                expected = recorded_expectation(path, encoding)
        except UncheckedError as reason:
            return Verdict(Outcome.UNCHECKED, str(reason))
        # -P keeps the scratch directory off the import path, and -B leaves OUT clean.
        command = [sys.executable, "-P", "-B", "-m", script.module_name]
        with scratch_copy(path.parent, root) as scratch:
            environment = self._environment(root)
            run = self._runner.run(
                command, scratch.path, stdin, environment=environment
            )
        return _compare(expected, run, has_all_files=scratch.is_complete)

    def _check_runnable(self, script: ScriptResult, libraries: str, root: Path) -> None:
        if script.module is None:
            raise UncheckedError("it was not converted")
        if not (root / module_file(script.module_name)).is_file():
            raise UncheckedError("its module is not in the output folder")
        for binding in self._settings.options.bindings:
            name = binding.partition(":")[0]
            if re.search(rf"\b{name}\b", f"{script.text}\n{libraries}"):
                raise UncheckedError(f"only its host can supply --binding {name}")

    def _ask_interpreter(self, script: Path, stdin: bytes, root: Path) -> Expectation:
        program, *words = self._interpreter
        command = [program, *(w.replace(PLACEHOLDER, str(script)) for w in words)]
        with scratch_copy(script.parent, root) as scratch:
            try:
                run = self._runner.run(
                    command, scratch.path, stdin, last_words=KEY_PROMPT.encode()
                )
            except OSError as error:
                message = f"--verify-with cannot start {program}: {error.strerror}"
                raise UsageError(message) from None
        if run.stopped:
            raise UncheckedError(f"the interpreter {run.stopped}")
        printed = decode_output(run.output, self._settings.encoding)
        return Expectation("the interpreter", printed, run.status)

    def _environment(self, root: Path) -> dict[str, str]:
        paths = [str(root), *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
        if self._settings.options.host_module:
            paths.append(os.getcwd())
        paths.append(str(Path(addyrt.__file__).parents[1]))
        return os.environ | {
            "PYTHONPATH": os.pathsep.join(os.path.abspath(p) for p in paths if p),
            "PYTHONUTF8": "1",
            "PYTHONIOENCODING": "utf-8",
            "PYTHON_COLORS": "0",
        }


def _located(command: str) -> list[str]:
    """The command's words, with paths that hold in any working directory."""
    program, *words = split_command(command)
    if (found := shutil.which(os.path.expanduser(program))) is None:
        raise UsageError(f"--verify-with: there is no command {program!r}")
    words = [os.path.abspath(w) if os.path.exists(w) else w for w in words]
    return [os.path.abspath(found), *words]


def _is_candidate(script: ScriptResult) -> bool:
    """An output on record shows that even an imported script is also run by itself."""
    is_library = script.module and not script.module.is_entry
    return not is_library or os.path.isfile(Path(script.path).with_suffix(".out"))


@contextmanager
def _import_root(result: Conversion, output: Path | None) -> Iterator[Path]:
    if output:
        yield output.absolute()
        return
    with TemporaryDirectory(prefix="addy2py-", ignore_cleanup_errors=True) as name:
        for module in result.modules:
            path = Path(name, module_file(module.name))
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(module.code.encode())
            # Or an installed package of the same name would win.
            for package in path.relative_to(name).parents[:-1]:
                Path(name, package, "__init__.py").touch()
        yield Path(name)


def _compare(expected: Expectation, run: Run, *, has_all_files: bool) -> Verdict:
    actual = decode_output(run.output)
    wanted = expected.output(actual)
    ending = f"the Python {run.stopped}" if run.stopped else expected.ending_fault(run)
    if actual == wanted and not ending:
        return Verdict(Outcome.SAME, f"output and status agree with {expected.origin}")
    faults, line, diff = [ending], None, None
    # A run that was cut short has not had the time to print the rest.
    if actual != wanted and not (run.stopped and wanted.startswith(actual)):
        line, diff = first_difference(wanted, actual)
        faults.append(f"line {line} of the output differs from {expected.origin}")
    if not has_all_files:
        faults.append("the files beside the script were too large or many to copy all")
    last_errors = run.errors.splitlines()[-_ERROR_LINES:]
    errors = "\n".join(printable(each[:_ERROR_WIDTH]) for each in last_errors)
    reason = "; ".join(filter(None, faults))
    return Verdict(Outcome.DIFFERENT, reason, line, diff or (), errors)
