from addyrt import get_item


class Board:
    def __init__(self, size: int) -> None:
        self._marks = [0] * size
        self._labels = [f"cell {i}" for i in range(size)]

    def describe(self, place: int) -> str:
        return f"{get_item(self._labels, place)}: {get_item(self._marks, place)}"


def main() -> None:
    print(Board(3).describe(1))


if __name__ == "__main__":
    main()
