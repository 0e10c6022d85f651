from typing import Any


def grade(points: int) -> str | None:
    if points >= 90:
        return "top"
    yielded: list[Any] = []
    if points >= 50:
        yielded.append("pass")
    print("checked")
    return yielded[0] if yielded else None


def main() -> None:
    print(grade(60) or "")


if __name__ == "__main__":
    main()
