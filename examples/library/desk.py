"""The front desk: new Python code on top of the converted lending rules."""

from datetime import datetime

from circulation.catalog import find_book
from circulation.lending.fines import fine_for
from circulation.lending.loans import Loan

from addyrt import Decimal


class Desk:
    """Lends books and takes them back."""

    def __init__(self) -> None:
        self.loans: dict[str, Loan] = {}

    def lend(self, code: str, member: str, today: datetime) -> Loan:
        if code in self.loans:
            raise ValueError(f"{code} is already on loan")
        loan = self.loans[code] = Loan(find_book(code), member, today)
        return loan

    def take_back(self, code: str, today: datetime) -> Decimal:
        """Ends the loan, and gives the fine to pay."""
        return fine_for(self.loans.pop(code), today)


def main() -> None:
    desk = Desk()
    loan = desk.lend("B1", "M-104", datetime(2025, 5, 2))
    print(f"{loan.book.title} is due on {loan.due:%d %B}")
    fine = desk.take_back("B1", datetime(2025, 6, 1))
    print(f"Returned on 01 June, with a fine of {fine}")


if __name__ == "__main__":
    main()
