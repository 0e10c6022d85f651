def brew(
    grams: int,  # of coffee
    water: int,  # in millilitres
    seconds: int,  # until the plunge
) -> int:
    return grams + water + seconds


def main() -> None:
    print(brew(1, 2, 3))


if __name__ == "__main__":
    main()
