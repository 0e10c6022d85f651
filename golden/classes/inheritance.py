from __future__ import annotations

from abc import ABC, abstractmethod


class Shape(ABC):
    """Something with an area."""

    count = 0

    def __init__(self, label: str) -> None:
        self._label = label
        Shape.count += 1

    @abstractmethod
    def area(self) -> int: ...

    def __str__(self) -> str:
        return f"{self._label} of {self.area()}"


class Square(Shape):
    def __init__(self, side: int) -> None:
        super().__init__("square")
        self._side = side

    @staticmethod
    def unit() -> Square:
        return Square(1)

    def area(self) -> int:
        return self._side * self._side


def main() -> None:
    for shape in [Square(3), Square.unit()]:
        print(shape)
    print(Shape.count)


if __name__ == "__main__":
    main()
