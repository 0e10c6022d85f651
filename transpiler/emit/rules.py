"""The registries in which each kind of node finds its translation."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from transpiler.emit.py import Expr
from transpiler.emit.values import Value

if TYPE_CHECKING:
    pass


_F = TypeVar("_F", bound=Callable[..., Any])
_R = TypeVar("_R")


class Rules(Generic[_R]):
    """Functions by class of node."""

    def __init__(self) -> None:
        self.by_class: dict[type, Callable[..., _R]] = {}

    def __call__(self, *classes: type) -> Callable[[_F], _F]:
        def register(function: _F) -> _F:
            self.by_class.update(dict.fromkeys(classes, function))
            return function

        return register


# Every expression has a rule here.
expression_rule: Rules[Expr | Value] = Rules()
statement_rule: Rules[None] = Rules()
# Better forms for special positions. They decline with None or False.
condition_rule: Rules[Expr | None] = Rules()  # only its truth matters
effect_rule: Rules[bool] = Rules()  # its value is not used
delivery_rule: Rules[bool] = Rules()  # each branch can end with the value's use
