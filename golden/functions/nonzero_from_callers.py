# Zero equals null, whether or not a call passes it.
def describe(count: int) -> str:
    return "in stock" if count else "none"


def main() -> None:
    print(describe(3))


if __name__ == "__main__":
    main()
