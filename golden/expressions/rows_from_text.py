from typing import NotRequired, TypedDict

from addyrt import to_int


class Order(TypedDict):
    customer: str
    units: int
    note: str
    packs: NotRequired[int]


# A column has the types of all that is stored in it, and a key with a fallback is optional.
def parse_order(line: str) -> Order:
    cells = line.split(";")
    return {"customer": cells[0], "units": to_int(cells[1]), "note": ""}


def describe(order: Order) -> str:
    return f"{order['customer']}: {order['units'] * order.get('packs', 1)}"


def main() -> None:
    order = parse_order("Ann;4")
    order["packs"] = 6
    print(describe(order))


if __name__ == "__main__":
    main()
