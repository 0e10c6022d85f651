"""Choosing a few of the compared calls, and writing them as the bodies of tests."""

import ast
import inspect
import re
from collections.abc import Hashable, Iterator
from types import FunctionType, ModuleType
from typing import Any

from addyrt._spelling import snake_case
from transpiler.review.calls.findings import Sample
from transpiler.review.calls.literals import HOMES, literal
from transpiler.review.calls.sides import Effect, PythonSide
from transpiler.review.calls.trial import Trial, expected_results, value_names
from transpiler.review.calls.twins import free_name
from transpiler.review.suite.state import state

_MOST, _MOST_WITH_SETUP = 12, 5
_MOST_STEPS = 500  # so that a test stays within Python's own recursion limit
_LONGEST = 400
_SUPPORT = ("support", "capsys", "restart")
# Zero, a negative or positive number, and an empty or other text or list.
_SHAPES = re.compile(r"''|'[^']*'|\[\]|-?\b\d[\d.]*")


class Sampler:
    def __init__(self, python: PythonSide) -> None:
        self._python = python
        self._state = ""
        # The shortest sample for each way through the script, and each sort of value.
        self._best: dict[Hashable, dict[Hashable, Sample]] = {}
        self._failing: dict[int, Sample] = {}

    def note_state(self) -> None:
        self._state = self._fingerprint()

    def has_state_changed(self) -> bool:
        return self._fingerprint() != self._state

    def _fingerprint(self) -> str:
        held = (
            part
            for module in self._python.modules
            for name, value in vars(module).items()
            if not name.startswith("__")
            for part in _data_in(value, module.__name__)
        )
        return literal(list(held))

    def offer(self, trial: Trial, *, changes_state: bool) -> None:
        """Call this at once, since a later call may change the trial's values."""
        if not trial.is_repeatable or trial.steps > _MOST_STEPS:
            return
        if (sample := _Writer(trial, self._python).sample(changes_state)) is None:
            return
        if trial.difference:
            self._failing[hash(trial.example)] = sample
            return
        reached = frozenset(x for each in trial.reached.values() for x in each)
        way = reached, trial.script.error and trial.script.error.name
        sort = _SHAPES.sub(_shape, sample.lines[-1])
        rivals = self._best.setdefault(way, {})
        rivals[sort] = min(sample, rivals.get(sort, sample), key=_length)

    def chosen(self, smallest: Trial | None) -> tuple[Sample, ...]:
        """Each way through the script first, and then more values for each in turn."""
        ranked = [
            (turn, _length(sample), sample)
            for rivals in self._best.values()
            for turn, sample in enumerate(_spread(list(rivals.values())))
        ]
        samples = [sample for *_, sample in sorted(ranked)]
        is_long = any(len(x.lines) > 2 or x.needs_restart for x in samples[:_MOST])
        samples = sorted(samples[: _MOST_WITH_SETUP if is_long else _MOST], key=_length)
        if smallest and (failing := self._failing.get(hash(smallest.example))):
            samples.append(failing)
        return tuple(samples)


def _spread(samples: list[Sample]) -> list[Sample]:
    """From the middle length outwards: the shortest are all zeros, and show little."""
    samples.sort(key=_length)
    middle = len(samples) // 2
    return [
        x for _, x in sorted(enumerate(samples), key=lambda it: abs(it[0] - middle))
    ]


def _length(sample: Sample) -> tuple[int, tuple[str, ...]]:
    return sum(map(len, sample.lines)), sample.lines


def _shape(match: re.Match[str]) -> str:
    text = match[0]
    if text.startswith(("'", "[")):
        return text if len(text) == 2 else "'a'"
    return re.sub(r"[1-9]", "1", re.sub(r"\B\d", "1", text))


def _data_in(value: Any, module: str) -> Iterator[object]:
    """A global's data, with a class's static fields and a closure's variables."""
    if isinstance(value, type):
        if value.__module__ == module:
            yield from (x for k, x in vars(value).items() if not k.startswith("_abc"))
    elif isinstance(value, FunctionType):
        yield from (
            inspect.getclosurevars(value).nonlocals.values()
            if value.__closure__
            else ()
        )
    elif not isinstance(value, ModuleType):
        yield value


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
            is_action = result is None and (afterwards or trial.printed)
            is_bare = step.target.is_statement or is_action
            yield call if is_bare else self._check(call, result)
        yield from afterwards
        if trial.printed:
            yield f"assert capsys.readouterr().out == {trial.printed!r}"

    def _places_to_check(self, effect: Effect) -> Iterator[int]:
        """For a call that has no result, also those that it might have changed."""
        is_silent = effect.result is None and not self._trial.printed
        for place, value in enumerate(effect.values):
            is_mutable = isinstance(state(value), list | dict)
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
        plain = state(value)
        text = literal(plain)
        is_plain = text == literal(value)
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
