from datetime import datetime, timedelta

import pytest
from desk import Desk

from addyrt import Decimal, ScriptError

MAY_2 = datetime(2025, 5, 2)


@pytest.fixture
def desk():
    return Desk()


def test_a_loan_lasts_three_weeks(desk):
    assert desk.lend("B1", "M-104", MAY_2).due == datetime(2025, 5, 23)


@pytest.mark.parametrize(
    ("days_late", "fine"), [(-5, "0"), (2, "0"), (3, "0.25"), (9, "1.75")]
)
def test_fines_start_after_two_days(desk, days_late, fine):
    loan = desk.lend("B1", "M-104", MAY_2)
    assert desk.take_back("B1", loan.due + timedelta(days_late)) == Decimal(fine)


def test_a_fine_stops_at_the_price_of_the_book(desk):
    desk.lend("B3", "M-087", MAY_2)
    assert desk.take_back("B3", datetime(2026, 5, 2)) == Decimal("6.8")


def test_a_loan_can_be_renewed_twice(desk):
    loan = desk.lend("B2", "M-221", MAY_2)
    assert [loan.renew() for _ in range(3)] == [True, True, False]
    assert loan.due == datetime(2025, 7, 4)


def test_a_book_is_lent_to_one_member_at_a_time(desk):
    desk.lend("B2", "M-221", MAY_2)
    with pytest.raises(ValueError, match="already on loan"):
        desk.lend("B2", "M-104", MAY_2)


def test_an_error_of_the_scripts_reaches_python(desk):
    with pytest.raises(ScriptError, match="No book has the code B9"):
        desk.lend("B9", "M-104", MAY_2)
