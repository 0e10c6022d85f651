"""Scopes, and the variables, functions and classes that they hold."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, ClassVar, NamedTuple
from zlib import crc32

from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types.lattice import CLOSURE

if TYPE_CHECKING:
    from transpiler.analysis.resolve.classes import ClassInfo

# The name of the function that stands for the text of `eval("...")`.
EVAL_BODY = "evaluate"


class ScopeKind(Enum):
    SCRIPT = auto()
    FUNCTION = auto()
    METHOD = auto()  # constructors, accessors and operators too
    LAMBDA = auto()
    INITIALISER = auto()  # the field initialisers of a class


@dataclass(eq=False)
class Scope:
    """Code that has variables of its own. As a type's referent, it is that closure."""

    kind: ClassVar[int] = CLOSURE.kinds

    role: ScopeKind
    unit: Unit
    function: n.Function
    parent: Scope | None = None  # where a lambda is written
    owner: ClassInfo | None = None  # the class whose private members it may use
    is_static: bool = False
    # A lambda that runs at once and is then forgotten, such as the callback of `each`.
    is_immediate: bool = False
    # One symbol serves all the variables of a name in a scope, as in Python.
    symbols: dict[str, Symbol] = field(default_factory=dict)
    parameters: list[Symbol] = field(default_factory=list)
    # What it and its lambdas use from outside.
    free: dict[Symbol, None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Sets of referents must iterate in the same order on every run.
        self._hash = crc32(self.unit.module.encode(), self.function.span.start)

    def __hash__(self) -> int:
        return self._hash

    @property
    def host(self) -> Scope:
        """The scope in whose flow of control this one runs."""
        scope = self
        while scope.is_immediate and scope.parent:
            scope = scope.parent
        return scope

    @property
    def frame(self) -> Scope:
        """Like `host`, but the text of an `eval` has locals of its own."""
        host = self.host
        return next(
            x for x in self.outwards() if x is host or x.function.name == EVAL_BODY
        )

    def refer_to(self, symbol: Symbol) -> None:
        """Note a use, which is free in each scope up to the symbol's own."""
        for scope in self.outwards():
            if scope is symbol.scope:
                break
            scope.free[symbol] = None

    def outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    @property
    def root(self) -> Scope:
        return list(self.outwards())[-1] if self.parent else self


class SymbolKind(Enum):
    VARIABLE = auto()
    CONSTANT = auto()
    FUNCTION = auto()
    CLASS = auto()
    BUILTIN = auto()
    UNDEFINED = auto()


class Use(NamedTuple):
    node: n.Node
    scope: Scope


class Uses(list[Use]):
    """They are only ever added to, so what is worked out from them keeps until then."""

    def __init__(self, uses: Iterable[Use] = ()) -> None:
        super().__init__(uses)
        self._in_order: list[Use] = []
        self._hosts: set[Scope] = set()

    def _refresh(self) -> None:
        if len(self._in_order) != len(self):
            self._in_order = sorted(self, key=_start)
            self._hosts = {use.scope.host for use in self}

    def within(self, node: n.Node, unit: Unit) -> list[Use]:
        """Those that are written inside a node."""
        self._refresh()
        first, last = (
            bisect_left(self._in_order, at, key=_start) for at in node.span[:2]
        )
        return [use for use in self._in_order[first:last] if use.scope.unit is unit]

    @property
    def hosts(self) -> set[Scope]:
        """The scopes in whose flow of control they happen."""
        self._refresh()
        return self._hosts


def _start(use: Use) -> int:
    return use.node.span.start


@dataclass(eq=False)
class Symbol:
    name: str
    kind: SymbolKind
    scope: Scope | None = None  # the script's, for a global; None for a built-in
    reads: Uses = field(default_factory=Uses)
    writes: Uses = field(default_factory=Uses)
    declarations: list[n.FunctionDecl | n.ClassDecl] = field(default_factory=list)
    parameter: n.Parameter | None = None
    # A global that is still there when its script has run, and so can be imported.
    is_exported: bool = False
    is_certain: bool = False  # and that is there whichever way its script has run
    # A global that lives in the program's shared-state module.
    is_shared: bool = False
    # A global whose existence is tested when the program runs.
    is_transient: bool = False
    # A variable that `is void` may meet before it has a value.
    is_probed: bool = False
    is_binding: bool = False  # supplied by the host
    # For a local: the global that it stands for on the calls when that one exists.
    stands_for: Symbol | None = None
    split_from: Symbol | None = None  # the variable that inference knew it as

    @property
    def is_global(self) -> bool:
        return self.scope is not None and self.scope.role is ScopeKind.SCRIPT

    @property
    def is_value(self) -> bool:
        return self.kind in (SymbolKind.VARIABLE, SymbolKind.CONSTANT)

    @property
    def is_reference(self) -> bool:
        return self.parameter is not None and self.parameter.by_reference

    @property
    def has_unseen_readers(self) -> bool:
        """Whether an assignment can matter to code that `reads` does not list."""
        is_exposed = self.is_shared or self.is_transient or self.is_binding
        return is_exposed or self.is_reference or self.stands_for is not None

    @property
    def uses(self) -> list[Use]:
        return self.reads + self.writes

    @property
    def is_private(self) -> bool:
        """Whether only its own function's flow of control uses it."""
        if self.stands_for:
            return False
        home = {self.scope.host} if self.scope else set()
        return self.reads.hosts <= home and self.writes.hosts <= home

    def __repr__(self) -> str:
        return f"<{self.kind.name.lower()} {self.name}>"
