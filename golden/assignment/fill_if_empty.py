def file(groups: dict[str, list[str]], kind: str, name: str) -> None:
    if not groups.get(kind):
        groups[kind] = []
    groups[kind].append(name)


def greet(name: str) -> None:
    if not name:
        name = "stranger"
    print(f"Hello, {name}")


def main() -> None:
    shelves: dict[str, list[str]] = {}
    file(shelves, "fruit", "fig")
    greet("")


if __name__ == "__main__":
    main()
