"""Saying that a value is there, where an `assert` has no room."""

from __future__ import annotations

from addyrt._errors import INVALID_OPERATION, ScriptError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    _T = TypeVar("_T")

__all__ = ["not_none"]


def not_none(value: _T | None, calling: str = "") -> _T:
    """The value, which must not be None: the script raises if it uses a null here.

    The error has another name where the script is `calling` a method of the value.
    """
    if value is None:
        if calling:
            raise ScriptError(f"null has no method {calling}")
        raise ScriptError(
            "a value is needed here, and there is none", INVALID_OPERATION
        )
    return value
