"""Everything that is known about a program, as the emitter reads it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.resolve.classes import ClassInfo, Member
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.capture import Capture
from transpiler.analysis.typed.effects import EffectAnalysis
from transpiler.analysis.typed.failures import Failures
from transpiler.analysis.typed.plain_collections import Natives
from transpiler.analysis.typed.raising import Raising
from transpiler.analysis.typed.references import Returned
from transpiler.analysis.typed.struct_names import StructClasses
from transpiler.analysis.typed.unread_outputs import unread_outputs
from transpiler.syntax import nodes as n


@dataclass(frozen=True)
class Analysis:
    facts: Facts
    solver: Solver
    effects: EffectAnalysis
    capture: Capture
    raising: Raising
    natives: Natives
    null_fields: set[Member]
    returning: dict[
        Scope, Returned
    ]  # the functions whose `&` parameters become results
    structs: StructClasses
    class_variables: dict[ClassInfo, dict[Opening, int]]

    @cached_property
    def unread_outputs(self) -> set[n.Node]:
        return unread_outputs(self.facts, self.returning)

    @cached_property
    def failures(self) -> Failures:
        return Failures(self.facts, self.solver, self.effects, self.raising)
