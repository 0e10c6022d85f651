"""Saying that a value is there, where an `assert` has no room."""

from __future__ import annotations

from addyrt._errors import INVALID_OPERATION, ScriptError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    _T = TypeVar("_T")

__all__ = ["not_none"]


def not_none(value: _T | None) -> _T:
    """The value, which must not be None: the script raises if it uses a null here."""
    if value is None:
        raise ScriptError(
            "a value is needed here, and there is none", INVALID_OPERATION
        )
    return value
