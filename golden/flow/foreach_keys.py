from addyrt import Set


def show(names: list[str], ages: dict[str, int], tags: Set[str]) -> None:
    for place, name in enumerate(names):
        print(f"{place}: {name}")
    for name, age in ages.items():
        print(f"{name} is {age}")
    for age in ages.values():
        print(age)
    for tag in tags:
        key = tag
        print(f"{key} {tag}")


def main() -> None:
    show(["Ann"], {"Ann": 31}, Set(["new"]))


if __name__ == "__main__":
    main()
