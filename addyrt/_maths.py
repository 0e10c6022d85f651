"""Maths functions that take any value and never raise for its range."""

from __future__ import annotations

import cmath
import math

import addyrt
from addyrt._convert import to_complex, to_float
from addyrt._dispatch import builtin_property, method
from addyrt._floats import complex_divide, float_divide
from addyrt._long import Long

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "arc_cosine",
    "arc_sine",
    "arc_tangent",
    "arc_tangent2",
    "complex_of",
    "conjugate_of",
    "cosine",
    "denominator_of",
    "exponential",
    "hyperbolic_cosine",
    "hyperbolic_sine",
    "hyperbolic_tangent",
    "imaginary_part",
    "log_base10",
    "log_in_base",
    "natural_log",
    "numerator_of",
    "real_part",
    "sine",
    "square_root",
    "tangent",
    "to_degrees",
    "to_radians",
]


def _apply(name: str, x: Any, limit: Callable[[float], float] = abs) -> Any:
    """The function of `math` or `cmath`. `limit` gives the sign of an overflow."""
    if isinstance(x, complex):
        try:
            return getattr(cmath, name)(x)
        except (ValueError, OverflowError):
            return complex(math.nan, math.nan)
    number = to_float(x)
    try:
        return getattr(math, name)(number)
    except ValueError:
        return math.nan
    except OverflowError:
        return math.copysign(math.inf, limit(number))


def _logarithm(name: str, x: Any) -> Any:
    if isinstance(x, complex):
        return _apply(name, x) if x else complex(-math.inf, 0)
    number = to_float(x)
    return _apply(name, number) if number else -math.inf


def sine(x: Any) -> Any:
    """`sin(x)`, of a real or complex angle in radians."""
    return _apply("sin", x)


def cosine(x: Any) -> Any:
    """`cos(x)`, of a real or complex angle in radians."""
    return _apply("cos", x)


def tangent(x: Any) -> Any:
    """`tan(x)`, of a real or complex angle in radians."""
    return _apply("tan", x)


def arc_sine(x: Any) -> Any:
    """`asin(x)`; NaN for a real number beyond 1."""
    return _apply("asin", x)


def arc_cosine(x: Any) -> Any:
    """`acos(x)`; NaN for a real number beyond 1."""
    return _apply("acos", x)


def arc_tangent(x: Any) -> Any:
    """`atan(x)`, of a real or complex number."""
    return _apply("atan", x)


def arc_tangent2(y: Any, x: Any) -> float:
    """`atan2(y, x)`: the angle of a point."""
    return math.atan2(to_float(y), to_float(x))


def hyperbolic_sine(x: Any) -> Any:
    """`sinh(x)`; infinite when it overflows."""
    return _apply("sinh", x, limit=float)


def hyperbolic_cosine(x: Any) -> Any:
    """`cosh(x)`; infinite when it overflows."""
    return _apply("cosh", x)


def hyperbolic_tangent(x: Any) -> Any:
    """`tanh(x)`, of a real or complex number."""
    return _apply("tanh", x)


def exponential(x: Any) -> Any:
    """`exp(x)`; infinite when it overflows."""
    return _apply("exp", x)


def natural_log(x: Any) -> Any:
    """`log(x)`; minus infinity for zero and NaN below it."""
    return _logarithm("log", x)


def log_base10(x: Any) -> Any:
    """`log10(x)`; minus infinity for zero and NaN below it."""
    return _logarithm("log10", x)


def log_in_base(x: Any, base: Any = 2.0) -> Any:
    """`log2(x, base)`: `log(x) / log(base)`, and NaN in base 1."""
    dividend, base = natural_log(x), to_float(base)
    if isinstance(dividend, complex):
        return complex_divide(dividend, natural_log(to_complex(base)))
    if base == 1 or (dividend and base in (0, math.inf)):
        return math.nan
    return float_divide(dividend, natural_log(base))


def square_root(x: Any) -> Any:
    """`sqrt(x)`; a complex number when `x` is negative."""
    if type(x) is float and x >= 0:
        return math.sqrt(x)
    if isinstance(x, complex):
        return cmath.sqrt(x + 0j)  # the sum clears the sign of a zero imaginary part
    number = to_float(x)
    return complex(0, math.sqrt(-number)) if number < 0 else math.sqrt(number)


def to_radians(x: Any) -> float:
    """`deg2rad(x)`. The last digit may differ from that of `math.radians`."""
    return to_float(x) * math.pi / 180


def to_degrees(x: Any) -> float:
    """`rad2deg(x)`. The last digit may differ from that of `math.degrees`."""
    return to_float(x) * 180 / math.pi


def complex_of(real: Any, imag: Any) -> complex:
    """A complex number from two values that convert to float."""
    return complex(to_float(real), to_float(imag))


@builtin_property("num", "rational")
def numerator_of(rational: Any) -> Any:
    """`.num`: the numerator of a rational, as a long."""
    return Long(rational.numerator)


@builtin_property("den", "rational")
def denominator_of(rational: Any) -> Any:
    """`.den`: the denominator of a rational, as a long."""
    return Long(rational.denominator)


@method("inverse", "rational")
def _inverse(rational: Any) -> Any:
    return addyrt.Rational(rational.denominator, rational.numerator)


@builtin_property("real", "complex")
def real_part(number: Any) -> Any:
    """`.real` of a complex number. Other numbers have none."""
    return number.real


@builtin_property("imag", "complex")
def imaginary_part(number: Any) -> Any:
    """`.imag` of a complex number. Other numbers have none."""
    return number.imag


@method("conjugate", "complex")
def conjugate_of(number: Any) -> Any:
    """`.conjugate()` of a complex number."""
    return number.conjugate()
