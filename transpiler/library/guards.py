"""The ordinary cases in which Python's own operation differs, and what rules each out."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Final

from transpiler.library.numeric import exceeds
from transpiler.library.rows import Assumption, Call, Guard, may_assume
from transpiler.types.lattice import BOOL, INTEGER, MAX_INT, NULL, REAL, Type

_SIGNS: Final[dict[str, Callable[[float, float], bool]]] = {
    "!= 0": lambda low, high: low > 0 or high < 0,
    ">= 0": lambda low, _: low >= 0,
    "> 0": lambda low, _: low > 0,
}


def _range_of(value: Type) -> tuple[float, float] | None:
    number = value.constant
    if isinstance(number, Decimal | Fraction):
        number = (number > 0) - (number < 0)
    if isinstance(number, int | float):
        return number, number
    if value.within(INTEGER):
        return value.low, value.high
    return (0, 1) if value.within(BOOL) else None


def _has_sign(call: Call, name: str, sign: str) -> bool:
    value = call[name]
    if (ends := _range_of(value)) and _SIGNS[sign](*ends):
        return True
    return value.within(REAL) and call.proves(f"{name} {sign}")


def is_nonzero(call: Call, name: str) -> bool:
    if isinstance(number := call[name].constant, complex):
        return bool(number)
    return _has_sign(call, name, "!= 0")


def is_positive(call: Call, name: str) -> bool:
    return _has_sign(call, name, "> 0")


def is_not_negative(call: Call, name: str) -> bool:
    return _has_sign(call, name, ">= 0")


def least_size(call: Call, owner: str) -> int:
    """How many items the types alone show it to have."""
    return min(call.world.lengths(call[owner].without(NULL)) or {0})


def _may_overflow(call: Call, owner: str, position: str) -> bool:
    """A position is cast to int, which raises beyond 32 bits."""
    value = call[position]
    if value.high <= MAX_INT:
        return False
    if may_assume(call.world, Assumption.INT_SIZE) and not exceeds(value):
        return False
    return not call.proves(f"{position} <= len({owner})")


def wraps_once(call: Call, owner: str, position: str) -> bool:
    """Whether a position is not below minus the length. -1 is safe even with no items."""
    if _may_overflow(call, owner, position):
        return False
    if call[position].low >= -max(least_size(call, owner), 1):
        return True
    return call.proves(f"{position} >= -1") or call.proves(
        f"{position} >= -len({owner})"
    )


def starts_inside(call: Call, owner: str, start: str) -> bool:
    """Whether a position wraps at most once, and is not past the end."""
    return wraps_once(call, owner, start) and (
        call[start].high <= least_size(call, owner)
        or call.proves(f"{start} <= len({owner})")
    )


def run_is_inside(call: Call, owner: str, start: str, count: str) -> bool:
    """Whether `count` items, counted forwards from `start`, all exist."""
    return is_not_negative(call, start) and (
        call[start].high + call[count].high <= least_size(call, owner)
        or call.proves(f"{start} + {count} <= len({owner})")
    )


def _bounds_are_ordered(call: Call) -> bool:
    lower, upper = call["lower"], call["upper"]
    if not (upper.within(NULL) or wraps_once(call, "owner", "upper")):
        return False
    if lower.within(NULL) or lower.low == lower.high == 0:
        return True
    if not starts_inside(call, "owner", "lower"):
        return False
    if upper.within(NULL):
        return True
    # A negative bound counts from the end, so each pair of signs has its own test.
    is_ordered = lower.high <= upper.low or call.proves("lower <= upper")
    if upper.high >= 0 and not call.proves("upper < 0"):
        if is_not_negative(call, "lower"):
            return is_ordered
        return call.proves("len(owner) <= upper")
    return is_ordered or (
        is_not_negative(call, "lower")
        and (
            lower.high <= least_size(call, "owner") + upper.low
            or call.proves("lower <= len(owner) + upper")
        )
    )


def position_guard(owner: str, position: str) -> Guard:
    return Guard(
        lambda call: wraps_once(call, owner, position),
        "the position is below minus the length",
    )


def start_guard(owner: str, start: str) -> Guard:
    return Guard(
        lambda call: starts_inside(call, owner, start),
        "the position is past the end, or below minus the length",
    )


def run_guard(owner: str, start: str, count: str, least: int) -> Guard:
    """`least` is the lowest count that means what it says."""
    is_count = is_positive if least else is_not_negative
    return Guard(
        lambda call: is_count(call, count) and run_is_inside(call, owner, start, count),
        f"the range passes the end, its start is negative or its length is below {least}",
    )


def run_slice(start: str, count: str) -> Callable[[Call], str]:
    """The template of the slice of `self` that a start and a count pick."""

    def template(call: Call) -> str:
        first, length = call.literals.get(start), call.literals.get(count)
        if first == 0:
            return f"self[:{count}]"
        if first is None or length is None:
            return f"self[{start}:{start} + {count}]"
        return f"self[{start}:{first + length}]"

    return template


def sign_guard(name: str, role: str) -> Guard:
    return Guard(lambda call: is_not_negative(call, name), f"{role} is negative")


SLICE_GUARD: Final = Guard(
    _bounds_are_ordered,
    "the bounds cross, the start is past the end or a bound is below minus the length",
)
DIVISOR_GUARD: Final = Guard(lambda call: is_nonzero(call, "b"), "the divisor is zero")
