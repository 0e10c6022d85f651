"""What a late book costs."""

from datetime import datetime
from typing import Any

from addyrt import Decimal

GRACE_DAYS = 2
DAILY_FINE = Decimal("0.25")


def fine_for(loan: Any, today: datetime) -> Decimal:
    """The first days are free, and no fine is higher than the price of the book."""
    charged_days = loan.days_late(today) - GRACE_DAYS
    if charged_days <= 0:
        return Decimal(0)
    return min(DAILY_FINE * charged_days, loan.book.price)
