from dataclasses import dataclass

from addyrt import Record


@dataclass(eq=False, init=False)
class Route(Record):
    name: str
    stops: list[str]
    __addy_variadic__ = True

    def __init__(self, name: str, *stops: str) -> None:
        self.name = name
        self.stops = list(stops)


def main() -> None:
    route = Route("north", "Leeds", "York")
    print(f"{route.name}: {len(route.stops)} stops")


if __name__ == "__main__":
    main()
