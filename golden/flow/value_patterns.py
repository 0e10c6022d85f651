import re


def grade(score: int) -> str:
    if score < 0 or score > 100:
        return "invalid"
    if 50 <= score < 80:
        return "pass"
    if score % 10 == 0:
        return "round"
    return "other"


def quadrant(point: tuple[int, int]) -> str:
    match point:
        case (0, 0):
            return "origin"
        case (0, _) | (_, 0):
            return "axis"
        case _:
            return "plane"


def is_code(text: str) -> bool:
    return bool(re.search("^[A-Z]+$", text))


def main() -> None:
    print(grade(60) + quadrant((0, 2)))
    if is_code("AB"):
        print("a code")


if __name__ == "__main__":
    main()
