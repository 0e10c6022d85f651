def report(prices: dict[str, int], item: str) -> None:
    for name in prices:
        print(prices[name] * 2)

    if item in prices:
        print(prices[item])

    # A missing key gives null, which counts as 0.
    print(prices.get(item, 0) + 1)

    price = prices.get(item)
    if not price:
        print("not sold")


def main() -> None:
    report({"tea": 3}, "jam")


if __name__ == "__main__":
    main()
