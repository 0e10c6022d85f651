"""Prints the receipt for a table at the cafe."""

from dataclasses import dataclass

from addyrt import Decimal, Record

TAX_RATE = Decimal("0.08")


@dataclass(eq=False)
class Item(Record):
    name: str
    price: Decimal
    quantity: int


def line_total(item: Item) -> Decimal:
    """Three or more of a kind are a tenth cheaper."""
    amount = item.price * item.quantity
    return amount * Decimal("0.9") if item.quantity >= 3 else amount


def main() -> None:
    order = [
        Item("Espresso", Decimal("2.5"), 2),
        Item("Croissant", Decimal("3.2"), 3),
        Item("Lemon tart", Decimal("4.75"), 1),
    ]

    subtotal = Decimal(0)
    for item in order:
        amount = line_total(item)
        subtotal += amount
        print(f"{item.quantity} x {item.name:<12} {float(amount):.2f}")

    total = subtotal * (1 + TAX_RATE)
    print(f"Total with tax  {float(total):.2f}")


if __name__ == "__main__":
    main()
