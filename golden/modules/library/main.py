from shop import prices
from shop.prices import VAT_PERCENT, quote


def main() -> None:
    print(f"{quote(50)} with {VAT_PERCENT}% VAT")
    print(prices.quotes_made)


if __name__ == "__main__":
    main()
