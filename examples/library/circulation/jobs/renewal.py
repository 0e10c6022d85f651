"""Renews one loan for as long as the rules allow."""

from datetime import datetime

from circulation.catalog import find_book
from circulation.lending.loans import Loan


def main() -> None:
    loan = Loan(find_book("B2"), "M-221", datetime(2025, 3, 20))
    print(f"{loan.book.title} is due on {loan.due.date()}")

    while loan.renew():
        print(f"Renewal {loan.renewals}: due on {loan.due.date()}")
    print("No renewals are left")


if __name__ == "__main__":
    main()
