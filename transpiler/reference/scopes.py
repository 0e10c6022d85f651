"""Variables, and the blocks and calls that hold them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, Any

from transpiler.program import Unit

if TYPE_CHECKING:
    from transpiler.reference.library import Library
    from transpiler.reference.objects import Class

# What `var x;` holds, and what a lenient read gives for something that does not exist.
MISSING: Any = object()


class Sort(Enum):
    VARIABLE = "variable"
    CONSTANT = "constant"
    FUNCTION = "function"
    CLASS = "class"


@dataclass(eq=False, slots=True)
class Variable:
    """What a name stands for. Functions and classes share the variables' namespace."""

    value: Any
    sort: Sort = Sort.VARIABLE


Names = dict[str, Variable]


@dataclass(eq=False, slots=True)
class Frame:
    """A call in progress, or the top level of a script."""

    unit: Unit
    library: Library
    blocks: list[Names]  # the open ones, outermost first
    captured: Names = field(default_factory=dict)
    this: Any = None
    holder: Class | None = None  # whose private members the code may use
    is_constructor: bool = False
    is_running: bool = True
    function: Any = None  # the node of what is being called

    def own(self, name: str) -> Variable | None:
        for block in reversed(self.blocks):
            if name in block:
                return block[name]
        return None

    def find(self, name: str) -> Variable | None:
        return self.own(name) or self.captured.get(name)

    @contextmanager
    def block(self, **names: Variable) -> Iterator[None]:
        self.blocks.append(names)
        try:
            yield
        finally:
            self.blocks.pop()
