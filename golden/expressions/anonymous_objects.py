from __future__ import annotations

import sys
from dataclasses import dataclass


@dataclass(eq=False)
class Node:
    value: int
    next: Node | None


# Objects of one shape get a class.
def node(value: int, next: Node | None) -> Node:
    return Node(value=value, next=next)


def total(head: Node | None) -> int:
    return 0 if head is None else head.value + total(head.next)


def main() -> None:
    print(total(node(1, node(2, None))))


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    main()
