"""Shipping costs."""

BASE_FEE = 5  # in euros


def cost_of(weight: int) -> int:
    """The cost of one parcel.
    Heavy ones pay by the kilo.
    """
    # Light parcels pay the fee alone.
    if weight <= 2:
        return BASE_FEE

    # Every further kilo.
    return BASE_FEE + weight - 2


def main() -> None:
    weights = [
        1,  # a letter
        7,  # a crate
    ]

    # Now call cost_of for each.
    for weight in weights:
        print(cost_of(weight))


if __name__ == "__main__":
    main()
