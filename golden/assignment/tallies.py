from dataclasses import dataclass


@dataclass(eq=False)
class Order:
    town: str
    kilos: int


def report(orders: list[Order]) -> None:
    by_town: dict[str, list[int]] = {}
    counts: dict[str, int] = {}
    weights: dict[str, int] = {}
    for order in orders:
        by_town.setdefault(order.town, []).append(order.kilos)
        counts[order.town] = counts.get(order.town, 0) + 1
        key = order.town.upper().strip(" ")
        weights[key] = weights.get(key, 0) + order.kilos
    total = sum(order.kilos for order in orders if order.kilos > 1)
    if "York" not in counts:
        print("none for York")
    print(f"{total} {len(by_town)} {counts.get('Hull', '')} {len(weights)}")


def main() -> None:
    report([Order(town="Hull", kilos=2), Order(town="Hull", kilos=5)])


if __name__ == "__main__":
    main()
