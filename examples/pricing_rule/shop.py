"""What the application offers to its rules."""

_YEARS_AS_MEMBER = {"ada": 8, "grace": 2}


def loyalty_years(customer_id: str) -> int:
    return _YEARS_AS_MEMBER.get(customer_id, 0)
