from collections.abc import Callable


def make_counters() -> list[Callable[[], int]]:
    calls = 0

    def make_callback(calls: int) -> Callable[[], int]:
        def callback() -> int:
            nonlocal calls
            calls += 1
            return calls

        return callback

    def make_callback_2(calls: int) -> Callable[[], int]:
        def callback() -> int:
            nonlocal calls
            calls += 10
            return calls

        return callback

    return [make_callback(calls), make_callback_2(calls)]


def main() -> None:
    for counter in make_counters():
        print(counter())


if __name__ == "__main__":
    main()
