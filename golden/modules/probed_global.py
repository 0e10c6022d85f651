calls: int


def counter() -> int:
    if globals().get("calls") is None:
        return 0
    return calls


def main() -> None:
    global calls

    print(counter())
    calls = 3
    print(counter())


if __name__ == "__main__":
    main()
