from typing import Any

from addyrt import to_text

PRICES = [("flour", 0.82), ("butter", 6.4)]


def cost(line: tuple[str, int]) -> float:
    for price in PRICES:
        if price[0] == line[0]:
            return price[1] * line[1]
    return 0.0


def main() -> None:
    recipe = [("flour", 2), ("butter", 1)]
    for line in recipe:
        print(f"{line[0]}: {cost(line):.2f}")

    # It is printed, so it stays a list.
    best: list[Any] = ["butter", 3]
    print(f"{best[0].upper()} {best[1] + 1}")
    print(to_text(best))


if __name__ == "__main__":
    main()
