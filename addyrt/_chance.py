"""Random numbers."""

from __future__ import annotations

import random

from addyrt._convert import to_int

__all__ = ["random_float", "random_int"]


def random_float() -> float:
    """`rand()`: a number from 0 up to, but not including, 1."""
    return random.random()


def random_int(min: object, max: object = 0) -> int:
    """`randint(min, max)`: the bounds may come in either order; the upper is excluded."""
    low, high = sorted((to_int(min), to_int(max)))
    return random.randrange(low, high) if low < high else low
