from addyrt import Event, add

# ******************* Helpers *******************


def twice(amount: int) -> int:
    """Twice the amount."""
    return amount * 2


class Bell:
    def __init__(self) -> None:
        # Raised on each ring.
        self.rung = Event("count")


# Callers get null when nothing matches
def lookup(key: str) -> str | None:
    return "found" if key == "a" else None


def main() -> None:
    print(add(twice(2), lookup("a")))


if __name__ == "__main__":
    main()
