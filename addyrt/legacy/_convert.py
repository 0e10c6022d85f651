"""The casts and conditions that differ."""

from __future__ import annotations

import addyrt
from addyrt import _convert as current
from addyrt._floats import dotnet_quotient
from addyrt._kinds import KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "to_bool",
    "to_decimal",
    "to_int",
    "to_list",
    "to_rational",
    "to_set",
    "truth",
]


def _folded(value: object) -> object:
    return str.strip(value).lower() if isinstance(value, str) else value


def truth(value: object) -> bool:
    """A value as a condition. "true" and "false" may have any case and outer spaces."""
    return value if type(value) is bool else current.truth(_folded(value))


def to_bool(value: object) -> bool:
    """`(bool)value`: `truth`, but for the name of the error that an instance raises."""
    return current.to_bool(_folded(value))


def to_int(value: object) -> int:
    """`(int)value`. A number beyond 32 bits is an overflow, even in a string."""
    return current.to_int(current.to_long(value) if isinstance(value, str) else value)


def to_decimal(value: Any) -> addyrt.Decimal:
    """`(decimal)value`. A rational keeps about 28 digits."""
    if KINDS[type(value)] != "rational":
        return current.to_decimal(value)
    digits, places = dotnet_quotient(abs(value.numerator), value.denominator)
    return addyrt.Decimal(f"{digits if value > 0 else -digits}e-{places}")


def to_rational(value: object) -> addyrt.Rational:
    """`(rational)value`. Any other number is cast to int first, so 2.75 gives 2."""
    is_rational = KINDS[type(value)] == "rational"
    return addyrt.Rational(value if is_rational else to_int(value))


def _unless_string(value: object, target: str) -> object:
    if isinstance(value, str):
        raise current.cannot_convert(value, target)
    return value


def to_list(value: object) -> list[Any]:
    """A list as it is, not copied; a new list from a set, a queue or a stack."""
    return addyrt.to_list(_unless_string(value, "list"))


def to_set(value: object) -> addyrt.Set[Any]:
    """A set as it is; a new set from a list, a queue or a stack."""
    return addyrt.to_set(_unless_string(value, "set"))
