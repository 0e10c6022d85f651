from dataclasses import dataclass

from addyrt import Record, ScriptError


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
        case Box(width=width, height=height):
            return width * height
        case _:
            raise ScriptError("unknown shape")


def grade(score: int) -> str:
    if score >= 90:
        return "A"
    if score >= 70:
        return "B"
    return "C"


def main() -> None:
    print(area(Circle(2)) + area(Box(2, 3)))
    print(grade(75))


if __name__ == "__main__":
    main()
