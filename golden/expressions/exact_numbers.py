from addyrt import Decimal, Rational


def gross(price: Decimal, quantity: int) -> Decimal:
    return price * quantity * Decimal("1.2")


def main() -> None:
    print(f"Total: {gross(Decimal('19.99'), 3)}")

    share = Rational(1, 3) + Rational(1, 6)
    print(f"{share} is {share.numerator} in {share.denominator}")


if __name__ == "__main__":
    main()
