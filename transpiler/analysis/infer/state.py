"""What is known at one point of a function."""

from __future__ import annotations

from collections.abc import Callable

from transpiler.analysis.infer.guards import NO_GUARDS, Path, any_range
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.types.lattice import INTEGER, Type

ITEM = "[]"
HAS_KEY = "has key"
NOT_EMPTY = "not empty"
# Each statement goes through all the facts, so the oldest are dropped to stay linear.
_MOST_FACTS = 128


class State:
    __slots__ = ("variables", "facts", "guards", "is_dead", "_widenings")

    def __init__(self) -> None:
        self.variables: dict[Symbol, Type] = {}
        # The narrowed type of a path; for HAS_KEY and NOT_EMPTY, the collection's type.
        self.facts: dict[Path, Type] = {}
        self.guards = NO_GUARDS
        self._widenings = 0
        self.is_dead = False

    def copy(self, *, dead: bool = False) -> State:
        other = State()
        other.variables, other.facts = self.variables.copy(), self.facts.copy()
        other.guards = self.guards
        other.is_dead = dead or self.is_dead
        return other

    def remember(self, path: Path, known: Type) -> None:
        self.facts.pop(path, None)
        self.facts[path] = known
        if len(self.facts) > _MOST_FACTS:
            del self.facts[next(iter(self.facts))]

    def forget(self, is_spoilt: Callable[[Path, Type], bool]) -> None:
        if self.facts:
            self.facts = {p: v for p, v in self.facts.items() if not is_spoilt(p, v)}

    def forget_all(self) -> None:
        """All but the types of the variables that only this function assigns."""
        self.facts, self.guards = {}, NO_GUARDS

    def range_of(self, path: Path) -> tuple[float, float]:
        symbol = path[0]
        if len(path) == 1 and isinstance(symbol, Symbol) and symbol in self.variables:
            if (value := self.variables[symbol]).within(INTEGER):
                return value.low, value.high
        return any_range(path)

    def absorb(self, other: State, *, widen: bool = False) -> bool:
        """Join another state into this one, and say whether it changed."""
        if other.is_dead:
            return False
        if self.is_dead:
            self.variables, self.facts = other.variables.copy(), other.facts.copy()
            self.guards, self.is_dead = other.guards, False
            return True
        combine = Type.widened if widen else Type.__or__
        changed = False
        if self.guards is not other.guards:
            self._widenings += widen
            self.guards, changed = self.guards.joined(
                other.guards, self.range_of, other.range_of, widenings=self._widenings
            )
        for symbol, theirs in other.variables.items():
            mine = self.variables.get(symbol)
            if mine is not theirs:
                joined = theirs if mine is None else combine(mine, theirs)
                changed |= joined is not mine
                self.variables[symbol] = joined
        for path, mine in list(self.facts.items()):
            if path not in other.facts:
                del self.facts[path]
                changed = True
            elif (joined := combine(mine, other.facts[path])) is not mine:
                self.facts[path] = joined
                changed = True
        return changed


def merged(first: State, *others: State) -> State:
    for other in others:
        first.absorb(other)
    return first
