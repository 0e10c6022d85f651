from dataclasses import dataclass
from datetime import datetime

from addyrt import Record, sort_by


@dataclass(eq=False)
class Visit(Record):
    name: str
    day: datetime
    score: float


def ranked(visits: list[Visit]) -> list[Visit]:
    return sort_by(
        visits, key=lambda item: (item.name, datetime.max - item.day, item.score)
    )


def main() -> None:
    print(len(ranked([Visit("Ann", datetime(2020, 3, 1), 1.5)])))


if __name__ == "__main__":
    main()
