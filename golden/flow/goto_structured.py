def count_down(n: int) -> None:
    while True:
        print(n)
        n -= 1
        if n <= 0:
            break


def first_even(numbers: list[int]) -> int:
    found = -1
    for number in numbers:
        if number % 2 != 0:
            continue
        found = number
        break
    return found


def main() -> None:
    count_down(2)
    print(first_even([3, 8, 10]))


if __name__ == "__main__":
    main()
