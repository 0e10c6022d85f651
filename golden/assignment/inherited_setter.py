class Shape:
    made = 0

    def __init__(self) -> None:
        self._side = 1

    @property
    def size(self) -> int:
        return self._side

    @size.setter
    def size(self, value: int) -> None:
        self._side = value


class Square(Shape):
    @property
    def size(self) -> int:
        return super().size

    @size.setter
    def size(self, value: int) -> None:
        Shape.size.__set__(self, max(1, value))


def main() -> None:
    square = Square()
    square.size = -3
    Shape.made = 1
    print(square.size + Shape.made)


if __name__ == "__main__":
    main()
