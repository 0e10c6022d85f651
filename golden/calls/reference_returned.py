from typing import TypeVar

from addyrt import remainder

T = TypeVar("T")


def swap(a: T, b: T) -> tuple[T, T]:
    a, b = b, a
    return a, b


def take_digit(number: int) -> tuple[int, int]:
    digit = remainder(number, 10)
    number = int(number / 10)
    return digit, number


def main() -> None:
    left = 12
    right = 34
    left, right = swap(left, right)
    last, left = take_digit(left)
    print(f"{left} {right} {last}")


if __name__ == "__main__":
    main()
