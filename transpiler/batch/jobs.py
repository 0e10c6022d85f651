"""What passes between a run and the process that translates one of its programs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, Protocol

from transpiler.diagnostics import Diagnostic
from transpiler.options import Options

if TYPE_CHECKING:
    from transpiler.program import Module, Translation, Unit


class Translator(Protocol):
    """`translate`, or something that stands in for it."""

    def __call__(
        self, units: Sequence[Unit], options: Options, *, links: bool
    ) -> Translation: ...


class Input(NamedTuple):
    """One script. Nothing here depends on where its tree lies, so no output can."""

    label: str  # its place, made unique: the path that the translator sees
    place: str
    module: str
    dialect: str
    text: str | None  # None if it could not be read
    imports: dict[str, str]  # from `a::b` to a label
    stub: str | None
    bindings: tuple[str, ...] | None  # None for those of the options


def stub_label(label: str) -> str:
    """The path that the translator sees for a script's stub."""
    return re.sub(r"(?i)\.add(?=$| \()|$", ".pyi", label, count=1)


class Job(NamedTuple):
    inputs: list[Input]
    options: Options
    links: bool

    @property
    def size(self) -> int:
        return sum(len(each.text or "") for each in self.inputs)


@dataclass
class Outcome:
    """Modules and diagnostics name their scripts by label."""

    modules: list[Module] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    tracebacks: list[str] = field(default_factory=list)
