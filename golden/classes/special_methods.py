from __future__ import annotations

from collections.abc import Iterator

from addyrt import get_item, set_item


class Vector:
    def __init__(self, parts: list[int]) -> None:
        self._parts = parts

    def __getitem__(self, key: int) -> int:
        return get_item(self._parts, key)

    def __setitem__(self, key: int, value: int) -> None:
        set_item(self._parts, key, value)

    def __add__(self, other: Vector) -> Vector:
        return Vector([self[0] + other[0], self[1] + other[1]])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Vector):
            return NotImplemented
        return self[0] == other[0] and self[1] == other[1]

    def __hash__(self) -> int:
        return self[0] * 31 + self[1]

    def __iter__(self) -> Iterator[int]:
        yield from self._parts


def main() -> None:
    sum_ = Vector([1, 2]) + Vector([3, 4])
    sum_[1] = 10
    for part in sum_:
        print(part)
    if sum_ == Vector([4, 10]):
        print("as expected")


if __name__ == "__main__":
    main()
