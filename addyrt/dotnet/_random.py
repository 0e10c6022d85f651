"""`System.Random`, and `RandomNumberGenerator`."""

from __future__ import annotations

import os
import random
from collections.abc import Iterator
from typing import Any

import addyrt
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, ScriptError
from addyrt._kinds import MAX_INT, MIN_INT
from addyrt.dotnet._arguments import as_bytes, as_count, as_integer, as_single
from addyrt.dotnet._resource import Resource

__all__ = ["Random", "RandomNumberGenerator"]

_GOLDEN = 161803398
_SIZE, _SHORT_LAG = 55, 24


def _difference(a: int, b: int) -> int:
    """`a - b` in 32 bits, made positive. A large seed does overflow."""
    gap = (a - b - MIN_INT) % 2**32 + MIN_INT
    return gap + MAX_INT if gap < 0 else gap


def _seeded(seed: int) -> Iterator[int]:
    """Knuth's subtractive generator, with the lags that .NET uses."""
    table = [0] * _SIZE
    table[-1] = previous = _GOLDEN - min(abs(seed), MAX_INT)
    current = 1
    for step in range(1, _SIZE):
        table[21 * step % _SIZE - 1] = current
        previous, current = current, _difference(previous, current)
    for place in [*range(_SIZE)] * 4:
        table[place] = _difference(table[place], table[place - _SHORT_LAG])
    while True:
        for place in range(_SIZE):
            value = _difference(table[place], table[(place + 21) % _SIZE])
            table[place] = value = min(value, MAX_INT - 1)
            yield value


def _bounds(first: Any, second: Any, width: str) -> tuple[int, int]:
    low, high = (0, first) if second is None else (first, second)
    low, high = as_integer(low, width), as_integer(high, width)
    if low > high:
        raise ScriptError(f"no number is from {low} up to {high}", OUT_OF_RANGE)
    return low, high


class Random(Resource, name="System.Random"):
    """Random numbers. A seed gives the same ones as in .NET.

    Without one they come from Python's `random` module, so `random.seed` repeats them.
    """

    def __init__(self, seed: Any = None) -> None:
        self._samples = None if seed is None else _seeded(as_integer(seed))

    def _sample(self) -> int:
        return next(self._samples) if self._samples else random.randrange(MAX_INT)

    def _wide_fraction(self) -> float:
        """For a range beyond 31 bits, in which one sample would leave gaps."""
        magnitude = self._sample()
        signed = magnitude if self._sample() % 2 else -magnitude
        return (signed + MAX_INT - 1) / (2 * MAX_INT - 1)

    def next(self, first: Any = None, second: Any = None) -> int:
        """An int from 0, or from the first of two bounds. The upper one is excluded."""
        if first is None and second is None:
            return self._sample()
        low, high = _bounds(first, second, "Int32")
        is_wide = high - low > MAX_INT
        fraction = self._wide_fraction() if is_wide else self.next_double()
        return low + int(fraction * (high - low))

    def next_int64(self, first: Any = 2**63 - 1, second: Any = None) -> int:
        """Like `next`, for longs."""
        low, high = _bounds(first, second, "Int64")
        while high - low > 1:
            bits = self.next(2**22) | self.next(2**22) << 22 | self.next(2**20) << 44
            if (drawn := low + (bits >> 64 - (high - low - 1).bit_length())) < high:
                return addyrt.Long(drawn)
        return addyrt.Long(low)

    def next_double(self) -> float:
        """A number from 0 up to, but not including, 1."""
        return self._sample() * (1 / MAX_INT)

    def next_single(self) -> float:
        """Like `next_double`, with about seven digits."""
        return as_single(self.next_double())

    def next_bytes(self, buffer: Any) -> None:
        """Fill a blob."""
        blob = as_bytes(buffer)
        blob[:] = (self._sample() & 255 for _ in range(len(blob)))


class RandomNumberGenerator(
    Resource, name="System.Security.Cryptography.RandomNumberGenerator"
):
    """Random numbers that are fit for passwords and keys."""

    @staticmethod
    def get_int32(first: Any, second: Any = None) -> int:
        """An int from 0, or from the first of two bounds. The upper one is excluded."""
        low, high = _bounds(first, second, "Int32")
        if low == high:
            raise ScriptError("the range is empty", ARGUMENT)
        return low + int.from_bytes(os.urandom(16)) % (high - low)

    @staticmethod
    def get_bytes(wanted: Any) -> Any:
        """A new blob of so many bytes. Given a blob instead, it fills that."""
        if not isinstance(wanted, bytearray):
            return bytearray(os.urandom(as_count(wanted)))
        wanted[:] = os.urandom(len(wanted))
        return None
