from addyrt import Event


class Door:
    def __init__(self) -> None:
        self.opened = Event("visitor")

    def open(self, visitor: str) -> None:
        self.opened.trigger(visitor)


def main() -> None:
    door = Door()
    door.opened.add(lambda visitor: print(f"Welcome, {visitor}"))
    door.open("Ada")


if __name__ == "__main__":
    main()
