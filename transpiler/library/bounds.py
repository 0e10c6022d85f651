"""The range of an integer result, from the ranges of the operands."""

import math
from collections.abc import Callable
from typing import Final, NamedTuple

from transpiler.types.lattice import BOOL, MAX_INT, MIN_INT, NULL, STRING, Type

_HUGE_BITS = 200
HUGE: Final = 2**_HUGE_BITS  # bounds stop here, so such an integer may be of any size


class Bounds(NamedTuple):
    low: float
    high: float

    @property
    def size(self) -> float:
        """The greatest magnitude."""
        return max(-self.low, self.high)

    def inside(self, other: "Bounds") -> bool:
        return other.low <= self.low and self.high <= other.high


UNBOUNDED: Final = Bounds(-math.inf, math.inf)
INT_RANGE: Final = Bounds(MIN_INT, MAX_INT)
EXACT_IN_FLOAT: Final = Bounds(-(2**53), 2**53)
SHIFT_COUNTS: Final = Bounds(0, 31)


def bounds_of(value: Type) -> Bounds:
    """The range of an operand that counts as an integer, as null and bools do."""
    if value.may_be(STRING):
        return UNBOUNDED
    low, high = value.low, value.high
    if value.has(NULL | BOOL):
        low, high = min(low, 0), max(high, int(value.has(BOOL)))
    return Bounds(low, high)


def bounded(value: Type, bounds: Bounds) -> Type:
    """The type with these bounds, loosened so that they cannot grow without end."""
    low = -math.inf if bounds.low < -HUGE else min(bounds.low, HUGE)
    high = math.inf if bounds.high > HUGE else max(bounds.high, -HUGE)
    return value.between(low, high)


def _product(a: Bounds, b: Bounds) -> Bounds:
    corners = [x * y if x and y else 0 for x in a for y in b]
    return Bounds(min(corners), max(corners))


def _remainder(a: Bounds, b: Bounds) -> Bounds:
    limit = max(b.size - 1, 0)
    return Bounds(max(min(a.low, 0), -limit), min(max(a.high, 0), limit))


def _cut(dividend: float, divisor: float) -> float:
    """A quotient cut toward zero, for a positive divisor."""
    if math.isinf(divisor):
        return 0
    if math.isinf(dividend):
        return dividend
    return dividend // divisor if dividend >= 0 else -(-dividend // divisor)


def _quotient(a: Bounds, b: Bounds) -> Bounds:
    if b.low < 0:
        return Bounds(-a.size, a.size)
    corners = [_cut(x, max(y, 1)) for x in a for y in b]
    return Bounds(min(corners), max(corners))


def _raised(base: float, exponent: float, beyond: float) -> float:
    """A power of a base that is not negative, or `beyond` if it is huge."""
    if base <= 1 or exponent <= 0:
        return base if exponent > 0 else 1
    return beyond if exponent * math.log2(base) > _HUGE_BITS else base**exponent


def _power(a: Bounds, b: Bounds) -> Bounds:
    size = max(_raised(a.size, b.high, math.inf), 1)
    if a.low >= 1:
        return Bounds(_raised(a.low, b.low, HUGE), size)
    is_even = b.low == b.high and b.low % 2 == 0
    return Bounds(0 if a.low >= 0 or is_even else -size, size)


def _all_bits(a: Bounds, b: Bounds) -> Bounds:
    """Any pattern of as many bits as the wider operand has."""
    size = max(a.high, b.high, -a.low - 1, -b.low - 1, 0)
    high = size if math.isinf(size) else 2 ** int(size).bit_length() - 1
    return Bounds(0 if min(a.low, b.low) >= 0 else -high - 1, high)


def _and(a: Bounds, b: Bounds) -> Bounds:
    masks = [side.high for side in (a, b) if side.low >= 0]
    return Bounds(0, min(masks)) if masks else _all_bits(a, b)


def _shifted_left(a: Bounds, b: Bounds) -> Bounds:
    """For a shift that neither wraps nor has a negative count."""
    return _product(a, _power(Bounds(2, 2), b))


def _shifted_right(a: Bounds, b: Bounds) -> Bounds:
    """For a count that is not negative."""
    counts = (int(min(b.low, _HUGE_BITS)), int(min(b.high, 2 * _HUGE_BITS)))
    corners = [x if math.isinf(x) else int(x) >> n for x in a for n in counts]
    return Bounds(min(corners), max(corners))


RESULT_BOUNDS: Final[dict[str, Callable[[Bounds, Bounds], Bounds]]] = {
    "+": lambda a, b: Bounds(a.low + b.low, a.high + b.high),
    "-": lambda a, b: Bounds(a.low - b.high, a.high - b.low),
    "*": _product,
    "%": _remainder,
    "//": _quotient,
    "**": _power,
    "&": _and,
    "|": _all_bits,
    "^": _all_bits,
    "<<": _shifted_left,
    ">>": _shifted_right,
}
