from dataclasses import dataclass

from addyrt import Decimal, Record, sort_by


@dataclass(eq=False)
class Bill(Record):
    payee: str
    amount: Decimal


def largest_first(bills: list[Bill]) -> list[Bill]:
    return sort_by(bills, key=lambda item: (-item.amount, item.payee))


def main() -> None:
    print(len(largest_first([Bill("Ann", Decimal("12.5"))])))


if __name__ == "__main__":
    main()
