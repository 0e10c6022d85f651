from collections.abc import Callable
from typing import TypeVar

from addyrt import to_text

T = TypeVar("T")
U = TypeVar("U")


# What is only passed along gets a type variable.
def same(value: T) -> T:
    return value


def reverse_in_place(items: list[T]) -> None:
    for i in range(len(items) // 2):
        items[i], items[len(items) - 1 - i] = items[len(items) - 1 - i], items[i]


def is_short(text: str) -> bool:
    return len(text) < 4


def accepts(test: Callable[[T], U], value: T) -> U:
    return test(value)


def main() -> None:
    words = ["a", "b"]
    reverse_in_place(words)
    print(same(words[0]))
    print(to_text(accepts(is_short, "abc")))
    print(to_text(accepts(lambda n: n > 2, 5)))


if __name__ == "__main__":
    main()
