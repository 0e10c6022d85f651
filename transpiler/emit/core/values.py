"""An expression once it has been translated."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from transpiler.analysis.typed.effects import PURE, Effects
from transpiler.emit.python import recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


@dataclass(frozen=True)
class Value:
    """Python for an expression whose statements, if it needed any, are already out."""

    code: Expr
    type: Type
    effects: Effects = PURE
    node: n.Expr | None = None
    # Plainer code that raises where `code` gives None: `m[k]` for `m.get(k)`.
    if_present: Expr | None = None
    # For a callee or a receiver: code that fails if the call cannot be made.
    checked: Callable[[], Expr] | None = None

    def present(self) -> Value:
        """The value for a use that raises on null."""
        if self.if_present is None:
            return self
        return Value(
            self.if_present, self.type.without(t.NULL), self.effects, self.node
        )

    def coded(self, code: Expr) -> Value:
        return replace(self, code=code, if_present=None)


Sink = Callable[[Value], None]


def is_cheap(value: Value) -> bool:
    """Whether evaluating it again gives the same, at no cost worth a variable."""
    return recognise.is_simple(value.code) or (
        value.effects.is_pure and recognise.is_path(value.code)
    )
