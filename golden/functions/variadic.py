from typing import TypeVar

from addyrt import sort_by

T = TypeVar("T")


def longest(first: str, *args: str) -> str:
    others = list(args)
    others.append(first)
    return sort_by(others, key=len, reverse=True)[0]


def bundle(*parts: T) -> list[T]:
    return list(parts)


def main() -> None:
    print(longest("fig", "melon", "pear"))
    print(len(bundle(1, 2)))


if __name__ == "__main__":
    main()
