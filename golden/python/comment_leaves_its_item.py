# of coffee
# in millilitres
def brew(grams: int, water: int, seconds: int) -> int:
    # until the plunge
    return grams + water + seconds


def main() -> None:
    print(brew(1, 2, 3))


if __name__ == "__main__":
    main()
