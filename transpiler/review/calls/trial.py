"""Trying one example on both sides."""

from collections.abc import Collection, Hashable, Iterator
from typing import Any, NamedTuple

from addyrt._errors import OVERFLOW
from transpiler.review.calls.agreement import agree
from transpiler.review.calls.examples import Example
from transpiler.review.calls.findings import Difference
from transpiler.review.calls.literals import literal
from transpiler.review.calls.sides import Effect, PythonSide, ScriptSide, Step
from transpiler.review.calls.targets import Kind
from transpiler.review.runs.comparing import is_same_error
from transpiler.review.scripts import Reached
from transpiler.review.verdict import printable

STEPS_TO_LOAD = 500_000
_STEPS = 5_000  # statements on the evaluator, for one call
# Python gets far more lines than the script took statements before it counts as endless.
_LINES, _LINES_PER_STEP = 200_000, 100
_WIDTH = 300


class Trial(NamedTuple):
    example: Example
    script: Effect
    python: Effect
    difference: Difference | None
    reached: Reached
    steps: int
    printed: str  # by the script, from the first step on
    is_repeatable: bool
    is_padded: bool  # some of its preparation changes nothing

    def way(self, constants: Collection[object]) -> Hashable:
        """The statements that the script ran, and how it ended.

        A result that the code spells out tells the branches of an expression apart.
        """
        reached = frozenset(x for each in self.reached.values() for x in each)
        result, error = self.script.result, self.script.error
        is_spelt = type(result) in (int, float, str) and result in constants
        choice = result if is_spelt or isinstance(result, bool | None) else ...
        return reached, error and error.name, choice


class Sides(NamedTuple):
    script: ScriptSide
    python: PythonSide

    def load(self) -> tuple[Effect, Effect | None]:
        """The Python is left alone if the script does not load."""
        start = self.script.steps
        script = self.script.load(STEPS_TO_LOAD)
        if not script.has_returned:
            return script, None
        python = self.python.load(self._lines_since(start))
        self.script.learn_anonymous_classes()
        return script, python

    def attempt(self, example: Example) -> Trial | Step:
        """The step that went wrong, if the example shows nothing about its call."""
        self.script.coverage.reached, start = {}, self.script.steps
        printed, is_repeatable = "", True
        is_padded = bool(example.setup and example.setup[-1].variable)
        for step in (*example.setup, example.call):
            script = self.script.perform(step, _STEPS)
            # To the engine, and to Python, what cannot be compared is not equal.
            is_swallowed = script.error and step.target.name in ("__eq__", "__ne__")
            if script.is_endless or script.is_void or is_swallowed:
                return step
            python = self.python.perform(step, self._lines_since(start))
            if python.is_void:
                return step
            printed += script.printed
            is_repeatable &= script.is_repeatable and python.is_repeatable
            accounts = _disagreement(step, script, python)
            is_exact = self.python.plan.program.options.exact
            if accounts and not is_exact and _is_assumed_away(script, python):
                return step
            if step is not example.call and (accounts or not script.has_returned):
                return step
            if step is not example.call and step.target.has_instance:
                is_padded |= literal(script.values[0]) == script.shown_before[0]
        difference = accounts and Difference(*map(_short, (str(example), *accounts)))
        reached, steps = self.script.coverage.reached, self.script.steps - start
        return Trial(
            example,
            script,
            python,
            difference,
            reached,
            steps,
            printed,
            is_repeatable,
            is_padded,
        )

    def _lines_since(self, start: int) -> int:
        return _LINES + _LINES_PER_STEP * (self.script.steps - start)


def _disagreement(step: Step, script: Effect, python: Effect) -> tuple[str, str] | None:
    """What each side did, in the first respect in which they differ."""
    if not _end_alike(step, script, python):
        return ending(step, script), ending(step, python)
    if script.printed != python.printed:
        return f"prints {script.printed!r}", f"prints {python.printed!r}"
    for name, ours, theirs in zip(
        value_names(step), script.values, python.values, strict=False
    ):
        if not agree(ours, theirs):
            return (
                f"leaves {name} as {literal(ours)}",
                f"leaves it as {literal(theirs)}",
            )
    return None


def _is_assumed_away(script: Effect, python: Effect) -> bool:
    """Whether the difference is one that only `--exact` removes.

    Nothing overflows, and an error that nobody catches may have another name.
    """
    old, new = script.error, python.error
    if old and old.is_thrown or new and not python.is_unedited:
        return False
    is_renamed = old and new and old.name != new.name
    return bool(is_renamed) or any(x and x.name == OVERFLOW for x in (old, new))


def _end_alike(step: Step, script: Effect, python: Effect) -> bool:
    if script.error and python.error:
        return is_same_error(script.error, python.error)
    if script.exit and python.exit:
        return (script.exit.code or 0) == (python.exit.code or 0)
    if not (script.has_returned and python.has_returned):
        return False
    results = expected_results(step, script)
    return any(agree(result, python.result) for result in results)


def expected_results(step: Step, script: Effect) -> Iterator[Any]:
    """What the Python may return: with `&` parameters, their new values as well."""
    target, result, new = step.target, script.result, [x.value for x in script.boxed]
    if not new:
        is_dropped = target.is_statement or (
            target.may_drop_result and target.is_action
        )
        yield None if is_dropped else result
        return
    is_redundant = result is None or any(result is each for each in new)
    if is_redundant or target.may_drop_result:
        yield new[0] if len(new) == 1 else tuple(new)
    yield result, *new


def value_names(step: Step) -> list[str]:
    target = step.target
    names = ["the object"] * target.has_instance + [p.name for p in target.parameters]
    return names + names[-1:] * (len(step.values) - len(names))


def ending(step: Step | None, effect: Effect) -> str:
    if effect.error:
        return f"raises {effect.error}"
    if effect.exit:
        return f"exits with status {effect.exit.code or 0}"
    if effect.is_endless:
        return "does not end"
    result = next(expected_results(step, effect)) if step else None
    verb = "makes" if step and step.target.kind is Kind.NEW else "returns"
    return f"{verb} {literal(result)}"


def _short(text: str) -> str:
    return printable(text if len(text) <= _WIDTH else f"{text[:_WIDTH]}...")
