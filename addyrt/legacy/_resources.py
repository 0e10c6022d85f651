"""What .NET and reflection give. 0.9.9 has no type for a `TimeSpan` or a `Tuple`."""

from __future__ import annotations

import addyrt
from addyrt._dispatch import read_property
from addyrt._kinds import KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["dotnet_property", "has_type", "is_variadic", "type_name", "type_of"]

SPAN_PARTS = ("Days", "Hours", "Minutes", "Seconds", "Milliseconds")
SPAN_PROPERTIES = (*SPAN_PARTS, *(f"Total{part}" for part in SPAN_PARTS), "Ticks")
TUPLE_PROPERTIES = tuple(f"Item{place}" for place in range(1, 8))
_SEEN_AS = {"duration": "resource", "tuple": "resource", "blob": "string"}


def dotnet_property(name: str) -> Callable[[Any], Any]:
    """The function that reads a property such as "TotalHours" or "Item1" of any value.

    A `TimeSpan` is a `timedelta` and a `Tuple` is a `tuple`, which have no such names.
    """

    def read(owner: Any) -> Any:
        kind = KINDS[type(owner)]
        if kind == "duration" and name in SPAN_PROPERTIES:
            return read_property(owner, name[0].lower() + name[1:])
        if kind == "tuple" and name in TUPLE_PROPERTIES[: len(owner)]:
            return owner[TUPLE_PROPERTIES.index(name)]
        return read_property(owner, name)

    return read


def is_variadic(parameter: Any) -> Any:
    """`.vaArgs`: whether a `ParameterInfo` is that of a `params` parameter."""
    from addyrt.reflection import ParameterInfo

    if isinstance(parameter, ParameterInfo):
        return parameter.va_list
    return read_property(parameter, "vaArgs")


def type_name(value: object) -> str:
    """The name of a value's type, such as "int", "resource" or that of its class."""
    return _SEEN_AS.get(KINDS[type(value)]) or addyrt.type_name(value)


def has_type(value: object, name: str) -> bool:
    """`value is name`, for the name of a built-in type. A bool or a long is no int."""
    seen_as = _SEEN_AS.get(KINDS[type(value)])
    return name == seen_as if seen_as else addyrt.has_type(value, name)


def type_of(value: object) -> Any:
    """The description of a value's exact type."""
    from addyrt.reflection import type_info

    seen_as = _SEEN_AS.get(KINDS[type(value)])
    return type_info(seen_as) if seen_as else addyrt.type_of(value)
