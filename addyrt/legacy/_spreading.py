"""`params` parameters, and the built-in functions that have one."""

from __future__ import annotations

import addyrt
from addyrt.legacy._text import format_text, to_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections import deque
    from collections.abc import Sequence
    from typing import Any

__all__ = ["format_mask", "queue_of", "spread_last", "stack_of", "write", "write_line"]


def spread_last(args: Sequence[Any]) -> list[Any]:
    """The list that a `params` parameter gets. A lone list is that list, not a copy."""
    return args[0] if len(args) == 1 and isinstance(args[0], list) else list(args)


def format_mask(mask: Any, *values: object) -> str:
    """`format_text`, except that a lone list gives the values."""
    return format_text(mask, *spread_last(values))


def write(mask: Any, *values: object) -> None:
    """Print a value, or a mask filled as by `format_mask`, without a line end."""
    print(_message(mask, spread_last(values)), end="")


def write_line(mask: Any = "", *values: object) -> None:
    """Print a value, or a mask filled as by `format_mask`, and end the line."""
    print(_message(mask, spread_last(values)))


def _message(mask: Any, values: list[object]) -> str:
    return format_text(mask, *values) if values else to_string(mask)


def queue_of(*values: Any) -> deque[Any]:
    """A new queue of the values, or of the items of a lone list."""
    return addyrt.queue_of(*spread_last(values))


def stack_of(*values: Any) -> addyrt.Stack[Any]:
    """A new stack of the values, or of the items of a lone list. The first is on top."""
    return addyrt.stack_of(*spread_last(values))
