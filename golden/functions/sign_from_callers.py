from addyrt import remainder, to_text


# The calls pass positive numbers, but Python callers need not.
def shift_slot(offset: int) -> int:
    return remainder(offset, 7)


def half(count: int) -> int:
    return int(count / 2)


def is_odd(count: int) -> bool:
    return remainder(count, 2) == 1


def ticket(number: int) -> str:
    return to_text(number, "D3")


def main() -> None:
    print(shift_slot(10))
    print(half(7))
    print(to_text(is_odd(7)))
    print(ticket(7))


if __name__ == "__main__":
    main()
