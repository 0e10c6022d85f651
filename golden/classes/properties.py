class Thermostat:
    def __init__(self) -> None:
        self._degrees = 20
        self.room = "hall"
        self.is_on: bool | None = None

    @property
    def target(self) -> int:
        return self._degrees

    @target.setter
    def target(self, value: int) -> None:
        self._degrees = min(value, 30)


def main() -> None:
    stat = Thermostat()
    stat.is_on = True
    stat.room = "kitchen"
    stat.target = 45
    print(f"{stat.room}: {stat.target}")


if __name__ == "__main__":
    main()
