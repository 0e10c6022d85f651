from collections.abc import Callable


def make_counter(step: int) -> Callable[[], int]:
    total = 0

    def counter() -> int:
        nonlocal total
        total += step
        return total

    return counter


def retry(attempts: int, action: Callable[[int], bool]) -> None:
    for i in range(1, attempts + 1):
        if action(i):
            return


def main() -> None:
    counter = make_counter(5)

    def action(attempt: int) -> bool:
        print(f"attempt {attempt}")
        return counter() >= 10

    retry(3, action)


if __name__ == "__main__":
    main()
