from ranking import badge, leader


class Player:
    def __init__(self, name: str, score: int) -> None:
        self.name = name
        self.score = score


def main() -> None:
    players = [Player("Ann", 7), Player("Bo", 9)]
    print(badge(leader(players)))


if __name__ == "__main__":
    main()
