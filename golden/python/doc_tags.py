from addyrt import to_text


def repayment(amount: int, years: int) -> int:
    """Works out the interest.

    :param amount: what was lent
    :param years: for how long
    :return: the sum to pay back
    """
    return amount + amount * years


def quarters(minutes: int) -> int:
    """Rounds a number of minutes up to the next full quarter of an hour, as the tariff
    demands.
    """
    return int((minutes + 14) / 15)


def is_small(amount: int) -> bool:
    """Says whether a loan is small.

    :param amount: What was lent.
    :return: `true` below 100.
    """
    return amount < 100


def main() -> None:
    print(repayment(100, 2) + quarters(20))
    print(to_text(is_small(5)))


if __name__ == "__main__":
    main()
