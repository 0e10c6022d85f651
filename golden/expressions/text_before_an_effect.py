from typing import TypeVar

from addyrt import format_text

T = TypeVar("T")


def take(items: list[T]) -> str:
    del items[0]
    return "taken"


def main() -> None:
    waiting = [1, 2]
    print(format_text("{0} {1,8} {2:D2}", waiting, take(waiting), len(waiting)))


if __name__ == "__main__":
    main()
