from typing import TypeVar

T = TypeVar("T")


def reverse_in_place(items: list[T]) -> None:
    for i in range(len(items) // 2):
        j = len(items) - 1 - i
        items[i], items[j] = items[j], items[i]


def main() -> None:
    cards = [1, 2, 3, 4]
    reverse_in_place(cards)
    print(cards)


if __name__ == "__main__":
    main()
