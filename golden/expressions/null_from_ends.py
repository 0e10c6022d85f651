from addyrt import divide, greater, to_int, to_text


def average(values: list[int]) -> float:
    total = 0.0
    for value in values:
        total += value
    return divide(total, len(values))


def rose(readings: list[int]) -> bool:
    return greater(
        readings[-1] if readings else None, readings[0] if readings else None
    )


def first(names: list[str]) -> str | None:
    return names[0] if names else None


def main() -> None:
    readings = [None if word == "-" else to_int(word) for word in "3 - 8".split(" ")]
    present = [reading for reading in readings if reading is not None]
    print(to_text(average(present)))
    print(to_text(rose(present)))
    found = first("ann bob".split(" "))
    assert found is not None
    print(found.upper())


if __name__ == "__main__":
    main()
