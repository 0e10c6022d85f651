from addyrt import Set, to_text


def stats(stock: dict[str, int], *orders: str) -> None:
    for name in stock:
        print(name)
    first, second = orders
    print(to_text(first in stock))
    print(to_text(second in orders))
    print(len(Set(stock.values())))


def main() -> None:
    stats({"tea": 3, "rice": 1}, "tea", "salt")


if __name__ == "__main__":
    main()
