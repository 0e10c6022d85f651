class Grid:
    def __init__(self) -> None:
        self._cells: dict[str, int] = {}

    def __getitem__(self, key: str) -> int:
        return self._cells.get(key, 0)

    def __setitem__(self, key: str, value: int) -> None:
        self._cells[key] = value

    def __contains__(self, key: str) -> bool:
        return key in self._cells

    def __neg__(self) -> int:
        return len(self._cells)


def main() -> None:
    grid = Grid()
    grid["a1"] = 4
    if "a1" in grid:
        print(grid["a1"] + -grid)


if __name__ == "__main__":
    main()
