from collections.abc import Iterator


class Countdown:
    def __init__(self) -> None:
        self._left = 0

    def move_first(self) -> None:
        self._left = 3

    def has_next(self) -> bool:
        return self._left > 0

    def move_next(self) -> int:
        left = self._left
        self._left -= 1
        return left

    def __iter__(self) -> Iterator[int]:
        self.move_first()
        while self.has_next():
            yield self.move_next()


def main() -> None:
    for n in Countdown():
        print(n)


if __name__ == "__main__":
    main()
