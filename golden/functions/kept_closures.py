from collections.abc import Callable


# Each closure keeps the factor of its own turn.
def multipliers() -> list[Callable[[int], int]]:
    made: list[Callable[[int], int]] = []
    for factor in range(1, 4):

        def callback(x: int, *, factor: int = factor) -> int:
            return x * factor

        made.append(callback)
    return made


def main() -> None:
    for multiply in multipliers():
        print(multiply(10))


if __name__ == "__main__":
    main()
