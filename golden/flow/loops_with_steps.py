def digits(number: int) -> int:
    assert number >= 0
    count = 0
    while True:
        number //= 10
        count += 1
        if number == 0:
            break
    return count


def show_powers(limit: int) -> None:
    power = 1
    while power < limit:
        if power == 4:
            power *= 2
            continue
        print(power)
        power *= 2


def main() -> None:
    print(digits(120))
    show_powers(10)


if __name__ == "__main__":
    main()
