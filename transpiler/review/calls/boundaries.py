"""Moving one argument of a call across a number that the code mentions.

Chance seldom hits `age == 65` while the other arguments also lead to that test.
"""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

import addyrt
from addyrt._kinds import MAX_INT
from transpiler.review.calls.examples import Example

_NUMBER = re.compile(r"-?\d[\d.]*")
_CENT = Decimal("0.01")
_STEPS: dict[object, Decimal] = {int: Decimal(1), float: _CENT, addyrt.Decimal: _CENT}


def crossings(
    example: Example, hints: Sequence[Any], constants: Sequence[object]
) -> Iterator[list[Example]]:
    """Three examples at a time: just below a constant, at it, and just above."""
    call = example.call
    numbers = [x for x in constants if type(x) in (int, float)]
    for number in (Decimal(repr(x)) for x in numbers):
        for place, hint in enumerate(hints, call.target.has_instance):
            step = _STEPS.get(hint) if isinstance(hint, type) else None
            if not step or place >= len(call.values) or abs(number) >= MAX_INT:
                continue
            middle = int(number) if hint is int else number
            texts = (_spelt(middle + side * step, hint) for side in (-1, 0, 1))
            old = call.values[place]
            yield [
                example.with_value(place, _NUMBER.sub(x, old, count=1)) for x in texts
            ]


def _spelt(number: Decimal, hint: type) -> str:
    return repr(float(number)) if hint is float else f"{number.normalize():f}"
