"""Longs that are small enough to be mistaken for ints."""

from __future__ import annotations

from addyrt._kinds import MAX_INT, MIN_INT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["Long", "promote"]

_BINARY = "add sub mul floordiv mod pow lshift rshift and or xor".split()
_UNARY = "neg pos abs invert".split()


class Long(int):
    """An integer that stays an AddyScript long however small it is.

    A long differs from an int in shifts, type tests and hexadecimal text. A plain `int`
    beyond 32 bits counts as a long too.
    """

    __slots__ = ()
    __addy_kind__ = "long"


def _keeping_long(operate: Callable[..., Any]) -> Callable[..., Any]:
    def operator(*operands: Any) -> Any:
        result = operate(*operands)
        return Long(result) if type(result) is int else result

    return operator


for _name in (*_BINARY, *(f"r{name}" for name in _BINARY), *_UNARY):
    setattr(Long, f"__{_name}__", _keeping_long(getattr(int, f"__{_name}__")))


def promote(value: _T) -> _T:
    """An int that has left 32 bits as a `Long`; any other value as it is."""
    number: Any = value
    if type(number) is int and not MIN_INT <= number <= MAX_INT:
        return Long(number)  # type: ignore[return-value]
    return value
