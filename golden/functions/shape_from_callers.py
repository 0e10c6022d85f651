# The fallbacks stay, although every call passes the key and a filled list.
def quantity(line: dict[str, int]) -> int:
    return line.get("qty", 1)


def newest(names: list[str]) -> str:
    return (names[-1] if names else None) or "nobody"


def main() -> None:
    print(quantity({"qty": 2}))
    print(newest(["Ada", "Bo"]))


if __name__ == "__main__":
    main()
