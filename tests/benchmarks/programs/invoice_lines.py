"""Benchmark: decimal money (pricing invoices and laying out their lines)."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

INVOICE_COUNT = 7500
FREE_SHIPPING_FROM = Decimal(2500)
SHIPPING = Decimal("12.90")

ZERO = Decimal(0)
CENT = Decimal("0.01")
BULK_DISCOUNT = Decimal("0.125")
SMALL_DISCOUNT = Decimal("0.05")


@dataclass(frozen=True)
class Product:
    code: str
    price: Decimal
    tax_rate: Decimal


def build_catalogue():
    rates = [Decimal("0.2"), Decimal("0.055"), Decimal("0.1")]
    return [
        Product(
            f"P{i:04}", Decimal("1.99") + Decimal("0.85") * (i * 37 % 211), rates[i % 3]
        )
        for i in range(150)
    ]


def discount_for(quantity):
    if quantity >= 20:
        return BULK_DISCOUNT
    if quantity >= 10:
        return SMALL_DISCOUNT
    return ZERO


def to_cents(amount):
    return amount.quantize(CENT, ROUND_HALF_UP)


def money(amount):
    return f"{amount:,.2f}"


def write_invoice(number, catalogue, lines):
    """Add the lines of one invoice to the document, and return what is due."""
    net = tax = ZERO
    lines.append(f"Invoice {number:06}")

    for position in range(1, 4 + number % 9):
        product = catalogue[(number * 31 + position * 17) % len(catalogue)]
        quantity = 1 + (number + position * 7) % 24
        gross = product.price * quantity
        discount = to_cents(gross * discount_for(quantity))
        amount = gross - discount

        net += amount
        tax += to_cents(amount * product.tax_rate)
        lines.append(
            f"{product.code:<8}{quantity:4} x {money(product.price):>8}"
            f"{money(discount):>10}{money(amount):>12}"
        )

    shipping = ZERO if net >= FREE_SHIPPING_FROM else SHIPPING
    due = net + tax + shipping
    lines.append(
        f"net {money(net)}, tax {money(tax)}, shipping {money(shipping)}, due {money(due)}"
    )
    return due


def main():
    catalogue = build_catalogue()
    lines = []
    turnover = ZERO
    for number in range(1, INVOICE_COUNT + 1):
        turnover += write_invoice(number, catalogue, lines)

    characters = sum(map(len, lines))
    for line in lines[-12:]:
        print(line)
    print(f"{len(lines)} lines, {characters} characters, turnover {money(turnover)}")


if __name__ == "__main__":
    main()
