"""Converting a script's value to the type of a .NET parameter."""

from __future__ import annotations

import addyrt
from addyrt._errors import (
    ARGUMENT,
    INVALID_CAST,
    OUT_OF_RANGE,
    OVERFLOW,
    ScriptError,
)
from addyrt._kinds import KINDS, MAX_INT, MIN_INT, kind_of
from addyrt._positions import SEQUENCES
from addyrt._text import to_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any, TypeVar

    _T = TypeVar("_T")

# The least and greatest value of each integer type.
RANGES = {
    "SByte": (-(2**7), 2**7 - 1),
    "Byte": (0, 2**8 - 1),
    "Int16": (-(2**15), 2**15 - 1),
    "UInt16": (0, 2**16 - 1),
    "Int32": (MIN_INT, MAX_INT),
    "UInt32": (0, 2**32 - 1),
    "Int64": (-(2**63), 2**63 - 1),
    "UInt64": (0, 2**64 - 1),
}
_ROUNDING_MODES = "ToEven AwayFromZero ToZero ToNegativeInfinity ToPositiveInfinity"
_BECOME_LONG = ("UInt32", "Int64", "UInt64")


def fitted(number: int, type_name: str) -> int:
    """The number as a plain int, if it is within the range of an integer type."""
    low, high = RANGES[type_name]
    if not low <= number <= high:
        raise ScriptError(f"the number is outside the range of {type_name}", OVERFLOW)
    return int(number)


def from_integer(number: int, type_name: str) -> int:
    """A result of an integer type, as the script's int or long."""
    return addyrt.Long(number) if type_name in _BECOME_LONG else number


def as_integer(value: Any, type_name: str = "Int32") -> int:
    return fitted(value if type(value) is int else addyrt.to_long(value), type_name)


def as_double(value: Any) -> float:
    return value if type(value) is float else addyrt.to_float(value)


def as_single(value: Any) -> float:
    """The nearest float of 32 bits."""
    from array import array

    return array("f", [as_double(value)])[0]


def as_bool(value: Any) -> bool:
    return value if type(value) is bool else addyrt.truth(value)


def as_char(value: Any) -> str:
    if text := to_text(value):
        return text[0]
    raise ScriptError("an empty text has no character", "IndexOutOfRangeException")


def as_count(value: Any, role: str = "a count") -> int:
    if (number := as_integer(value)) < 0:
        raise ScriptError(f"{role} cannot be negative", OUT_OF_RANGE)
    return number


def as_span(start: Any, count: Any, size: int, error: str = OUT_OF_RANGE) -> slice:
    """The `count` places from `start`, all of which must be among `size`."""
    first, length = as_count(start, "a position"), as_count(count)
    if first + length > size:
        raise ScriptError(f"{length} from position {first} goes beyond {size}", error)
    return slice(first, first + length)


def as_member(value: Any, members: Mapping[str, int]) -> str:
    """The name of an enum's member, given as that name or as its number."""
    for name, number in members.items():
        if value == name or (type(value) is int and value == number):
            return name
    message = f"{to_text(value)!r} is not one of {', '.join(members)}"
    raise ScriptError(message, ARGUMENT)


def as_flags(value: Any, members: Mapping[str, int]) -> int:
    """The bits of an enum of flags, given as a number or as names such as "A, B"."""
    if isinstance(value, int):
        return int(value)
    bits = 0
    for name in to_text(value).split(","):
        bits |= members[as_member(name.strip(), members)]
    return bits


def flags(names: str) -> dict[str, int]:
    """The members of an enum of flags: "None", and then these with a bit each."""
    return {"None": 0} | {name: 1 << bit for name, bit in numbered(names).items()}


def as_position(index: Any, size: int, error: str = OUT_OF_RANGE) -> int:
    """A place among `size`, which cannot be counted from the end."""
    if not 0 <= (place := as_integer(index)) < size:
        raise ScriptError(f"there is no position {place} among {size}", error)
    return place


def as_instance(value: Any, wanted: type[_T]) -> _T:
    if not isinstance(value, wanted):
        name = "ArgumentNullException" if value is None else ARGUMENT
        message = f"a value of type {kind_of(value)} cannot serve as {wanted.__name__}"
        raise ScriptError(message, name)
    return value


def numbered(names: str, first: int = 0) -> dict[str, int]:
    """The members of an enum whose numbers are consecutive."""
    return {name: number for number, name in enumerate(names.split(), first)}


def rounding_arguments(digits: Any, mode: Any, most: int) -> tuple[int, str]:
    """Those of `Round`, in which the mode may come in place of the digits."""
    if isinstance(digits, str) and digits.isidentifier():
        digits, mode = 0, digits
    places, name = as_integer(digits), as_member(mode, numbered(_ROUNDING_MODES))
    if not 0 <= places <= most:
        raise ScriptError(f"digits must be from 0 to {most}", OUT_OF_RANGE)
    return places, name


def is_sequence(value: Any) -> bool:
    kind = KINDS[type(value)]
    return kind in SEQUENCES or (kind == "resource" and hasattr(value, "__iter__"))


def as_items(value: Any) -> Iterable[Any]:
    if is_sequence(value) or KINDS[type(value)] in ("string", "blob"):
        items: Iterable[Any] = value
        return items
    raise wrong_type(value, "a sequence")


def spread(values: tuple[Any, ...]) -> Iterable[Any]:
    """The items of a `params` array, which may also be given as one sequence."""
    is_array = len(values) == 1 and is_sequence(values[0])
    return as_items(values[0]) if is_array else values


def as_bytes(value: Any) -> bytearray:
    """A blob itself, so that changes reach the script, or a new one from a sequence."""
    if isinstance(value, bytearray):
        return value
    if isinstance(value, str):
        return bytearray(value.encode(errors="replace"))
    return bytearray(as_integer(item, "Byte") for item in as_items(value))


def wrong_type(value: Any, wanted: str) -> ScriptError:
    message = f"a value of type {kind_of(value)} cannot serve as {wanted}"
    return ScriptError(message, INVALID_CAST)
