import sys

next_id = 0


def new_id() -> int:
    global next_id
    next_id += 1
    return next_id


def factorial(n: int) -> int:
    return 1 if n <= 1 else n * factorial(n - 1)


def main() -> None:
    print(new_id() + factorial(5))


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    main()
