"""Float and complex arithmetic that never raises, and conversions to the last digit."""

from __future__ import annotations

import math

_MANTISSA_BITS = 53
_EXACT_IN_FLOAT = 2**_MANTISSA_BITS
# A rational becomes a float by way of a .NET decimal, which has these limits.
_DECIMAL_LIMIT = 2**96
_DECIMAL_PLACES = 28
_POWERS: list[int] = [10**places for places in range(_DECIMAL_PLACES + 1)]
_FRACTION_LIMIT = 2**63
_FRACTION_TOLERANCE = 1e-16
_COMPLEX_NAN = complex(math.nan, math.nan)


def float_divide(a: float, b: float) -> float:
    """`a / b`; an infinity or NaN when `b` is zero."""
    return a / b if b else a * math.copysign(math.inf, b)


def float_remainder(a: float, b: float) -> float:
    """The fraction of the quotient, times the divisor."""
    quotient = float_divide(a, b)
    if not math.isfinite(quotient):
        return math.nan
    return (quotient - math.modf(quotient)[1]) * b


def float_power(base: float, exponent: float) -> float:
    """C's `pow`."""
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and exponent % 1:
            return math.nan
        return math.copysign(math.inf, base if exponent % 2 == 1 else 1)


def complex_divide(a: complex, b: complex) -> complex:
    """`a / b`; NaN in both parts when `b` is zero."""
    return a / b if b else _COMPLEX_NAN


def modulus(value: complex) -> float:
    """The absolute value of a complex number."""
    if math.isinf(value.real) or math.isinf(value.imag):
        return math.inf
    low, high = sorted((abs(value.real), abs(value.imag)))
    if not (low and high):
        return low + high
    ratio = low / high
    return high * math.sqrt(1 + ratio * ratio)


def complex_power(base: complex, exponent: complex) -> complex:
    """A power through the polar form, even for a whole exponent."""
    if not exponent:
        return 1 + 0j
    if not base:
        return 0j
    radius, turn = modulus(base), math.atan2(base.imag, base.real)
    angle = exponent.real * turn + exponent.imag * math.log(radius)
    if not math.isfinite(angle):
        return _COMPLEX_NAN
    scale = float_power(math.e, -exponent.imag * turn)
    size = float_power(radius, exponent.real) * scale
    return complex(size * math.cos(angle), size * math.sin(angle))


def integer_to_float(value: int) -> float:
    """The top 53 bits of an integer, with the rest cut off and not rounded."""
    if -_EXACT_IN_FLOAT <= value <= _EXACT_IN_FLOAT:
        return float(value)
    spare = value.bit_length() - _MANTISSA_BITS
    try:
        size = math.ldexp(abs(value) >> spare, spare)
    except OverflowError:
        size = math.inf
    return size if value > 0 else -size


def divide_half_even(dividend: int, divisor: int) -> int:
    """The integer nearest to a quotient whose divisor is positive."""
    quotient, rest = divmod(dividend, divisor)
    return quotient + (2 * rest + (quotient & 1) > divisor)


def dotnet_quotient(size: int, divisor: int) -> tuple[int, int]:
    """The digits and places of the .NET decimal nearest to a positive fraction."""
    # The limit has 29 digits, so more places than these cannot fit.
    whole = size // divisor
    places = _DECIMAL_PLACES + 1 - len(str(whole)) if whole < _DECIMAL_LIMIT else 0
    while True:
        digits, rest = divmod(size * _POWERS[places], divisor)
        digits += 2 * rest + (digits & 1) > divisor  # a half goes to even
        if digits < _DECIMAL_LIMIT or not places:
            return digits, places
        places -= 1


def ratio_to_float(numerator: int, denominator: int) -> float:
    """A fraction as a float, often one digit away from the nearest."""
    size = abs(numerator)
    if denominator == 1 and size <= _EXACT_IN_FLOAT:
        return float(numerator)
    if size >= _DECIMAL_LIMIT or denominator >= _DECIMAL_LIMIT:
        try:
            return numerator / denominator
        except OverflowError:
            return math.inf if numerator > 0 else -math.inf
    digits, places = dotnet_quotient(size, denominator)
    if digits and not digits % 10:
        text = str(digits)
        zeros = min(places, len(text) - len(text.rstrip("0")))
        digits, places = digits // _POWERS[zeros], places - zeros
    low, high = digits & 0xFFFF_FFFF_FFFF_FFFF, digits >> 64
    result = (high * 2.0**64 + low) / _POWERS[places]
    return -result if numerator < 0 else result


def float_to_ratio(value: float) -> tuple[int, int]:
    """The first convergent of a finite float's continued fraction that is close enough."""
    numerator, last_numerator, denominator, last_denominator = 1, 0, 0, 1
    rest = value
    while math.isfinite(rest):
        term = math.floor(rest)
        numerator, last_numerator = term * numerator + last_numerator, numerator
        denominator, last_denominator = (
            term * denominator + last_denominator,
            denominator,
        )
        if max(abs(numerator), denominator) >= _FRACTION_LIMIT:
            break
        if abs(float(numerator) / float(denominator) - value) <= _FRACTION_TOLERANCE:
            return numerator, denominator
        rest = float_divide(1.0, rest - term)
    return value.as_integer_ratio()
