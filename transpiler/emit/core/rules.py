"""The shape of the table in which each kind of node finds its translation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from transpiler.emit.core.values import Value
from transpiler.emit.python.py import Expr


@dataclass(frozen=True)
class Rules:
    """Functions by class of node. Each takes the emitter, then the node."""

    expression: Mapping[type, Callable[..., Expr | Value]]
    statement: Mapping[type, Callable[..., None]]
    # Better forms for special positions. They decline with None or False.
    condition: Mapping[type, Callable[..., Expr | None]]  # only its truth matters
    effect: Mapping[type, Callable[..., bool]]  # its value is not used
    delivery: Mapping[type, Callable[..., bool]]  # each branch can end with its use
