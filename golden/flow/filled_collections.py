from addyrt import to_text


def tallies(names: list[str]) -> dict[str, int]:
    counts = dict.fromkeys(names, 0)
    counts["total"] = len(names)
    return counts


def lengths(names: list[str]) -> dict[str, int]:
    return {name: len(name) for name in names if name != ""}


def distinct(names: list[str]) -> int:
    seen = {name.upper() for name in names}
    return len(seen)


def shelves(names: list[str]) -> dict[str, list[int]]:
    held: dict[str, list[int]] = {name: [] for name in names}
    held["a"].append(1)
    return held


def main() -> None:
    names = ["a", "bb", ""]
    print(to_text(tallies(names)))
    print(to_text(lengths(names)))
    print(distinct(names))
    print(to_text(shelves(names)))


if __name__ == "__main__":
    main()
