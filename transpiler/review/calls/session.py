"""Loading a script on both sides, and going through its functions."""

from collections.abc import Iterator

from transpiler.review.calls.confinement import ReachedOutside
from transpiler.review.calls.findings import CallVerdict, Difference, unchecked
from transpiler.review.calls.plan import Job
from transpiler.review.calls.search import Search
from transpiler.review.calls.sides import PythonSide, ScriptSide
from transpiler.review.calls.trial import Sides, ending
from transpiler.review.launcher import Clock
from transpiler.review.scripts import merged
from transpiler.review.verdict import Outcome, UncheckedError, printable


def verdicts(job: Job, clock: Clock) -> Iterator[CallVerdict | None]:
    """None once both sides have loaded, and then a verdict on each target."""
    python = PythonSide(job.plan, clock)
    sides = Sides(ScriptSide(job.plan, clock, python), python)
    try:
        failure = _load(sides, job)
    except (UncheckedError, ReachedOutside) as reason:
        failure = [unchecked(each, f"on import, {reason}") for each in job.targets]
    loading = sides.script.coverage.reached
    sides.script.coverage.reached = {}
    yield None
    yield from failure
    for target in () if failure else job.targets:
        try:
            if not python.has(target):
                raise UncheckedError("it is no longer in the module")
            verdict = Search(job.plan, sides, target, job.seconds).run()
            verdict.reached.update(merged([verdict.reached, loading]))
            yield verdict
        except (UncheckedError, ReachedOutside) as reason:
            yield unchecked(target, str(reason))


def _load(sides: Sides, job: Job) -> list[CallVerdict]:
    """The verdicts, if only the Python fails to load."""
    script, python = sides.load()
    if python is None:
        raise UncheckedError(f"the script {ending(None, script)}")
    if python.has_returned:
        return []
    (first, *rest), call = job.targets, f"import {job.plan.program.main.module}"
    difference = Difference(call, "loads", printable(ending(None, python)))
    reason = "its module cannot be imported"
    return [
        CallVerdict(first.title, first.line, Outcome.DIFFERENT, reason, 0, difference),
        *(unchecked(each, reason) for each in rest),
    ]
