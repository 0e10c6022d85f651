from addyrt import get_item, set_item


class Ticket:
    issued = 0

    def __init__(self) -> None:
        self.number = Ticket.issued
        Ticket.issued += 1


def tally(votes: list[int]) -> list[int]:
    counts = [0, 0]
    next = 0
    while next < len(votes):
        choice = votes[next]
        next += 1
        set_item(counts, choice, get_item(counts, choice) + 1)
        if get_item(counts, choice) > 1:
            print("again")
    left = 2
    while (left := left - 1) + 1 > 0:
        print(left)
    return counts


def main() -> None:
    print(tally([1, 1, 0]))
    print(Ticket().number)


if __name__ == "__main__":
    main()
