"""What the parsers of XPath and of `DataTable`'s expressions share."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

from addyrt._errors import ScriptError

# An expression is compiled into a function of what it is evaluated on.
Compiled = Callable[[Any], Any]
# It gets that too, and its operands unevaluated, so that `and` can skip the second.
Operator = Callable[[Compiled, Compiled, Any], Any]


def strict(operate: Callable[[Any, Any], Any]) -> Operator:
    """The operator that evaluates both operands."""
    return lambda left, right, subject: operate(left(subject), right(subject))


class ExpressionReader:
    """A recursive descent over the tokens of a text."""

    TOKEN: ClassVar[re.Pattern[str]]  # it must match any character but white space
    ERROR: ClassVar[str]

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [found[0] for found in self.TOKEN.finditer(text)][::-1]

    def error(self, reason: str = "") -> ScriptError:
        reason = reason or (
            f"{self.peek()!r} is out of place" if self.tokens else "it ends too soon"
        )
        return ScriptError(f"bad expression {self.text!r}: {reason}", self.ERROR)

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[-1 - ahead] if ahead < len(self.tokens) else ""

    def take(self) -> str:
        if not self.tokens:
            raise self.error()
        return self.tokens.pop()

    def accept(self, *wanted: str) -> str:
        """Take the next token if it is one of these, and give it; else give ""."""
        return self.take() if self.peek() in wanted else ""

    def expect(self, wanted: str) -> None:
        if not self.accept(wanted):
            raise self.error()

    def expression(self) -> Compiled:
        raise NotImplementedError

    def whole(self) -> Compiled:
        compiled = self.expression()
        if self.tokens:
            raise self.error()
        return compiled

    def operations(
        self, levels: Sequence[Mapping[str, Operator]], operand: Callable[[], Compiled]
    ) -> Compiled:
        """Operators that group to the left. `levels` starts with the loosest."""
        if not levels:
            return operand()
        left = self.operations(levels[1:], operand)
        while symbol := self.accept(*levels[0]):
            left = partial(
                levels[0][symbol], left, self.operations(levels[1:], operand)
            )
        return left

    def arguments(self) -> list[Compiled]:
        """Expressions in parentheses, with commas between them."""
        self.expect("(")
        found: list[Compiled] = []
        while not self.accept(")"):
            if found:
                self.expect(",")
            found.append(self.expression())
        return found
