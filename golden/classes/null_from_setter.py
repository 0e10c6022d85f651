from addyrt import to_text


# The constructor always sets the level, through the setter.
class Tank:
    _level: int

    def __init__(self, level: int) -> None:
        self.level = level

    @property
    def level(self) -> int:
        return self._level

    @level.setter
    def level(self, value: int) -> None:
        self._level = max(0, min(value, 100))

    def drain(self, amount: int) -> None:
        self.level -= amount

    @property
    def low(self) -> bool:
        return self.level < 10


def main() -> None:
    tank = Tank(40)
    tank.drain(35)
    print(f"{tank.level} {to_text(tank.low)}")


if __name__ == "__main__":
    main()
