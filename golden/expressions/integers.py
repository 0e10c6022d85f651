from typing import TypeVar

T = TypeVar("T")


def middle(sorted_: list[T]) -> T:
    return sorted_[len(sorted_) // 2]


def last(items: list[T]) -> T:
    return items[-1]


def rotate(bits: int) -> int:
    return ((bits << 1) | (bits >> 15)) & 0xFFFF


def is_odd(number: int) -> bool:
    return (number & 1) != 0


def main() -> None:
    numbers = [2, 3, 5]
    print(middle(numbers) + last(numbers))
    for i in range(len(numbers)):
        if is_odd(numbers[i]):
            print("#" * (rotate(numbers[i] ** 20) // 9000))


if __name__ == "__main__":
    main()
