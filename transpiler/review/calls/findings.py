"""The result of calling one function."""

from dataclasses import dataclass, field
from typing import NamedTuple

from transpiler.review.calls.targets import Target
from transpiler.review.scripts import Reached
from transpiler.review.verdict import Outcome


class Sample(NamedTuple):
    """A call as the body of a test."""

    lines: tuple[str, ...]
    imports: tuple[tuple[str, str], ...]  # a module, and a name from it or ""
    needs_restart: bool  # it changes the state of a module

    @property
    def is_one_call(self) -> bool:
        return (
            len(self.lines) == 1
            or self.lines[0].startswith("with ")
            and len(self.lines) == 2
        )


class Difference(NamedTuple):
    call: str  # Python, which may prepare an object first
    script: str  # what the script does, as in "returns 1"
    python: str


@dataclass(frozen=True)
class CallVerdict:
    name: str  # in the Python: `weekday`, `Account.deposit`
    line: int  # in the script
    outcome: Outcome
    reason: str
    calls: int = 0  # how many were compared
    difference: Difference | None = None
    samples: tuple[Sample, ...] = ()
    reached: Reached = field(default_factory=dict)


def unchecked(target: Target, reason: str) -> CallVerdict:
    return CallVerdict(target.title, target.line, Outcome.UNCHECKED, reason)
