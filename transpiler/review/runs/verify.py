"""Running the converted scripts, and comparing what they do with what they did."""

import json
import os
import pickle
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path
from typing import Any

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.batch.results import ScriptResult
from transpiler.batch.settings import UsageError
from transpiler.review.process import temporary_folder
from transpiler.review.request import PLACEHOLDER, split_command
from transpiler.review.runs import evaluating
from transpiler.review.runs.comparing import Comparison, Observed
from transpiler.review.runs.expectation import (
    KEY_PROMPT,
    Behaviour,
    Uncaught,
    decode_output,
    own_report,
    split_report,
)
from transpiler.review.runs.files import with_unix_line_ends
from transpiler.review.runs.recordings import INPUT, OUTPUT, Recording, recordings_of
from transpiler.review.runs.scratch import Scratch
from transpiler.review.scripts import Reached
from transpiler.review.verdict import Outcome, UncheckedError, Verdict, worst
from transpiler.review.workspace import (
    FIXED_TIME,
    Workspace,
    launch_command,
)


@dataclass
class CheckedRun:
    """One script with one input."""

    script: ScriptResult
    recording: Recording
    verdict: Verdict
    expected: Behaviour | None = None  # if it is fit to be recorded
    reached: Reached = field(default_factory=dict)


def locate_interpreter(command: str) -> list[str]:
    """The command's words, with paths that hold in any working directory."""
    program, *words = split_command(command)
    if (found := shutil.which(os.path.expanduser(program))) is None:
        raise UsageError(f"--verify-with: there is no command {program!r}")
    words = [os.path.abspath(w) if os.path.exists(w) else w for w in words]
    return [os.path.abspath(found), *words]


def verify_runs(space: Workspace, interpreter: Sequence[str]) -> list[CheckedRun]:
    """Run each script that can be started, once for each of its inputs."""
    runs = [
        (script, recording)
        for script in space.result.scripts
        for recording in _recordings(script, space.settings.encoding)
    ]

    def check(run: tuple[ScriptResult, Recording]) -> CheckedRun:
        try:
            with temporary_folder() as folder:
                return _Check(space, *run, folder).run(interpreter)
        except UncheckedError as reason:
            return CheckedRun(*run, Verdict(Outcome.UNCHECKED, str(reason)))

    return space.runner.map(check, runs, space.settings.jobs, "runs")


def verdicts_by_script(runs: Sequence[CheckedRun]) -> dict[str, Verdict]:
    verdicts = {}
    for path, group in groupby(runs, lambda run: run.script.path):
        own = tuple(map(_labelled, group))
        outcome = worst([each.outcome for each in own])
        verdict = next(each for each in own if each.outcome is outcome)
        if len(own) > 1 and outcome is Outcome.SAME:
            verdict = replace(verdict, reason=f"all {len(own)} runs agree")
        verdicts[path] = replace(verdict, runs=own)
    return verdicts


def _labelled(run: CheckedRun) -> Verdict:
    if not (label := run.recording.label):
        return run.verdict
    reason = f"with {run.recording.path(INPUT).name}, {run.verdict.reason}"
    return replace(run.verdict, reason=reason, label=label)


def _recordings(script: ScriptResult, encoding: str) -> list[Recording]:
    """An input or output on record shows that an imported script also runs by itself."""
    found = recordings_of(Path(script.path), encoding)
    is_library = script.module and not script.module.is_entry
    return [each for each in found if not is_library or each.has(INPUT, OUTPUT)]


