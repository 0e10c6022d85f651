"""The Python function being written, and the loops that are open in it."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.emit.core.values import Sink, Value
from transpiler.emit.python import ir
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n


@dataclass(eq=False)
class Target:
    depth: int  # how many Python loops are open where `take` works
    take: Callable[[], None]
    hint: str
    flag: str = ""


@dataclass
class Loop:
    next_turn: Target
    done: Target
    # Jumps that go further out.
    passing: dict[Target, None] = field(default_factory=dict)


@dataclass(eq=False)
class Frame:
    """A Python function, or the module's own level."""

    scope: Scope
    parent: Frame | None = None
    is_module: bool = False
    names: set[str] = field(default_factory=set)  # not free for a temporary
    # Variables of other scopes that live here: of inlined callbacks, and copies.
    guests: set[Symbol] = field(default_factory=set)
    globals: dict[str, None] = field(default_factory=dict)
    nonlocals: dict[str, None] = field(default_factory=dict)
    # Its variables that inner functions declare `nonlocal`.
    lent: dict[Symbol, None] = field(default_factory=dict)
    typed: set[Symbol] = field(default_factory=set)  # already assigned or annotated
    # Temporaries by what they hold: those in use, and those whose statement is over.
    held: list[tuple[Hashable, str]] = field(default_factory=list)
    spare: dict[Hashable, str] = field(default_factory=dict)
    loops: list[Loop] = field(default_factory=list)
    raised_flags: list[str] = field(default_factory=list)  # of all its jumps so far
    targets: dict[tuple[n.Node, str], Target] = field(default_factory=dict)
    # The `except` clauses in progress: Python's name for the error, and the script's.
    handlers: list[tuple[ir.Try, Symbol | None]] = field(default_factory=list)
    yields: list[Sink] = field(default_factory=list)  # of the switch arms in progress
    gives_nothing: bool = True
    convert_result: Callable[[Value], Expr] | None = None
    # Replaces `return` in inlined code.
    leave: Callable[[n.Return], None] | None = None
