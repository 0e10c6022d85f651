class Node:
    def describe(self, depth: int) -> str:
        return f"node {depth}"


def find(found: bool) -> Node | None:
    return Node() if found else None


def main() -> None:
    found = find(True)
    print((found.describe(1) if found is not None else None) or "end")


if __name__ == "__main__":
    main()
