"""Looking for the smallest call of one function that differs."""

import time
from collections.abc import Hashable
from contextlib import suppress
from itertools import chain, combinations, islice, pairwise, zip_longest

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import HypothesisException
from hypothesis.internal.conjecture import providers

from transpiler.review import launcher
from transpiler.review.calls.boundaries import crossings
from transpiler.review.calls.confinement import data_in
from transpiler.review.calls.examples import Example, example_of
from transpiler.review.calls.findings import CallVerdict
from transpiler.review.calls.literals import literal
from transpiler.review.calls.plan import Plan
from transpiler.review.calls.samples import Sampler
from transpiler.review.calls.targets import Kind, Target
from transpiler.review.calls.trial import Sides, Trial, ending
from transpiler.review.calls.values import NoValuesError, Use, Values
from transpiler.review.scripts import Reached, merged
from transpiler.review.verdict import Outcome

_EXAMPLES = 120
_MOST_CROSSINGS = 100
# Counting statements bounds the work alike on any machine. Time is the last resort.
_STEPS = 200_000
_MOST_EARLIER_CALLS = 3
_MOST_STACKS = 3
_MOST_SUBSTITUTES = 12
_SETTINGS = settings(
    max_examples=_EXAMPLES,
    database=None,
    deadline=None,
    phases=(Phase.generate, Phase.shrink),
    report_multiple_bugs=False,
    suppress_health_check=list(HealthCheck),
    verbosity=Verbosity.quiet,
    print_blob=False,
)


# Hypothesis would draw on the constants of every module outside site-packages. Reading
# them takes seconds, and makes the calls depend on how addy2py is installed.
vars(providers)["is_local_module_file"] = lambda path: False


class _DiffersError(Exception):
    pass


class _Enough(BaseException):
    """Hypothesis lets this through."""


