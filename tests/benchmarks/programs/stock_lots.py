"""Benchmark: records, queues and signed quantities (stock valued first in, first out)."""

from collections import defaultdict, deque
from dataclasses import dataclass
from datetime import date, timedelta

MOVE_COUNT = 110000
CASE_SIZE = 12


@dataclass
class Move:
    sku: str
    quantity: int
    cost: float
    day: date


@dataclass
class Lot:
    units: int
    cost: float
    since: date


def build_moves(count):
    first = date(2028, 1, 3)
    moves = []
    seed = 23
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        day = first + timedelta(days=i // 200)
        moves.append(Move(f"S{seed % 400}", seed % 61 - 29, 2 + seed % 37 * 0.25, day))
    return moves


def issue(lots, units):
    """Take units from the oldest lots, and give what they cost."""
    cost = 0.0
    while units > 0 and lots:
        lot = lots[0]
        taken = min(units, lot.units)
        cost += taken * lot.cost
        units -= taken
        lot.units -= taken
        if lot.units == 0:
            lots.popleft()
    return cost


def main():
    stock, sold_by_quarter = defaultdict(deque), defaultdict(float)
    cases = loose = 0

    for move in build_moves(MOVE_COUNT):
        lots = stock[move.sku]
        whole = int(move.quantity / CASE_SIZE)
        cases += whole
        loose += move.quantity - whole * CASE_SIZE

        if move.quantity > 0:
            lots.append(Lot(move.quantity, move.cost, move.day))
        elif move.quantity < 0:
            quarter = f"{move.day.year}-Q{(move.day.month + 2) // 3}"
            sold_by_quarter[quarter] += issue(lots, -move.quantity)

    today = date(2029, 7, 15)
    value, old = 0.0, 0
    for lots in stock.values():
        for lot in lots:
            value += lot.units * lot.cost
            if (today - lot.since).days > 90:
                old += 1

    for quarter, sold in sold_by_quarter.items():
        print(f"{quarter} {sold:,.2f}")
    print(f"stock {value:,.2f}, {old} old lots, {cases} cases, {loose} loose")


if __name__ == "__main__":
    main()
