class Counter:
    def __init__(self) -> None:
        self.value = 0

    @property
    def shown(self) -> int:
        return self.value

    @shown.setter
    def shown(self, value: int) -> None:
        self.value = value


def main() -> None:
    counter = Counter()
    slots = [0, 0]
    counter.value += 1
    print(counter.value)
    shown = counter.shown
    counter.shown = shown + 1
    print(shown)
    slots[1] -= 1
    print(slots[1])


if __name__ == "__main__":
    main()
