"""Running the checks that were asked for, and all that they found."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from transpiler.review.calls.findings import CallVerdict
from transpiler.review.coverage import Coverage, coverage_of
from transpiler.review.runs.verify import CheckedRun, verdicts_by_script, verify_runs
from transpiler.review.scripts import merged
from transpiler.review.verdict import Outcome, Verdict
from transpiler.review.workspace import Workspace


@dataclass(frozen=True)
class Verification:
    """Each part is None if it was not asked for. Keys are the paths of scripts."""

    runs: list[CheckedRun] | None = None
    functions: dict[str, list[CallVerdict]] | None = None
    coverage: dict[str, Coverage] | None = None

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        return verdicts_by_script(self.runs or [])

    @property
    def script_outcomes(self) -> Counter[Outcome]:
        return Counter(verdict.outcome for verdict in self.verdicts.values())

    @property
    def function_outcomes(self) -> Counter[Outcome]:
        found = (self.functions or {}).values()
        return Counter(verdict.outcome for verdicts in found for verdict in verdicts)

    @property
    def has_difference(self) -> bool:
        return Outcome.DIFFERENT in self.script_outcomes + self.function_outcomes

    @property
    def total_coverage(self) -> Coverage:
        parts = (self.coverage or {}).values()
        return Coverage(sum(x.reached for x in parts), sum(x.statements for x in parts))


def verify(space: Workspace, interpreter: Sequence[str]) -> Verification:
    request, runs, functions, coverage = space.request, None, None, None
    if request.runs_scripts:
        runs = verify_runs(space, interpreter)
    if request.calls_functions:
        from transpiler.review.calls.verify import verify_functions

        functions = verify_functions(space)
    # Next to runs that the evaluator did not see, the calls alone would mislead.
    if request.uses_evaluator or runs is None:
        calls = [verdict for found in (functions or {}).values() for verdict in found]
        reached = merged(
            [*(x.reached for x in runs or ()), *(x.reached for x in calls)]
        )
        coverage = {
            each.path: coverage_of(
                space.scripts[each.path], reached.get(each.path, set())
            )
            for each in space.result.scripts
            if each.module
        }
    return Verification(runs, functions, coverage)
