from typing import Any, TypedDict

from addyrt import to_float, to_int, to_text


class Row(TypedDict):
    units: int
    price: float


# Nothing else holds the row while its columns are converted, so each has its final type.
def read_row(header: list[str], line: str) -> Row:
    cells = line.split(";")
    row: Any = {item: cells[i] for i, item in enumerate(header)}
    row["units"] = to_int(row.get("units"))
    row["price"] = to_float(row.get("price"))
    return row


def worth(row: Row) -> float:
    return row["units"] * row["price"]


def main() -> None:
    print(to_text(worth(read_row(["name", "units", "price"], "bolt;4;0.5"))))


if __name__ == "__main__":
    main()