class Search:
    def __init__(
        self, plan: Plan, sides: Sides, target: Target, seconds: float
    ) -> None:
        self._plan = plan
        self._sides = sides
        self._target = target
        self._constants = plan.targets[target].constants
        self._deadline = time.monotonic() + seconds
        self._last_step = sides.script.steps + _STEPS
        self._sampler = Sampler(sides.python)
        self._differs: dict[Example, bool] = {}  # each that has been tried
        self._ways: dict[Example, Hashable] = {}  # each that has been compared
        self._smallest: Trial | None = None
        self._reached: Reached = {}
        self._first_failure = ""
        self._has_returned = False
        self._is_dirty = True
        self._fresh_globals = ""
        self._can_sample = False

    def run(self) -> CallVerdict:
        self._restart()
        examples = self._examples()

        @seed(launcher.SEED)
        @_SETTINGS
        @given(examples)
        def check(example: Example) -> None:
            self._check(example)

        with suppress(_DiffersError, _Enough, HypothesisException):
            check()
            self._cross_boundaries()
        with suppress(_Enough):
            self._simplify()
        return self._verdict()

    def _examples(self) -> "st.SearchStrategy[Example]":
        """A function that has state is tried after others that share it."""
        plan, python = self._plan, self._sides.python
        approach = plan.targets[self._target]
        values = Values(plan, python, approach.constants)
        calls, earlier = values.uses(self._target), []
        for other in plan.own:
            shares = approach.state & plan.targets[other].state
            is_action = other.kind is not Kind.READ and not other.has_instance
            if shares and is_action and python.has(other):
                with suppress(NoValuesError):
                    earlier.append(values.uses(other))
        before: st.SearchStrategy[list[Use]] = st.just([])
        if earlier:
            before = st.lists(st.one_of(earlier), max_size=_MOST_EARLIER_CALLS)
        taken = frozenset(python.names)
        return st.builds(
            lambda first, call: example_of(first, call, taken), before, calls
        )

    def _cross_boundaries(self) -> None:
        """From the shortest example of each way through the script, in turn."""
        hints = self._sides.python.hints(self._target)
        starts = {self._ways[x]: x for x in sorted(self._ways, key=_size, reverse=True)}
        sweeps = [crossings(start, hints, self._constants) for start in starts.values()]
        in_turn = filter(None, chain.from_iterable(zip_longest(*sweeps)))
        for three in islice(in_turn, _MOST_CROSSINGS):
            for example in three:
                self._check(example)
            for pair in pairwise(three):
                ways = [self._ways.get(example) for example in pair]
                if None not in ways and ways[0] != ways[1]:
                    self._sampler.note_boundary(pair)

    def _simplify(self) -> None:
        """Put shorter values that other calls had into the call that differs.

        Hypothesis has not seen a call from a boundary, and rarely leaves a constant.
        """
        if not self._smallest:
            return
        plain = [example.call.values for example in self._differs if not example.setup]
        for place in range(len(self._smallest.example.call.values)):
            known = {values[place] for values in plain if place < len(values)}
            for text in sorted(known, key=_size)[:_MOST_SUBSTITUTES]:
                example = self._smallest.example.with_value(place, text)
                if _size(example) < _size(self._smallest.example):
                    with suppress(_DiffersError):
                        self._check(example)

    def _check(self, example: Example) -> None:
        if example not in self._differs:
            self._differs[example] = self._try(example)
        if self._differs[example]:
            raise _DiffersError

    def _try(self, example: Example) -> bool:
        is_spent = self._sides.script.steps > self._last_step
        if is_spent or time.monotonic() > self._deadline:
            raise _Enough
        trial = self._attempt(example)
        if trial and trial.difference:
            # What is reported must differ by itself, and not after the other examples.
            self._is_dirty = True
            trial = self._attempt(example)
        if trial and trial.difference and self._plan.has_stacks and not self._smallest:
            trial = self._with_stacks(trial)
        if trial is None:
            return False
        way = self._ways[trial.example] = trial.way(self._constants)
        self._reached = merged([self._reached, trial.reached])
        if trial.script.error:
            self._first_failure = self._first_failure or ending(None, trial.script)
        self._has_returned |= not trial.script.error or trial.script.error.is_thrown
        if trial.difference and not self._smallest:
            self._last_step = self._sides.script.steps + _STEPS  # for shrinking
        if trial.difference and (
            not self._smallest or _size(trial.example) < _size(self._smallest.example)
        ):
            self._smallest = trial
        if self._can_sample:
            self._sampler.offer(trial, way, changes_state=self._is_dirty)
        return trial.difference is not None

    def _attempt(self, example: Example) -> Trial | None:
        """A preparing call that fails is left out, and the rest is tried without it."""
        while True:
            self._restart()
            result = self._sides.attempt(example)
            self._is_dirty = self._globals() != self._fresh_globals
            if isinstance(result, Trial):
                return result
            # The script may have gone further than the Python.
            approach = self._plan.targets.get(result.target)
            self._is_dirty |= bool(approach and approach.state)
            if result is example.call or result.variable:
                return None
            example = Example(
                tuple(x for x in example.setup if x is not result), example.call
            )

    def _with_stacks(self, trial: Trial) -> Trial:
        """If the script agrees on taking some lists as stacks, it takes them so from now on."""
        known, target = self._sides.script.stack_places, self._target
        old = known.get(target, ())
        lists = [k for k, x in enumerate(trial.script.values) if isinstance(x, list)]
        for size in range(1, min(len(lists), _MOST_STACKS) + 1):
            for places in combinations(lists, size):
                known[target] = old + places
                again = self._attempt(trial.example)
                if again and not again.difference:
                    return again
        known[target] = old
        self._is_dirty = True
        return self._attempt(trial.example) or trial

    def _restart(self) -> None:
        if self._is_dirty:
            # A test could not set up a module that reads the clock, say, on import.
            self._can_sample = all(x and x.is_repeatable for x in self._sides.load())
            self._fresh_globals = self._globals()
        self._is_dirty = False

    def _globals(self) -> str:
        return literal(list(data_in(self._sides.python.modules)))

    def _verdict(self) -> CallVerdict:
        count = len(self._ways)
        difference = self._smallest and self._smallest.difference
        outcome = Outcome.UNCHECKED
        if difference:
            outcome = Outcome.DIFFERENT
            reason = f"{difference.call} differs"
        elif not count:
            reason = "no generated call could be prepared and finished"
        elif not self._has_returned:
            reason = f"every generated call fails; the first {self._first_failure}"
        else:
            outcome = Outcome.SAME
            reason = "1 call agrees" if count == 1 else f"{count} calls agree"
        failing = self._smallest.example if self._smallest else None
        samples = self._sampler.chosen(failing) if self._has_returned else ()
        target = self._target
        return CallVerdict(
            target.title,
            target.line,
            outcome,
            reason,
            count,
            difference,
            samples,
            self._reached,
        )


def _size(example: Example | str) -> tuple[int, str]:
    text = str(example)
    return len(text), text
