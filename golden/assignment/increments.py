from addyrt import to_text


class Ticket:
    issued = 0

    def __init__(self) -> None:
        self.number = Ticket.issued
        Ticket.issued += 1


def tally(votes: list[str]) -> dict[str, int]:
    counts = {"yes": 0, "no": 0}
    next_ = 0
    while next_ < len(votes):
        choice = votes[next_]
        next_ += 1
        if choice not in counts:
            continue
        counts[choice] += 1
        if counts[choice] > 1:
            print("again")
    left = 3
    while (left := left - 1) > 0:
        print(left)
    return counts


def main() -> None:
    print(to_text(tally(["yes", "yes", "no"])))
    print(Ticket().number)


if __name__ == "__main__":
    main()
