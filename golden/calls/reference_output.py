def limits(values: list[int]) -> tuple[int, int]:
    low = high = values[0]
    for v in values:
        if v < low:
            low = v
        if v > high:
            high = v
    return low, high


def advance(ticket: int) -> int:
    ticket += 1
    return ticket


def main() -> None:
    least = most = 0
    least, most = limits([3, 1, 4])
    most = advance(most)
    print(f"{least} {most}")


if __name__ == "__main__":
    main()
