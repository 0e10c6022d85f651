"""Whether it shows which of two errors comes first, or what an error cuts short."""

from __future__ import annotations

from transpiler.analysis.infer import Solver
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.typed.effects import OUTSIDE, EffectAnalysis, Effects
from transpiler.analysis.typed.raising import Raising
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


class Failures:
    def __init__(
        self, facts: Facts, solver: Solver, effects: EffectAnalysis, raising: Raising
    ) -> None:
        self._facts, self._types = facts, solver.types
        self._effects, self._raising = effects, raising

    def outlast_an_error(self, effects: Effects, place: n.Node) -> bool:
        """Whether these effects can still be seen after an error at a place."""
        return bool(effects.writes & OUTSIDE) or (
            not effects.is_pure and self._facts.may_be_caught(place)
        )

    def leaves_a_trace(self, code: n.Node) -> bool:
        """Whether a run that fails could tell that some code has run."""
        return self.outlast_an_error(self._effects.of(code), code)

    def is_noticed(self, code: n.Node) -> bool:
        """Whether an error just before some code differs from one just after it."""
        return self.leaves_a_trace(code) or (
            self._facts.error_name_matters(code) and self._raising.may_raise(code)
        )

    def must_run_first(self, code: n.Node) -> bool:
        """Whether a check that the script makes after some code must stay after it."""
        return not self._effects.of(code).is_pure or self.is_noticed(code)

    def are_ordered(self, one: n.Node, other: n.Node) -> bool:
        """Whether a run, even one that fails, could tell which of the two came first."""
        if self._effects.of(one).conflicts_with(self._effects.of(other)):
            return True
        return self.compete(one, other) or any(
            self.leaves_a_trace(first) and self._raising.may_raise(second)
            for first, second in ((one, other), (other, one))
        )

    def is_ordered_with_call(self, function: n.Function, code: n.Node) -> bool:
        """Likewise for some code, and a call of a function beside it."""
        does = self._effects.of_scope(self._facts.scope_of[function])
        if does.conflicts_with(self._effects.of(code)):
            return True
        if self.outlast_an_error(does, code) and self._raising.may_raise(code):
            return True
        return self.is_noticed(code) and self._raising.may_raise(function)

    def compete(self, one: n.Node | None, other: n.Node | None) -> bool:
        """Whether both may fail, so that the name of the error tells which ran first."""
        if one is None or other is None or not self._facts.error_name_matters(one):
            return False
        first, second = self._names(one), self._names(other)
        return bool(first and second) and len(first | second) > 1

    def _names(self, code: n.Node) -> set[object]:
        """Those of its errors. A node stands for the names that it alone might give."""
        return {self._name(node) or node for node in self._raising.risks(code)}

    def _name(self, node: n.Node) -> str:
        def is_within(operand: n.Expr, kinds: t.Type) -> bool:
            return self._types.get(operand, t.ANY).within(kinds)

        match node:
            case n.Name():
                return "Exception"
            case n.Index(owner=owner, index=index):
                if is_within(owner, t.INDEXED) and is_within(index, t.INTEGER):
                    return "Exception"
            case n.Binary(op="/" | "%", left=left, right=right):
                if is_within(left, t.INTEGER) and is_within(right, t.INTEGER):
                    return "DivideByZeroException"
        return ""
