def report(readings: list[int]) -> None:
    for reading in readings:
        if reading < 0:
            break
    else:
        print("all readings are sound")
    print("checked")


def count_down(start: int) -> None:
    while start > 0:
        print(start)
        start -= 1
    print("lift off")


def main() -> None:
    report([3, 4])
    count_down(2)


if __name__ == "__main__":
    main()
