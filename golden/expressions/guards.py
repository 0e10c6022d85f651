import math

from addyrt import to_text


def value_of(line: str) -> str:
    place = line.find("=")
    if place < 0:
        return ""
    return line[place + 1 :]


def last_four(account: str) -> str:
    return account[-4:] if len(account) >= 4 else account


def spread(samples: list[float]) -> float:
    if not samples:
        return 0.0
    squares = 0.0
    for sample in samples:
        squares += sample * sample
    return math.sqrt(squares / len(samples))


def wrap(place: int, size: int) -> int:
    assert size >= 0
    return place % size


def main() -> None:
    print(value_of("a=b") + last_four("123456"))
    print(to_text(spread([3.0, 4.0])))
    print(wrap(-1, 5))


if __name__ == "__main__":
    main()
