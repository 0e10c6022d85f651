import calendar
from datetime import datetime, timedelta

from addyrt import Decimal, hours_of, minutes_of, to_text


# The day of a moment, weekday tests, and parts of a duration.
def tally(moments: list[datetime]) -> int:
    per_day: dict[datetime, Decimal] = {}
    for moment in moments:
        item = per_day.get(datetime(moment.year, moment.month, moment.day))
        per_day[datetime(moment.year, moment.month, moment.day)] = (
            item if item is not None else Decimal(0)
        ) + Decimal("1.5")
    return len(per_day)


def closed(moment: datetime) -> bool:
    return moment.weekday() == calendar.SUNDAY


def span(length: timedelta) -> str:
    return f"{hours_of(length)}h{to_text(minutes_of(length), 'D2')}"


def main() -> None:
    print(tally([datetime(2024, 3, 3, 9, 0), datetime(2024, 3, 3, 11, 0)]))
    print(to_text(closed(datetime(2024, 3, 3))))
    print(span(timedelta(hours=1, minutes=5)))
    print(to_text(datetime(2024, 3, 3), "MMM d"))


if __name__ == "__main__":
    main()
