from dataclasses import dataclass

from addyrt import Record


@dataclass(eq=False)
class Circle(Record):
    radius: int


@dataclass(eq=False)
class Box(Record):
    width: int
    height: int


def area(shape: Box | Circle) -> int:
    match shape:
        case Circle(radius=radius):
            return 3 * radius * radius
        case Box(width=0):
            return 0
        case Box(width=width, height=height):
            return width * height


def kind(value: bool | str | list[int] | None) -> str:
    if value is None:
        return "nothing"
    if isinstance(value, str | bool):
        return "plain"
    if isinstance(value, list) and len(value) == 2:
        return "pair"
    return "other"


def main() -> None:
    print(area(Circle(1)) + area(Box(2, 3)))
    for value in ["a", True, [1, 2], None]:
        print(kind(value))


if __name__ == "__main__":
    main()
