"""What a late book costs."""

from __future__ import annotations

from datetime import datetime
from typing import Protocol

from addyrt import Decimal


class BookLike(Protocol):
    price: Decimal


class LoanLike(Protocol):
    def days_late(self, today: datetime) -> int: ...
    @property
    def book(self) -> BookLike: ...


GRACE_DAYS = 2
DAILY_FINE = Decimal("0.25")


def fine_for(loan: LoanLike, today: datetime) -> Decimal:
    """The first days are free, and no fine is higher than the price of the book."""
    charged_days = loan.days_late(today) - GRACE_DAYS
    if charged_days <= 0:
        return Decimal(0)
    return min(DAILY_FINE * charged_days, loan.book.price)
