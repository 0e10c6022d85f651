from __future__ import annotations

from addyrt import to_text


# Nothing searches for a Length, so its operator is Python's own.
class Length:
    def __init__(self, metres: int) -> None:
        self.metres = metres

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Length):
            return NotImplemented
        return self.metres == other.metres

    __hash__ = object.__hash__

    def __le__(self, other: Length) -> bool:
        return self.metres <= other.metres


def main() -> None:
    print(to_text(Length(1) == Length(1)))
    print(to_text(Length(1) <= Length(1)))


if __name__ == "__main__":
    main()
