from collections.abc import Callable

from addyrt import add, to_upper


def repeat(times: int, action: Callable[[int], object]) -> None:
    for i in range(times):
        action(i)


def convert(
    items: list[str] | list[int], how: Callable[[int | str], int | str]
) -> list[int | str]:
    return [how(item) for item in items]


def shout(word: str) -> str:
    return to_upper(word)


def main() -> None:
    repeat(2, lambda i: print(i))
    repeat(1, lambda i: print(-i))
    print(convert(["a"], lambda word: shout(word))[0])
    print(convert([1], lambda n: add(n, 1))[0])


if __name__ == "__main__":
    main()
