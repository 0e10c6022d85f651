def winners(players: list[int]) -> list[int]:
    while len(players) > 1:
        next_ = [max(players[i], players[i + 1]) for i in range(0, len(players), 2)]
        players = next_
    return players


def halves(count: int) -> None:
    for k in range((count + 1) // 2):
        print(f"{k} ", end="")
    print()


def main() -> None:
    print(winners([1, 2, 3, 4]))
    halves(6)


if __name__ == "__main__":
    main()
