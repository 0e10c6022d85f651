import math

from addyrt import Decimal


# Rounding and then casting to int is one step, and so is the highest of a spread.
def boxes(weight: float) -> int:
    return math.ceil(weight / 2.5)


def nearest(price: Decimal) -> int:
    return round(price)


def heaviest(weights: list[float]) -> float:
    return max(*weights)


def main() -> None:
    print(boxes(heaviest([3.0, 7.25])))
    print(nearest(Decimal("2.5")))


if __name__ == "__main__":
    main()
