def twice(amount: int) -> int:
    return amount * 2


def demonstrate() -> None:
    print(twice(4))


def main() -> None:
    demonstrate()


if __name__ == "__main__":
    main()
