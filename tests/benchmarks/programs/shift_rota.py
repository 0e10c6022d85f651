"""Benchmark: dates, durations and a signed remainder (a rota and the hours that it gives)."""

from dataclasses import dataclass
from datetime import datetime, timedelta

STAFF_COUNT = 130
DAY_COUNT = 730
ANCHOR = datetime(2030, 6, 3)
PATTERN = ["early", "early", "late", "late", "night", "off", "off", "off"]
STARTS = {"early": 6, "late": 14, "night": 22}


@dataclass
class Sheet:
    worked: float = 0.0
    weekend: float = 0.0
    overnight: int = 0
    senior: int = 0
    last: str = ""


def shift_of(day, offset):
    return PATTERN[((day - ANCHOR).days + offset) % len(PATTERN)]


def is_weekend(day):
    return day.weekday() >= 5


def months_before(day, months):
    year, month = divmod(day.year * 12 + day.month - 1 - months, 12)
    return day.replace(year=year, month=month + 1)


def years_between(start, end):
    return end.year - start.year - ((end.month, end.day) < (start.month, start.day))


def timesheet(person, first):
    hired = months_before(first, person * 7 % 50)
    sheet = Sheet()

    for i in range(DAY_COUNT):
        day = first + timedelta(days=i)
        shift = shift_of(day, person - 60)
        if shift == "off":
            continue

        begin = day + timedelta(hours=STARTS[shift])
        end = begin + timedelta(minutes=450 + (person + i) % 4 * 15)
        length = (end - begin).total_seconds() / 3600

        sheet.worked += length
        if is_weekend(day):
            sheet.weekend += length
        if end.day != begin.day:
            sheet.overnight += 1
        if years_between(hired, day) >= 3:
            sheet.senior += 1
        if day.day > 27:
            sheet.last = f"{end:%a} {end.day} {end:%b %Y %H:%M}"

    return sheet


def main():
    total = 0.0
    for person in range(STAFF_COUNT):
        sheet = timesheet(person, datetime(2029, 9, 1))
        total += sheet.worked
        if person % 26 == 0:
            print(
                f"{person:3}: {sheet.worked:.2f} h, {sheet.weekend:.2f} at weekends, "
                f"{sheet.overnight} nights, {sheet.senior} senior, last {sheet.last}"
            )
    print(f"total {total:,.1f}")


if __name__ == "__main__":
    main()
