"""`--verify-functions`: a plan for each script, and workers that carry it out."""

import pickle
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from transpiler.batch.results import ScriptResult
from transpiler.review.calls.findings import CallVerdict, unchecked
from transpiler.review.calls.plan import Job, Plan, make_plan
from transpiler.review.calls.targets import Target
from transpiler.review.process import temporary_folder
from transpiler.review.verdict import UncheckedError
from transpiler.review.workspace import FIXED_TIME, Workspace, python_command

_WORKER = "transpiler.review.calls.worker"


def verify_functions(space: Workspace) -> dict[str, list[CallVerdict]]:
    """The verdicts on the functions of each converted script, by its path."""
    scripts = [script for script in space.result.scripts if script.module]
    found = space.runner.map(
        lambda x: _verify(space, x), scripts, space.settings.jobs, "scripts"
    )
    return {script.path: each for script, each in zip(scripts, found, strict=True)}


def _verify(space: Workspace, script: ScriptResult) -> list[CallVerdict]:
    plan = make_plan(space.program(script), space.modules, space.root)
    try:
        space.check_is_on_disk(script)
    except UncheckedError as reason:
        return [unchecked(target, str(reason)) for target in plan.own]
    skipped = {target: plan.targets[target].skipped for target in plan.own}
    verdicts = {x: unchecked(x, f"skipped: {why}") for x, why in skipped.items() if why}
    while pending := [target for target in plan.own if target not in verdicts]:
        verdicts.update(zip(pending, _work(space, plan, pending), strict=False))
    return [verdicts[target] for target in plan.own]


def _work(space: Workspace, plan: Plan, targets: list[Target]) -> list[CallVerdict]:
    """Verdicts on the first few at least: a worker that is stuck is ended."""
    with temporary_folder() as folder:
        job, results, scratch = (folder / x for x in ("job", "results", "work"))
        seconds = space.request.time_limit / 2
        job.write_bytes(pickle.dumps(Job(plan, targets, seconds, results)))
        results.touch()
        scratch.mkdir()
        run = space.runner.run(
            python_command("-m", _WORKER, job, FIXED_TIME),
            scratch,
            b"",
            environment=space.environment(with_modules=False) | {"PYTHONHASHSEED": "0"},
            progress=results,
        )
        found = list(_pickles_in(results))
    verdicts = list(filter(None, found))
    is_loaded = bool(found) and not space.runner.cancelled.is_set()
    lost = targets[len(verdicts) :][: 1 if is_loaded else None]
    return verdicts + [unchecked(target, f"its check {run.fate}") for target in lost]


def _pickles_in(path: Path) -> Iterator[CallVerdict | None]:
    with path.open("rb") as file, suppress(EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(file)
