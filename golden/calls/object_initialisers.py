from dataclasses import dataclass, replace

from addyrt import Record, with_fields


class Lamp:
    def __init__(self) -> None:
        self.colour = "white"
        self.watts = 40


@dataclass(eq=False)
class Point(Record):
    x: int
    y: int


def main() -> None:
    lamp = Lamp()
    lamp.colour = "red"
    lamps = [lamp, with_fields(Lamp(), watts=60)]
    print(len(lamps))
    print(replace(Point(1, 2), y=5))


if __name__ == "__main__":
    main()
