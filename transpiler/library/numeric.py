"""What the rows about numbers share: when Python's numbers act as AddyScript's do."""

import itertools
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Final

from transpiler.library.bounds import EXACT_IN_FLOAT, HUGE, INT_RANGE, Bounds
from transpiler.library.rows import Assumption, Call, Form, Guard
from transpiler.types.lattice import (
    ANY_FLOAT,
    COMPLEX,
    DECIMAL,
    FLOAT,
    INTEGER,
    LONG,
    MAX_INT,
    NAN,
    RATIONAL,
    Type,
    constant,
)

Condition = Callable[[Call], bool]
Template = str | Callable[[Call], str | None]

# Our own classes, whose special methods convert the other operand as AddyScript does.
FRACTIONAL: Final = DECIMAL | RATIONAL
EXACT: Final = INTEGER | FRACTIONAL
INEXACT: Final = ANY_FLOAT | COMPLEX
# A bound from here up more likely comes from the size of a type than from the script.
_PLAUSIBLE_BOUND: Final = MAX_INT // 2


def always(call: Call) -> bool:
    return True


def without_longs(call: Call) -> bool:
    """Whether a plain int may stand for a small long."""
    return not call.world.keeps_long


def fits(value: Type, bounds: Bounds = INT_RANGE) -> bool:
    """Whether all of its integers are within the bounds."""
    return bounds.low <= value.low and value.high <= bounds.high


def exceeds(value: Type, bounds: Bounds = INT_RANGE) -> bool:
    """Whether the script shows that it is a number beyond the bounds."""
    if isinstance(value.constant, int | float):
        return not bounds.low <= value.constant <= bounds.high
    if value.has(LONG):  # a limit to a long comes from literals, as in a list of them
        ends = (value.low, value.high)
        if any(math.inf > abs(end) > bounds.size for end in ends):
            return True
    return value.has(INTEGER) and (value.low > bounds.high or value.high < bounds.low)


def is_small(value: Type) -> bool:
    """Whether its integers convert to float exactly."""
    return fits(value, EXACT_IN_FLOAT)


def adds_exactly(values: Type) -> bool:
    """Not floats: from 3.12 on Python's `sum` rounds them in its own way."""
    return values.within(INTEGER | DECIMAL) or values.within(INTEGER | RATIONAL)


def is_large(value: Type) -> bool:
    """Whether the script shows an integer that a float cannot hold exactly."""
    return exceeds(value.only(INTEGER), EXACT_IN_FLOAT)


def is_huge(value: Type) -> bool:
    """Whether the script shows an integer that may be infinite as a float."""
    return exceeds(value.only(INTEGER), Bounds(1 - HUGE, HUGE - 1))


def number_in(value: Type) -> float | None:
    """Its constant, if that is a bool, an integer or a float."""
    return value.constant if isinstance(value.constant, int | float) else None


def shown_numbers(value: Type) -> list[float]:
    """Numbers that the script shows it to take: its constant, or the ends of a range."""
    if isinstance(value.constant, Decimal | Fraction):
        is_moderate = -HUGE < value.constant < HUGE
        return [float(value.constant)] if is_moderate else []
    if (number := number_in(value)) is not None:
        return [number]
    if value.within(INTEGER) and max(-value.low, value.high) < _PLAUSIBLE_BOUND:
        return [value.low, value.high]
    return []


def leaves_range(function: Callable[..., float], *operands: Type) -> bool:
    """Whether the script shows that a float function gives no finite number."""
    if any(operand.has(NAN) or is_huge(operand) for operand in operands):
        return True
    cases = itertools.product(*map(shown_numbers, operands))
    try:
        return not all(math.isfinite(function(*numbers)) for numbers in cases)
    except (ArithmeticError, ValueError):
        return True


def folded(function: Callable[..., float], *operands: Type) -> Type:
    """The type of a finite float result: a constant, if the operands are."""
    numbers = [number_in(operand) for operand in operands]
    if None in numbers or not all(map(is_small, operands)):
        return FLOAT
    return constant(FLOAT, float(function(*numbers)))


def proven_or_assumed(
    template: Template,
    *operands: Type,
    proof: Condition,
    breach: Condition,
    assumes: Assumption,
    when: Condition = always,
    guard: Guard | None = None,
) -> list[Form]:
    """A form for when the types prove it right, and one for when they do not refute it."""
    return [
        Form(template, *operands, when=lambda c: when(c) and proof(c), guard=guard),
        Form(
            template,
            *operands,
            when=lambda c: when(c) and not breach(c),
            guard=guard,
            assumes=assumes,
        ),
    ]


def _floated(call: Call) -> list[Type]:
    """The operands whose integers may be converted to float."""
    a, b = call["a"], call["b"]
    return [side for side, other in ((a, b), (b, a)) if other.has(INEXACT)]


def floats_large_integer(call: Call) -> bool:
    return any(map(is_large, _floated(call)))


def mixing(
    template: Template,
    a: Type,
    b: Type,
    when: Condition = always,
    guard: Guard | None = None,
) -> list[Form]:
    """The forms of a binary operator that may meet an integer and a float."""
    return proven_or_assumed(
        template,
        a,
        b,
        proof=lambda c: all(map(is_small, _floated(c))),
        breach=floats_large_integer,
        assumes=Assumption.FLOAT_COMPARISON,
        when=when,
        guard=guard,
    )
