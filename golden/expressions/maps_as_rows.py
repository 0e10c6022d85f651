from typing import TypedDict

from addyrt import Decimal


class Part(TypedDict):
    name: str
    count: int
    price: Decimal


def main() -> None:
    # Each key has its own type.
    parts: list[Part] = [
        {"name": "bolt", "count": 40, "price": Decimal("0.25")},
        {"name": "hinge", "count": 6, "price": Decimal("3.5")},
    ]
    for part in parts:
        part["count"] -= 2
        print(f"{part['name'].upper()}: {part['count'] * part['price']}")


if __name__ == "__main__":
    main()
