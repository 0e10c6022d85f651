from addyrt import to_text


def patch(values: list[int]) -> list[int]:
    values[0] += 10
    values[:1] = [7, 8]
    return values


RATE = 2


def main() -> None:
    total: float
    if len(patch([1, 2])) > 2:
        total = RATE
    else:
        total = 0.5
    print(to_text(total))


if __name__ == "__main__":
    main()
