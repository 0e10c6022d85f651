from dataclasses import dataclass

from addyrt import Record, sort_by


@dataclass(eq=False)
class Runner(Record):
    name: str
    seconds: int


def main() -> None:
    runners = [Runner("Ada", 61), Runner("Bo", 58), Runner("Al", 61)]
    ranked = sort_by(runners, key=lambda item: (item.seconds, item.name))
    for runner in ranked:
        print(runner.name)

    counts = {"to": 2, "be": 2, "or": 1}
    words = sorted(counts, key=lambda item: (-counts[item], item))
    for word in words:
        print(word)


if __name__ == "__main__":
    main()
