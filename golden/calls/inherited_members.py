from collections.abc import Iterator


class Shape:
    def __str__(self) -> str:
        return "a shape"

    def __iter__(self) -> Iterator[int]:
        yield 1


class Square(Shape):
    def __str__(self) -> str:
        return f"{super().__str__()} with corners"

    def __iter__(self) -> Iterator[int]:
        yield from super().__iter__()
        yield 2


def main() -> None:
    print(Square())
    print(list(Square()))


if __name__ == "__main__":
    main()
