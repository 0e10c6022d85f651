from addyrt import Rational
from addyrt.legacy import divide


def mean(values: list[int]) -> int | Rational:
    total = sum(values)
    return divide(total, len(values))


def main() -> None:
    print(f"mean: {mean([1, 2, 6])}")


if __name__ == "__main__":
    main()
