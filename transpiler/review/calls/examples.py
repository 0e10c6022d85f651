"""One generated example: the statements that prepare it, and then its call."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from addyrt._spelling import snake_case
from transpiler.review.calls.sides import Step
from transpiler.review.calls.twins import free_name
from transpiler.review.calls.values import Instance, Use, Value


class Example(NamedTuple):
    setup: tuple[Step, ...]
    call: Step

    def __str__(self) -> str:
        return "; ".join(map(str, (*self.setup, self.call)))

    def with_value(self, place: int, text: str) -> "Example":
        values = list(self.call.values)
        values[place] = text
        return self._replace(call=self.call._replace(values=tuple(values)))


def example_of(earlier: Sequence[Use], use: Use, taken: Collection[str]) -> Example:
    """`taken` has the names that no variable may have."""
    writer = _Writer(taken)
    for each in earlier:
        writer.setup.append(writer.step(each))
    call = writer.step(use)
    return Example(tuple(writer.setup), call)


class _Writer:
    def __init__(self, taken: Collection[str]) -> None:
        self.setup: list[Step] = []
        self._taken = set(taken)

    def step(self, use: Use, *first: str) -> Step:
        return Step(use.target, (*first, *map(self._text, use.values)))

    def _text(self, value: Value) -> str:
        if isinstance(value, str):
            return value
        if not isinstance(value, Instance):
            return "".join(map(self._text, value))
        creation = self.step(value.creation)
        if not value.steps:
            return str(creation)
        name = free_name(snake_case(creation.target.owner), self._taken)
        self._taken.add(name)
        self.setup.append(creation._replace(variable=name))
        for use in value.steps:
            self.setup.append(self.step(use, name))
        return name
