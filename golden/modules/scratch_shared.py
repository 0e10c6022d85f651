i: int


def bar(width: int) -> None:
    global i
    i = 0
    while i < width:
        print("#", end="")
        i += 1
    print()


def main() -> None:
    global i

    # The function's loop moves this one's counter too.
    i = 0
    while i < 5:
        bar(3 + i)
        i += 1


if __name__ == "__main__":
    main()
