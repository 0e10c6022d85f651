"""Its body shows no types, so money.pyi declares them."""

from addyrt import Decimal

CURRENCY = "EUR"


def percent_of(amount: Decimal, percent: int) -> Decimal:
    return round(amount * percent / 100, 2)
