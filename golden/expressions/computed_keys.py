from typing import Any


def main() -> None:
    rooms: dict[str, dict[str, Any]] = {
        "hall": {"about": "A hall.", "n": "study", "doors": 1},
        "study": {"about": "A study.", "s": "hall", "doors": 2},
    }
    here = "hall"

    for step in "nsn":
        room = rooms[here]
        if not room.get(step):
            continue
        here = room[step]
        print(f"{rooms[here]['about']} {rooms[here]['doors'] + 1}")


if __name__ == "__main__":
    main()
