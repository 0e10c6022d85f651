"""The maths functions, which refuse a complex number, and the terms of a rational."""

from __future__ import annotations

from addyrt import _maths as current
from addyrt._convert import to_float
from addyrt.legacy._dispatch import builtin_property

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "arc_cosine",
    "arc_sine",
    "arc_tangent",
    "cosine",
    "denominator_of",
    "exponential",
    "hyperbolic_cosine",
    "hyperbolic_sine",
    "hyperbolic_tangent",
    "log_base10",
    "log_in_base",
    "natural_log",
    "numerator_of",
    "sine",
    "square_root",
    "tangent",
]


def sine(x: Any) -> Any:
    """`sin(x)`, of a real number."""
    return current.sine(to_float(x))


def cosine(x: Any) -> Any:
    """`cos(x)`, of a real number."""
    return current.cosine(to_float(x))


def tangent(x: Any) -> Any:
    """`tan(x)`, of a real number."""
    return current.tangent(to_float(x))


def arc_sine(x: Any) -> Any:
    """`asin(x)`, of a real number."""
    return current.arc_sine(to_float(x))


def arc_cosine(x: Any) -> Any:
    """`acos(x)`, of a real number."""
    return current.arc_cosine(to_float(x))


def arc_tangent(x: Any) -> Any:
    """`atan(x)`, of a real number."""
    return current.arc_tangent(to_float(x))


def hyperbolic_sine(x: Any) -> Any:
    """`sinh(x)`, of a real number."""
    return current.hyperbolic_sine(to_float(x))


def hyperbolic_cosine(x: Any) -> Any:
    """`cosh(x)`, of a real number."""
    return current.hyperbolic_cosine(to_float(x))


def hyperbolic_tangent(x: Any) -> Any:
    """`tanh(x)`, of a real number."""
    return current.hyperbolic_tangent(to_float(x))


def exponential(x: Any) -> Any:
    """`exp(x)`, of a real number."""
    return current.exponential(to_float(x))


def natural_log(x: Any) -> Any:
    """`log(x)`, of a real number."""
    return current.natural_log(to_float(x))


def log_base10(x: Any) -> Any:
    """`log10(x)`, of a real number."""
    return current.log_base10(to_float(x))


def log_in_base(x: Any, base: Any = 2.0) -> Any:
    """`log2(x, base)`, of a real number."""
    return current.log_in_base(to_float(x), base)


def square_root(x: Any) -> Any:
    """`sqrt(x)`, of a real number; a complex number when it is negative."""
    return current.square_root(to_float(x))


@builtin_property("num", "rational")
def numerator_of(rational: Any) -> Any:
    """`.num`: the numerator of a rational, as an int."""
    return rational.numerator


@builtin_property("den", "rational")
def denominator_of(rational: Any) -> Any:
    """`.den`: the denominator of a rational, as an int."""
    return rational.denominator
