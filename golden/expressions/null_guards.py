from typing import NoReturn

from addyrt import ScriptError


def fail(reason: str) -> NoReturn:
    raise ScriptError(reason)


def longest(words: list[str]) -> str:
    best: str | None = None
    for word in words:
        if best is None or len(word) > len(best):
            best = word
    if best is None:
        fail("no words")
    return best.upper()


def check(count: int) -> int:
    if count > 0:
        return count
    raise ScriptError("no items")


def main() -> None:
    print(longest(["fig", "pear"]))
    if check(1) > 0:
        print("fine")


if __name__ == "__main__":
    main()
