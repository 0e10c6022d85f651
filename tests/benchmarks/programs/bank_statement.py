"""Benchmark: parsing dates and signed decimals (a bank export with a running balance)."""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal

ENTRY_COUNT = 60000
OVERDRAFT_FEE = Decimal("0.35")


def build_export(count):
    kinds = ["card", "transfer", "cash", "salary", "refund"]
    day = date(2027, 1, 1)
    lines = []
    seed = 5
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        if i % 45 == 44:
            day += timedelta(days=1)
        mark = "-" if seed % 2 == 0 else "+"
        lines.append(
            f"{day:%Y-%m-%d}; {kinds[seed % 5]}; {mark}{seed % 700}.{seed % 97:02} "
        )
    return lines


def parse_entry(line):
    day, kind, amount = line.split(";")
    return {
        "date": date.fromisoformat(day),
        "kind": kind.strip(),
        "amount": Decimal(amount),
    }


def text(amount):
    return f"{amount.normalize():f}"


def main():
    balance = lowest = highest = fees = Decimal(0)
    spent, received = defaultdict(Decimal), defaultdict(Decimal)

    for line in build_export(ENTRY_COUNT):
        entry = parse_entry(line)
        amount = entry["amount"]
        month = f"{entry['date']:%Y-%m}"

        balance += amount
        if amount < 0:
            spent[month] += abs(amount)
            if balance < 0 and entry["kind"] == "cash":
                fees += OVERDRAFT_FEE
                balance -= OVERDRAFT_FEE
        else:
            received[month] += amount

        lowest = min(lowest, balance)
        highest = max(highest, balance)

    for month, out in spent.items():
        if month.endswith("-12"):
            print(f"{month} out {text(out)} in {text(received[month])}")

    print(
        f"balance {text(balance)}, from {text(lowest)} to {text(highest)}, "
        f"fees {text(fees)}"
    )


if __name__ == "__main__":
    main()
