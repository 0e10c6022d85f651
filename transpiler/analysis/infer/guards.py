"""What tests and assignments have shown about how numbers relate: `i < items.size`."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from enum import Flag, auto
from typing import Final, NamedTuple, TypeAlias

# A fact is about a path: a symbol or "this", then ".field" and ITEM steps. It lists its
# parts flat, so that `part in path` finds every fact that an assignment spoils.
Path: TypeAlias = tuple[Hashable, ...]
SIZE = "size of"  # starts the path for the size of another
# The paths of integers, each with a factor.
Terms: TypeAlias = frozenset[tuple[Path, int]]
Ranges: TypeAlias = Callable[[Path], tuple[float, float]]

_MOST_FLOORS = 24  # the oldest go first, so that long functions stay linear
_LONGEST_PROOF = 3
_ADOPTING_PASSES = 4


class Sign(Flag):
    """The signs that a number may have, if it is not NaN."""

    NEGATIVE = auto()
    ZERO = auto()
    POSITIVE = auto()
    NOT_NEGATIVE = ZERO | POSITIVE
    NOT_POSITIVE = NEGATIVE | ZERO
    NOT_ZERO = NEGATIVE | POSITIVE
    ANY = NEGATIVE | ZERO | POSITIVE

    @classmethod
    def between(cls, low: float, high: float) -> Sign:
        tests = (low < 0, low <= 0 <= high, high > 0)
        return cls(sum(holds << place for place, holds in enumerate(tests)))

    @property
    def negated(self) -> Sign:
        is_lopsided = (Sign.NEGATIVE in self) != (Sign.POSITIVE in self)
        return self ^ Sign.NOT_ZERO if is_lopsided else self


class Linear(NamedTuple):
    """A sum of integers."""

    terms: Terms = frozenset()
    constant: float = 0

    @classmethod
    def of(cls, path: Path) -> Linear:
        return cls(frozenset([(path, 1)]))

    def plus(self, other: Linear, times: int = 1) -> Linear:
        if not other.terms:
            return Linear(self.terms, self.constant + times * other.constant)
        factors = dict(self.terms)
        for path, factor in other.terms:
            factors[path] = factors.get(path, 0) + times * factor
        terms = frozenset(each for each in factors.items() if each[1])
        return Linear(terms, self.constant + times * other.constant)

    def shifted(self, amount: float) -> Linear:
        return Linear(self.terms, self.constant + amount)

    def factor(self, path: Path) -> int:
        return dict(self.terms).get(path, 0)


def any_range(path: Path) -> tuple[float, float]:
    return 0 if path[0] == SIZE else -math.inf, math.inf


class Guards(NamedTuple):
    """Immutable, so that every expression can keep those in force where it stands."""

    floors: Mapping[Terms, float] = {}  # the least value of each sum
    signs: Mapping[Path, Sign] = {}

    def __bool__(self) -> bool:
        return bool(self.floors or self.signs)

    def assuming(self, sums: Iterable[Linear]) -> Guards:
        """These, and that no one of the sums is negative."""
        floors = dict(self.floors)
        for terms, constant in sums:
            if terms and -constant > floors.get(terms, -math.inf):
                floors[terms] = -constant
        return Guards(dict([*floors.items()][-_MOST_FLOORS:]), self.signs)

    def with_sign(self, path: Path, sign: Sign) -> Guards:
        if sign is Sign.ANY:
            return self
        sign &= self.signs.get(path, Sign.ANY)
        return Guards(self.floors, {**self.signs, path: sign})

    def without(self, is_spoilt: Callable[[Path, int], bool]) -> Guards:
        """`is_spoilt` gets a path and its factor, which is 0 for a sign."""
        floors = {
            terms: floor
            for terms, floor in self.floors.items()
            if not any(is_spoilt(*term) for term in terms)
        }
        signs = {p: sign for p, sign in self.signs.items() if not is_spoilt(p, 0)}
        is_same = len(floors) == len(self.floors) and len(signs) == len(self.signs)
        return self if is_same else Guards(floors, signs)

    def least(
        self, value: Linear, ranges: Ranges = any_range, steps: int = _LONGEST_PROOF
    ) -> float:
        """The highest lower bound that follows from a few of the floors."""
        best = value.constant
        for path, factor in value.terms:
            best += factor * ranges(path)[factor < 0]
        wanted = {(path, factor > 0) for path, factor in value.terms}
        for terms, floor in self.floors.items() if steps and wanted else ():
            if any((path, factor > 0) in wanted for path, factor in terms):
                rest = value.plus(Linear(terms, -floor), -1)
                best = max(best, self.least(rest, ranges, steps - 1))
        return best

    def joined(
        self, other: Guards, mine: Ranges, theirs: Ranges, *, widenings: int
    ) -> tuple[Guards, bool]:
        """What holds on both sides, and whether that is less than these said.

        `widenings` counts the joins at a loop's head, this one included; elsewhere it is 0.
        """
        # A head that went on adopting guards might never settle.
        offered = other if widenings <= _ADOPTING_PASSES else NO_GUARDS
        floors, signs, is_weaker = {}, {}, False
        for terms in {**self.floors, **offered.floors}:
            old = self._floor(terms, mine)
            floor = min(old, other._floor(terms, theirs))
            if widenings and floor < old:  # one threshold, so that loops settle
                floor = 0 if floor >= 0 else -math.inf
            is_weaker |= floor < old and terms in self.floors
            if floor > -math.inf:
                floors[terms] = floor
        for path in {**self.signs, **offered.signs}:
            before = self._sign(path, mine)
            sign = before | other._sign(path, theirs)
            is_weaker |= sign != before and path in self.signs
            if sign is not Sign.ANY:
                signs[path] = sign
        return Guards(floors, signs), is_weaker

    def _floor(self, terms: Terms, ranges: Ranges) -> float:
        if terms in self.floors:
            return self.floors[terms]
        return self.least(Linear(terms), ranges, 1)

    def _sign(self, path: Path, ranges: Ranges) -> Sign:
        return self.signs[path] if path in self.signs else Sign.between(*ranges(path))


NO_GUARDS: Final = Guards()
