"""Choosing a few of the compared calls, and writing them as the bodies of tests."""

import ast
import re
from collections.abc import Hashable, Iterator, Sequence

from addyrt._kinds import KINDS
from addyrt._spelling import snake_case
from transpiler.review.calls.examples import Example
from transpiler.review.calls.findings import Sample
from transpiler.review.calls.literals import HOMES, literal
from transpiler.review.calls.sides import Effect, PythonSide
from transpiler.review.calls.trial import Trial, expected_results, value_names
from transpiler.review.calls.twins import free_name
from transpiler.review.suite.state import state

_LINE = 60
_ROOM = 10 * _LINE  # characters, for the tests of one function
_FEWEST, _MOST_EDGES = 3, 12
_MOST_STEPS = 500  # so that a test stays within Python's own recursion limit
_LONGEST = 400
_MUTABLE = ("list", "set", "queue", "stack", "map", "object", "instance")
_SUPPORT = ("support", "capsys", "restart")
_ALIKE = ((r"[1-9]\d*", "1"), (r"[a-z]+", "a"), (r"[A-Z]+", "A"))


class Sampler:
    def __init__(self, python: PythonSide) -> None:
        self._python = python
        self._samples: dict[Example, tuple[Hashable, Sample]] = {}  # each with its way
        # For each way through the script, and each sort of value.
        self._shortest: dict[Hashable, dict[str, Sample]] = {}
        self._boundaries: dict[Hashable, Sequence[Sample]] = {}

    def offer(self, trial: Trial, way: Hashable, *, changes_state: bool) -> None:
        """Call this at once, since a later call may change the trial's values."""
        if not trial.is_repeatable or trial.steps > _MOST_STEPS:
            return
        if trial.is_padded and not trial.difference:
            return
        if (sample := _Writer(trial, self._python).sample(changes_state)) is None:
            return
        self._samples[trial.example] = way, sample
        if not trial.difference:
            rivals = self._shortest.setdefault(way, {})
            sort = _sort_of(sample.lines[-1])
            rivals[sort] = min(sample, rivals.get(sort, sample), key=_length)

    def note_boundary(self, pair: Sequence[Example]) -> None:
        """Two neighbours that take different ways."""
        if all(example in self._samples for example in pair):
            ways, samples = zip(*(self._samples[x] for x in pair), strict=True)
            self._boundaries.setdefault(ways, samples)

    def chosen(self, failing: Example | None) -> tuple[Sample, ...]:
        """The boundaries, each way through the script, and more values while there is room."""
        ranked = [
            (turn, _length(sample), sample)
            for rivals in self._shortest.values()
            for turn, sample in enumerate(_spread(list(rivals.values())))
        ]
        edges = [sample for pair in self._boundaries.values() for sample in pair]
        samples: list[Sample] = []
        room = _ROOM
        for sample in dict.fromkeys(
            [*edges[:_MOST_EDGES], *(x for *_, x in sorted(ranked))]
        ):
            if room > 0 or len(samples) < _FEWEST:
                samples.append(sample)
                is_apart = sample.needs_restart or not sample.is_one_call
                cost = max(_length(sample)[0], _LINE) + is_apart * _LINE
                room -= 0 if sample in edges else cost
        samples.sort(key=_length)
        if failing in self._samples:
            samples.append(self._samples[failing][1])
        return tuple(samples)


def _spread(samples: list[Sample]) -> list[Sample]:
    """The richest first, then the plainest, and then others from between them."""
    samples.sort(key=lambda x: (-len(set("".join(x.lines))), _length(x)))
    order = [0, len(samples) - 1]
    for parts in (2, 4, 8, 16):
        order += (len(samples) * part // parts for part in range(1, parts, 2))
    return [samples[place] for place in dict.fromkeys(order)]


def _length(sample: Sample) -> tuple[int, tuple[str, ...]]:
    return sum(map(len, sample.lines)), sample.lines


def _sort_of(line: str) -> str:
    """A line without what tells like values apart: which digit, or which letter."""
    for pattern, stand_in in _ALIKE:
        line = re.sub(pattern, stand_in, line)
    return line


class _Writer:
    """What a test expects is the script's, in the form that the Python has for it."""

    def __init__(self, trial: Trial, python: PythonSide) -> None:
        self._trial = trial
        self._names = python.names
        self._own_names = python.own_names

    def sample(self, needs_restart: bool) -> Sample | None:
        try:
            lines = tuple(self._lines())
            tree = ast.parse("\n".join(lines))
        except (ValueError, SyntaxError):  # a value has no literal
            return None
        if sum(map(len, lines)) > _LONGEST or not any(map(_is_check, lines)):
            return None
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        if "support" in self._own_names:
            return None
        homes = HOMES | {"support": ""} | self._own_names
        imports = ((homes[x], x) if homes[x] else (x, "") for x in used & homes.keys())
        return Sample(lines, tuple(sorted(imports)), needs_restart)

    def _lines(self) -> Iterator[str]:
        trial = self._trial
        step, script = trial.example.call, trial.script
        effect = script if trial.difference else trial.python
        yield from map(str, trial.example.setup)
        values, afterwards = list(step.values), []
        variables = {each.variable for each in trial.example.setup}
        taken = {*self._names, *variables, *_SUPPORT}
        for place in self._places_to_check(effect) if script.has_returned else ():
            if values[place] not in variables:
                is_object = place == 0 and step.target.has_instance
                wish = (
                    type(effect.values[0]).__name__
                    if is_object
                    else value_names(step)[place]
                )
                taken.add(name := free_name(snake_case(wish), taken))
                yield f"{name} = {values[place]}"
                values[place] = name
            afterwards.append(self._check(values[place], effect.values[place]))
        call = step.target.use(values)
        if error := script.error:
            message = f", {error.message!r}" if error.is_thrown else ""
            yield f"with support.raises({error.name!r}{message}):"
            yield f"    {call}"
        elif script.exit:
            yield f"with support.exits({script.exit.code or 0}):"
            yield f"    {call}"
        else:
            result = next(expected_results(step, effect))
            is_action = step.target.is_action and (afterwards or trial.printed)
            is_bare = step.target.is_statement or is_action
            yield call if is_bare else self._check(call, result)
        yield from afterwards
        if trial.printed:
            yield f"assert capsys.readouterr().out == {trial.printed!r}"

    def _places_to_check(self, effect: Effect) -> Iterator[int]:
        """For a call that has no result, also those that it might have changed."""
        is_silent = (
            self._trial.example.call.target.is_action and not self._trial.printed
        )
        for place, value in enumerate(effect.values):
            is_mutable = KINDS[type(value)] in _MUTABLE
            if literal(value) != effect.shown_before[place] or (
                is_silent and is_mutable
            ):
                yield place

    def _check(self, code: str, value: object) -> str:
        if isinstance(ast.parse(code, mode="eval").body, ast.Compare):
            code = f"({code})"
        if value is None or isinstance(value, bool):
            return f"assert {code} is {value}"
        if callable(value):
            return f"assert callable({code})"
        if len(shown := literal(value)) > _LONGEST:
            raise ValueError(shown)
        plain = state(value)
        text = literal(plain)
        is_plain = text == shown
        # The evaluator's objects have other field names than the test will find.
        if self._trial.difference and not is_plain:
            raise ValueError(text)
        try:
            is_right = eval(text, self._names) == plain
        except Exception:
            is_right = False
        if not is_right:
            raise ValueError(text)
        return f"assert {code if is_plain else f'support.state({code})'} == {text}"


def _is_check(line: str) -> bool:
    return line.startswith(("assert ", "with "))
