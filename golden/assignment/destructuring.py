from dataclasses import dataclass

from addyrt import member_or_none


@dataclass(eq=False)
class Size:
    width: int
    height: int


def show(size: Size, pair: tuple[int, str]) -> None:
    width = size.width
    height = size.height
    depth = member_or_none(size, "depth")
    if depth is None:
        depth = 1
    first, _ = pair
    print(width * height * depth + first)


def main() -> None:
    show(Size(width=2, height=3), (1, "unused"))
    low = high = 0
    low, high = high - 1, low + 1
    print(low + high)


if __name__ == "__main__":
    main()
