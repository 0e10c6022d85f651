from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")


def apply(f: Callable[[T], U], x: T) -> U:
    return f(x)


def table() -> None:
    def double(x: int) -> int:
        return x * 2

    for factor in range(1, 4):

        def f(x: int, *, factor: int = factor) -> int:
            return x * factor

        print(apply(f, double(5)))


def main() -> None:
    table()


if __name__ == "__main__":
    main()
