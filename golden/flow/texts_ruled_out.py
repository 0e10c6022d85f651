from typing import ClassVar, Literal

from addyrt import get_item


class Card:
    RANKS: ClassVar[list[int | Literal["A", "J"]]] = [9, 10, "J", "A"]

    def __init__(self, place: int) -> None:
        self.rank = get_item(Card.RANKS, place)

    def points(self) -> int:
        match self.rank:
            case "A":
                return 11
            case "J":
                return 10
            case _:
                return self.rank


def main() -> None:
    print(Card(0).points() + Card(3).points())


if __name__ == "__main__":
    main()
