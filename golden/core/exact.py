from typing import TypeVar

from addyrt import divide, get_item, to_text

T = TypeVar("T")


def from_end(items: list[T], steps: int) -> T:
    return get_item(items, -steps)


def ratio(part: float, whole: float) -> float:
    return divide(part, whole)


def main() -> None:
    print(from_end(["a", "b"], 5))
    print(to_text(ratio(1.0, 0.0)))


if __name__ == "__main__":
    main()
