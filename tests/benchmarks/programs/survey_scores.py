"""Benchmark: averages, medians and a formatted export (the answers to a customer survey)."""

from collections import defaultdict
from dataclasses import dataclass

ANSWER_COUNT = 50000


@dataclass
class Answer:
    team: str
    score: float
    spend: float
    recommends: bool


def build_sheet(count):
    lines = ["team\tq1\tq2\tq3\tq4\tspend\trecommend"]
    seed = 41
    for i in range(count):
        cells = [f"Team {i % 250}"]
        for q in range(4):
            seed = (seed * 1103 + 12347) % 1000003
            cells.append("" if q > 0 and seed % 17 == 0 else str(1 + seed % 5))
        cells.append(f"${seed % 30000 * 0.25:,.2f}")
        cells.append("No" if seed % 3 == 0 else "Yes")
        lines.append("\t".join(cells))
    return lines


def median(values):
    ordered = sorted(values)
    middle = len(ordered) // 2
    if len(ordered) % 2:
        return ordered[middle]
    return (ordered[middle - 1] + ordered[middle]) / 2


def read_answer(line):
    cells = line.split("\t")
    marks = [int(cell) for cell in cells[1:5] if cell]
    return Answer(
        cells[0],
        sum(marks) / len(marks),
        float(cells[5].lstrip("$").replace(",", "")),
        cells[6].lower().startswith("y"),
    )


def main():
    answers = [read_answer(line) for line in build_sheet(ANSWER_COUNT)[1:]]
    export = [
        f"{a.team};{round(a.score, 2):g};{a.spend:g};{str(a.recommends).lower()}"
        for a in answers
    ]

    teams = defaultdict(list)
    for answer in answers:
        teams[answer.team].append(answer)

    for shown, (team, members) in enumerate(teams.items()):
        share = sum(m.recommends for m in members) / len(members)
        line = (
            f"{team:9} score {median([m.score for m in members]):.2f} "
            f"spend {median([m.spend for m in members]):.2f} {share * 100:.1f} %"
        )
        if shown % 50 == 0:
            print(line)

    for line in export[:4]:
        print(line)


if __name__ == "__main__":
    main()
