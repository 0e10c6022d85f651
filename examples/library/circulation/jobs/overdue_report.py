"""Lists the loans that are overdue at the end of March, with their fines."""

from datetime import datetime

from addyrt import Decimal

from circulation.catalog import find_book
from circulation.lending.fines import fine_for
from circulation.lending.loans import Loan


def main() -> None:
    today = datetime(2025, 3, 31)
    open_loans = [
        Loan(find_book("B1"), "M-104", datetime(2025, 2, 24)),
        Loan(find_book("B2"), "M-221", datetime(2025, 3, 20)),
        Loan(find_book("B3"), "M-087", datetime(2025, 1, 6)),
    ]

    print(f"Overdue on {today.date()}")
    total = Decimal(0)
    for loan in open_loans:
        late = loan.days_late(today)
        if late == 0:
            continue

        fine = fine_for(loan, today)
        total += fine
        print(f"{loan.member}  {loan.book.title:<14}{late:>3} days  {float(fine):.2f}")
    print(f"Total fines: {float(total):.2f}")


if __name__ == "__main__":
    main()