class _Check:
    """`folder` is temporary. It holds the scratch directory and the launcher's notes."""

    def __init__(
        self, space: Workspace, script: ScriptResult, recording: Recording, folder: Path
    ) -> None:
        self._space = space
        self._script = script
        self._recording = recording
        self._folder = folder
        space.check_can_run(script)
        self._program = space.program(script)
        self._stdin = recording.input()
        self._path = Path(script.path).absolute()
        excluded = [*space.own_folders, folder]
        self._scratch = Scratch(self._path.parent, folder / "work", excluded)
        self._reached: Reached = {}

    def run(self, interpreter: Sequence[str]) -> CheckedRun:
        request, clock = self._space.request, ""
        if request.uses_evaluator:
            clock = self._recording.clock() or FIXED_TIME
            expected = self._ask_evaluator(clock)
        elif interpreter:
            expected = self._ask_interpreter(interpreter)
        else:
            expected = self._recording.behaviour()
            clock = expected.clock
        environment = self._space.environment()
        python = self._launch(self._script.module_name, clock, environment)
        if not request.uses_evaluator:
            text = "\n".join(each.text for each in reversed(self._program.scripts))
            expected = split_report(expected, text, python.behaviour.printed)
        before = self._scratch.before
        if request.verify_with is None:
            changes = with_unix_line_ends(python.behaviour.changes or {})
            python = python._replace(
                behaviour=replace(python.behaviour, changes=changes)
            )
            before = {k: v for k, v in with_unix_line_ends({**before}).items() if v}
        comparison = Comparison(
            expected, python, self._recording, before, self._scratch.is_complete
        )
        verdict = comparison.verdict()
        is_unfit = comparison.lacks_input and verdict.outcome is not Outcome.SAME
        fit = None if is_unfit else expected
        return CheckedRun(self._script, self._recording, verdict, fit, self._reached)

    def _ask_evaluator(self, clock: str) -> Behaviour:
        job = self._folder / "job"
        job.write_bytes(pickle.dumps(self._program))
        environment = self._space.environment(with_modules=False)
        environment[evaluating.JOB] = str(job)
        seen, run, _ = self._launch(evaluating.__name__, clock, environment)
        if run.stopped or run.status < 0:
            raise UncheckedError(f"the evaluator {run.fate}")
        try:
            reached, error, is_starved = evaluating.findings(job)
        except OSError:
            raise UncheckedError(f"the evaluator {run.fate}") from None
        if is_starved:
            advice = self._recording.advice_on_input()
            raise UncheckedError(f"it keeps asking for input after the end; {advice}")
        self._reached = reached
        status = UNCAUGHT_ERROR if error else seen.status
        return replace(seen, origin="the evaluator", status=status, error=error)

    def _ask_interpreter(self, interpreter: Sequence[str]) -> Behaviour:
        program, *words = interpreter
        command = [program, *(w.replace(PLACEHOLDER, str(self._path)) for w in words)]
        self._scratch.refill()
        try:
            run = self._space.runner.run(
                command, self._scratch.path, self._stdin, last_words=KEY_PROMPT.encode()
            )
        except OSError as error:
            message = f"--verify-with cannot start {program}: {error.strerror}"
            raise UsageError(message) from None
        if run.stopped:
            raise UncheckedError(f"the interpreter {run.stopped}")
        return Behaviour(
            "the interpreter",
            decode_output(run.output, self._space.settings.encoding),
            run.status,
            own_report(run.status, run.errors.replace("\r\n", "\n")),
            changes=self._scratch.changes(),
        )

    def _launch(self, module: str, clock: str, environment: dict[str, str]) -> Observed:
        path = self._folder / f"{module}.json"
        self._scratch.refill()
        run = self._space.runner.run(
            launch_command(path, clock, module),
            self._scratch.path,
            self._stdin,
            environment=environment,
        )
        try:
            notes: dict[str, Any] = json.loads(path.read_bytes())
        except (OSError, ValueError):  # it was killed, or it left through os._exit
            notes = {}
        behaviour = Behaviour(
            "the Python",
            decode_output(run.output),
            run.status,
            Uncaught(**notes["error"]) if notes.get("error") else None,
            changes=self._scratch.changes(),
            clock=clock if notes.get("is_fixed") else "",
        )
        return Observed(behaviour, run, notes.get("input_ended", False))
