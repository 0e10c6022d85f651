"""Reflection in another script costs it neither its names nor its types."""

from addyrt import declares


@declares(hidden=["_value"])
class Counter:
    def __init__(self, start_value: int) -> None:
        self._value = start_value

    @property
    def current_value(self) -> int:
        return self._value

    def move_by(self, steps: int) -> None:
        self._value += steps
