from addyrt import to_text


class Node:
    def __init__(self) -> None:
        self.next = None
        self.items = [1]

    def show(self) -> None:
        print("a node")


def visit(node: Node | None) -> None:
    if node is not None:
        node.show()
    items = node.items if node is not None else None
    print(to_text(items[0] if items is not None else None))
    print("last" if (node.next if node is not None else None) is None else "inner")


def main() -> None:
    visit(Node())
    visit(None)


if __name__ == "__main__":
    main()
