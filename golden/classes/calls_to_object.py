from __future__ import annotations

import sys

from addyrt import default_clone, equals, to_text


class Tag:
    def __init__(self) -> None:
        self.text = "new"

    def to_string(self, format: str = "g") -> str:
        return self.text.upper() if format == "u" else self.text

    def __str__(self) -> str:
        return self.to_string("")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tag):
            return NotImplemented
        return self is other

    __hash__ = object.__hash__

    def clone(self) -> Tag:
        twin = default_clone(self)
        twin.text += "'"
        return twin


def main() -> None:
    tag = Tag()
    print(tag.to_string("u"))
    print(tag.clone().to_string())
    print(to_text(equals(tag, tag)))


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    main()
