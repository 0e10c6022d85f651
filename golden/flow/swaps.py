from typing import TypeVar

T = TypeVar("T")


def reverse(items: list[T]) -> None:
    for i in range((len(items) + 1) // 2):
        j = len(items) - 1 - i
        items[i], items[j] = items[j], items[i]


def has_blank(words: list[str]) -> bool:
    return any(word == "" for word in words)


def main() -> None:
    letters = ["a", "b", "c"]
    reverse(letters)
    if not has_blank(letters):
        print(letters[0])


if __name__ == "__main__":
    main()
