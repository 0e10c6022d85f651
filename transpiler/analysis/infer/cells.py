"""Where types accumulate, and the worklist that revisits whoever read them."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Final, NamedTuple
from zlib import crc32

from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.library.rows import Effect, Row
from transpiler.syntax import nodes as n
from transpiler.types.lattice import (
    CLOSURE,
    MAP,
    NEVER,
    NO_CONSTANT,
    TRACED,
    Type,
    join,
)


class Cell:
    """The join of all that a variable, field, result or collection ever holds."""

    __slots__ = ("type", "readers", "has_escaped", "is_public", "is_declared")

    def __init__(self) -> None:
        self.type: Type = NEVER
        self.readers: dict[Scope, None] = {}
        self.has_escaped = False
        self.is_public = False  # Python may put in any value of its annotated type
        self.is_declared = False  # a stub vouches for the values of unknown type


@dataclass(eq=False)
class Site:
    """All the collections or objects that one place in the source creates."""

    kind: int
    serial: int
    items: Cell = field(default_factory=Cell)  # an object's fields of unknown name
    keys: Cell = field(default_factory=Cell)
    slots: list[Cell] | None = None  # a tuple of known length
    # A list's items again, by place, if its displays mix types and have one length.
    places: list[Cell] | None = None
    fields: dict[str, Cell] = field(default_factory=dict)
    # A map's values again: by constant key, and under None those of any other key.
    entries: dict[str | None, Cell] = field(default_factory=lambda: defaultdict(Cell))
    # For a map that took over from a draft: what the drafts had under computed keys, and
    # the keys whose values have been replaced since.
    earlier: Cell = field(default_factory=Cell)
    replaced: frozenset[str] = frozenset()
    successor: Site | None = None  # for a draft
    # These hold BOOL once something has added, removed or replaced items.
    grows: Cell = field(default_factory=Cell)
    shrinks: Cell = field(default_factory=Cell)
    overwrites: Cell = field(default_factory=Cell)
    lost_keys: Cell = field(default_factory=Cell)  # those that a map may have lost
    # What every display that shares the site starts with.
    lengths: set[int] | None = None
    sure_keys: frozenset[Any] = frozenset()
    has_escaped: bool = False
    is_public: bool = False  # it also stands for those that Python makes or changes
    is_spelt: bool = False  # the script can see the names of the fields
    is_compared: bool = False
    is_read_by_place: bool = False  # and so gives less than the type of its items

    def __hash__(self) -> int:
        return self.serial

    def column(self, key: str | int) -> list[Cell]:
        """Where a map keeps what it may hold under a constant key, or one of a length."""
        if isinstance(key, int):
            named = [x for x in self.entries if x is not None and len(x) == key]
            return [*(self.entries[x] for x in [*named, None]), self.earlier]
        earlier = [] if key in self.replaced else [self.earlier]
        return [self.entries[key], self.entries[None], *earlier]

    @property
    def cells(self) -> list[Cell]:
        return [self.items, self.keys, *(self.slots or ()), *self.fields.values()]


@dataclass(eq=False)
class Signature:
    parameters: list[Cell]  # for a variadic one, its items
    this: Cell = field(default_factory=Cell)
    result: Cell = field(default_factory=Cell)
    yields: Cell = field(default_factory=Cell)
    # Lists that may stand for the variadic parameter.
    lone_lists: Cell = field(default_factory=Cell)
    captured: dict[Symbol, Cell] = field(default_factory=dict)
    given: set[str] = field(default_factory=set)  # parameters that some call fills
    is_reached: bool = False
    has_escaped: bool = False
    is_spelt: bool = False  # the script can see the names of the parameters
    is_handed_out: bool = False  # Python can get it as a value, and call it
    is_replaceable: bool = False  # Python can pass a function of its own instead
    takes_rest_by_name: bool = False


@dataclass(eq=False)
class Struct:
    """The maps of one `TypedDict`, or the anonymous objects of one dataclass."""

    sites: list[Site]
    keys: list[str]
    required: frozenset[str]
    name: str = "record"  # the script's word for one

    @property
    def is_map(self) -> bool:
        return self.sites[0].kind == MAP.kinds

    def column(self, key: str) -> Type:
        if not self.is_map:
            return self.sites[0].fields[key].type
        stored = join(cell.type for site in self.sites for cell in site.column(key))
        return stored or join(x.items.type for x in self.sites)

    @property
    def other_columns(self) -> Type:
        """What is stored under computed keys, which may be any of them."""
        return join(site.entries[None].type for site in self.sites)


@dataclass(frozen=True)
class Opening:
    """Where values come in from Python: a parameter, field or global, or a part of one.

    As a referent it marks an unknown value, so that its uses can be traced back.
    """

    kind: ClassVar[int] = TRACED.kinds

    holder: n.Node
    path: tuple[str, ...] = ()

    def __hash__(self) -> int:
        return crc32("/".join(self.path).encode(), self.holder.span.start)

    def inner(self, kind: Type, part: str) -> Opening:
        return Opening(self.holder, (*self.path, f"{kind} {part}"))


class Term(NamedTuple):
    """A type variable inside so many lists."""

    variable: int
    depth: int


RESULT: Final = "result"


@dataclass
class Generic:
    """Where a function's type variables stand.

    The keys of `terms` are expressions, variables and RESULT; and the pairs of RESULT or a
    callback with a place, for an item of the result or for an argument or result.
    """

    terms: dict[Hashable, Term] = field(default_factory=dict)
    callbacks: dict[Symbol, list[n.Call]] = field(default_factory=dict)
    count: int = 0

    def is_closed(self, variable: int) -> bool:
        """Whether all its values come from the arguments, and none from a callback."""
        results = (self.terms.get((symbol, RESULT)) for symbol in self.callbacks)
        return all(term.variable != variable for term in results if term)


@dataclass(eq=False)
class Callback:
    """A Python function of a declared type. `parameters` is None for `...`."""

    kind: ClassVar[int] = CLOSURE.kinds

    opening: Opening
    parameters: list[Type] | None
    result: Type

    def __hash__(self) -> int:
        return hash(self.opening)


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
