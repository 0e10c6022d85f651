from collections.abc import Callable


def repeat(times: int, action: Callable[[int], object]) -> None:
    for i in range(times):
        action(i)


def convert(items: list[str], how: Callable[[str], str]) -> list[str]:
    return [how(item) for item in items]


def shout(word: str) -> str:
    return word.upper()


def main() -> None:
    repeat(2, lambda i: print(i))
    repeat(1, lambda i: print(-i))
    print(convert(["a"], lambda word: shout(word))[0])


if __name__ == "__main__":
    main()
