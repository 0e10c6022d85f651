"""Benchmark: classes with decimals and times (a month's pay from clocking records)."""

from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

EMPLOYEE_COUNT = 2600
STANDARD_MINUTES = 480
CENT = Decimal("0.01")
OVERTIME_FACTOR = Decimal("1.5")
BANDS = [(Decimal(4000), Decimal("0.4")), (Decimal(1500), Decimal("0.2"))]


class Employee:
    def __init__(self, number, name, rate):
        self.number = number
        self.name = name
        self.rate = rate
        self.normal = 0
        self.overtime = 0

    def clock(self, start, stop):
        worked = (stop - start) // timedelta(minutes=1) - 30
        self.normal += min(worked, STANDARD_MINUTES)
        self.overtime += max(worked - STANDARD_MINUTES, 0)

    @property
    def gross(self):
        pay = self.rate * (self.normal + self.overtime * OVERTIME_FACTOR) / 60
        return pay.quantize(CENT, ROUND_HALF_UP)


def tax_on(gross):
    tax, left = Decimal(0), gross
    for threshold, rate in BANDS:
        if left > threshold:
            tax += (left - threshold) * rate
            left = threshold
    return tax.quantize(CENT, ROUND_HALF_UP)


def clockings(number):
    lines = []
    for day in range(1, 23):
        n = number * 13 + day * 7
        lines.append(
            f"03/{day:02}/2031 {7 + n % 3:02}:{n % 60:02},"
            f"03/{day:02}/2031 {16 + n % 4:02}:{n * 7 % 60:02}"
        )
    return lines


def parse(text):
    return datetime.strptime(text, "%m/%d/%Y %H:%M")


def main():
    staff = []
    for number in range(EMPLOYEE_COUNT):
        rate = Decimal("12.5") + number % 70 * Decimal("0.35")
        employee = Employee(number, f"Employee {number}", rate)
        for line in clockings(number):
            start, stop = line.split(",")
            employee.clock(parse(start), parse(stop))
        staff.append(employee)

    paid = withheld = Decimal(0)
    for employee in staff:
        tax = tax_on(employee.gross)
        withheld += tax
        paid += employee.gross - tax

    for employee in sorted(staff, key=lambda e: (-e.overtime, e.number))[:5]:
        print(f"{employee.name:14} {employee.overtime:5} min {employee.gross:,.2f}")
    print(f"paid {paid:,.2f}, withheld {withheld:,.2f}")


if __name__ == "__main__":
    main()
