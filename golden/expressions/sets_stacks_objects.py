from dataclasses import dataclass

from addyrt import Set, Stack


@dataclass(eq=False)
class User:
    first_name: str
    visits: int


def main() -> None:
    # The order of this set shows.
    colours = Set(["red", "green"])
    colours.add("blue")
    for colour in colours:
        print(colour)

    plates = Stack(["top", "bottom"])
    for plate in plates:
        print(plate)

    user = User(first_name="Ada", visits=0)
    user.visits += 1
    print(f"{user.first_name}: {user.visits}")


if __name__ == "__main__":
    main()
