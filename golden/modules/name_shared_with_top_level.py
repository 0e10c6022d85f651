from collections.abc import Iterator


class Shelf:
    def __init__(self) -> None:
        self.items = [1, 2]

    def __iter__(self) -> Iterator[int]:
        yield from self.items


def main() -> None:
    for item in [Shelf(), Shelf()]:
        print(list(item))


if __name__ == "__main__":
    main()
