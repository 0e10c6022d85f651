"""Who has which book, and until when."""

from datetime import datetime, timedelta
from typing import Any

from addyrt import days_of

LOAN_DAYS = 21
MAX_RENEWALS = 2


class Loan:
    """One book in the hands of one member."""

    def __init__(self, book: Any, member: str, borrowed_on: datetime) -> None:
        self.book = book
        self.member = member
        self.due = borrowed_on + timedelta(days=LOAN_DAYS)
        self.renewals = 0

    @property
    def can_renew(self) -> bool:
        return self.renewals < MAX_RENEWALS

    def renew(self) -> bool:
        """Extends the loan by one period, and tells whether that was allowed."""
        if not self.can_renew:
            return False
        self.due += timedelta(days=LOAN_DAYS)
        self.renewals += 1
        return True

    def days_late(self, today: datetime) -> int:
        return days_of(today - self.due) if today > self.due else 0
