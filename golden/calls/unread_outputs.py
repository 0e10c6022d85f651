def score(cards: list[int]) -> tuple[int, bool]:
    total = sum(cards)
    is_soft = 11 in cards
    return total, is_soft


def main() -> None:
    hand = [11, 2]
    while score(hand)[0] < 17:
        hand.append(3)
    points, soft = score(hand)
    print(f"soft {points}" if soft else f"hard {points}")


if __name__ == "__main__":
    main()
