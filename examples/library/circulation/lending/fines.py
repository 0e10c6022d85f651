"""What a late book costs."""

from __future__ import annotations

from datetime import datetime
from typing import TYPE_CHECKING

from addyrt import Decimal

if TYPE_CHECKING:
    from circulation.lending.loans import Loan

GRACE_DAYS = 2
DAILY_FINE = Decimal("0.25")


def fine_for(loan: Loan, today: datetime) -> Decimal:
    """The first days are free, and no fine is higher than the price of the book."""
    charged_days = loan.days_late(today) - GRACE_DAYS
    if charged_days <= 0:
        return Decimal(0)
    return min(DAILY_FINE * charged_days, loan.book.price)
