class Room:
    def __init__(self, number: int) -> None:
        self.number = number


def find_room(rooms: list[Room], number: int) -> Room | None:
    for room in rooms:
        if room.number == number:
            return room
    return None


def main() -> None:
    # The script takes for granted that there is one.
    room = find_room([Room(7)], 7)
    assert room is not None
    print(room.number)


if __name__ == "__main__":
    main()
