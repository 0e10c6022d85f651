from __future__ import annotations


class Odometer:
    def __init__(self) -> None:
        self.miles = 0

    def op_increment(self) -> Odometer:
        self.miles += 1
        return self


def main() -> None:
    trip = Odometer()
    print(trip.op_increment().miles)


if __name__ == "__main__":
    main()
