def label(name: str, unit_price: int = 1, count: int = 1) -> str:
    return f"{name}: {unit_price * count}"


def total(*amounts: int) -> int:
    return sum(amounts)


def main() -> None:
    print(label("tea", count=3))
    print(total(*[1, 2], 3))


if __name__ == "__main__":
    main()
