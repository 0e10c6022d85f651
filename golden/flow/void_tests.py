from dataclasses import dataclass

from addyrt import probe


@dataclass(eq=False)
class Row:
    soft: int


def main() -> None:
    rows = [Row(soft=5)]
    if probe(rows, [3], "soft") is None:
        print("no limit")
    if probe(rows, [0], "soft") is not None:
        print("limited")


if __name__ == "__main__":
    main()
