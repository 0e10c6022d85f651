"""Where types accumulate, and the worklist that revisits whoever read them."""

from __future__ import annotations

import heapq
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from transpiler.analysis.resolve.symbols import Scope
from transpiler.library.rows import Effect, Row
from transpiler.syntax import nodes as n
from transpiler.types.lattice import CLOSURE, NEVER, NO_CONSTANT, Type


class Cell:
    """The join of all that a variable, field, result or collection ever holds."""

    __slots__ = ("type", "readers", "has_escaped")

    def __init__(self) -> None:
        self.type: Type = NEVER
        self.readers: dict[Scope, None] = {}
        self.has_escaped = False


@dataclass(eq=False)
class Site:
    """All the collections or objects that one place in the source creates."""

    kind: int
    serial: int
    items: Cell = field(default_factory=Cell)  # an object's fields of unknown name
    keys: Cell = field(default_factory=Cell)
    slots: list[Cell] | None = None  # a tuple of known length
    fields: dict[str, Cell] = field(default_factory=dict)
    # A map's values again: by constant key, and under None those of any other key.
    entries: dict[str | None, Cell] = field(default_factory=lambda: defaultdict(Cell))
    # These two hold BOOL once something has added or removed items.
    grows: Cell = field(default_factory=Cell)
    shrinks: Cell = field(default_factory=Cell)
    # What every display that shares the site starts with.
    lengths: set[int] | None = None
    sure_keys: frozenset[Any] = frozenset()
    has_escaped: bool = False
    is_spelt: bool = False  # the script can see the names of the fields

    def __hash__(self) -> int:
        return self.serial

    @property
    def cells(self) -> list[Cell]:
        return [self.items, self.keys, *(self.slots or ()), *self.fields.values()]


@dataclass(eq=False)
class BuiltinClosure:
    """A built-in function, or a built-in method bound to a receiver, as a value."""

    kind: ClassVar[int] = CLOSURE.kinds

    serial: int
    row: Row
    receiver: Cell = field(default_factory=Cell)

    def __hash__(self) -> int:
        return self.serial


@dataclass(eq=False)
class Action:
    """What evaluating one node does, apart from evaluating its operands."""

    callees: dict[Scope, None] = field(default_factory=dict)
    rows: dict[Row, None] = field(default_factory=dict)  # those that have an effect
    changed: set[Site] = field(default_factory=set)
    effect: Effect = Effect.NONE
    changes_unknown: bool = False
    calls_unknown: bool = False


class Argument(NamedTuple):
    type: Type  # of each item, when it is spread
    name: str | None = None
    spread: bool = False
    literal: Any = NO_CONSTANT
    node: n.Expr | None = None  # for what the guards say about it


class Worklist:
    """Scopes to visit again. The latest found go first, so that callers wait for callees."""

    def __init__(self) -> None:
        self._rank: dict[Scope, int] = {}
        self._heap: list[tuple[int, Scope]] = []
        self.dirty: set[Scope] = set()

    def add(self, scope: Scope) -> None:
        if scope not in self.dirty:
            self.dirty.add(scope)
            rank = self._rank.setdefault(scope, -len(self._rank))
            heapq.heappush(self._heap, (rank, scope))

    def pop(self) -> Scope | None:
        while self._heap:
            _, scope = heapq.heappop(self._heap)
            if scope in self.dirty:
                return scope
        return None
