class Length:
    def __init__(self, metres: int) -> None:
        self._metres = metres

    def to_string(self, unit: str = "") -> str:
        return f"{self._metres * 100} cm" if unit == "cm" else f"{self._metres} m"

    __str__ = __format__ = to_string


def main() -> None:
    shelf = Length(2)
    print(f"{shelf} is {shelf:cm}")


if __name__ == "__main__":
    main()
