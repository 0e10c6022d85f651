from money import CURRENCY


def main() -> None:
    print(CURRENCY)


if __name__ == "__main__":
    main()
