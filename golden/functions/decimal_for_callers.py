from addyrt import Decimal


# What this returns is a decimal.Decimal.
def with_tax(net: Decimal) -> Decimal:
    return round(net * Decimal("1.2") + Decimal(2), 2)


def main() -> None:
    print(with_tax(Decimal("4.25")))


if __name__ == "__main__":
    main()
