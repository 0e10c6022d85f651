"""What `Decimal` and `Rational` share: operands of other types, and padding."""

from __future__ import annotations

import addyrt
from addyrt._convert import RANKS
from addyrt._kinds import KINDS, Memo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def mixed(helper: str, a: Any, b: Any) -> Any:
    """Hand two numbers of different types to the `addyrt` function that converts them."""
    if KINDS[type(a)] in RANKS and KINDS[type(b)] in RANKS:
        return getattr(addyrt, helper)(a, b)
    return NotImplemented


def _padding(spec: str) -> str | None:
    """What a format spec for a number is for its text; None if it does more than pad."""
    align = spec.rstrip("0123456789")
    if not align and not spec.startswith("0"):
        return f">{spec}"
    return spec if align.endswith(("<", ">", "^")) else None


PADDINGS = Memo(_padding)
