prices = {"tea": 90, "soup": 150}
stock = {"tea": 2, "soup": 1}


def sell(name: str, paid: int) -> str:
    if name not in stock:
        return "unknown"
    left = stock[name]
    price = prices[name]
    while left > 0 and paid >= price:
        paid -= price
        left -= 1
    return f"{left} left, {paid} back"


def main() -> None:
    print(sell("tea", 200))
    print(sell("cake", 200))


if __name__ == "__main__":
    main()
