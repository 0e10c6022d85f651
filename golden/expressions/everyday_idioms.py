from addyrt import remainder, to_text


def clock(total_seconds: int) -> str:
    return f"{int(total_seconds / 60)}:{to_text(remainder(total_seconds, 60), 'D2')}"


# The offset may be negative, and Python rounds the other way then.
def weeks(offset: int) -> int:
    return int(offset / 7)


def main() -> None:
    print(clock(125))
    print(weeks(-10))

    counts: dict[str, int] = {}
    for word in "to,be,or,to".split(","):
        counts[word] = counts.get(word, 0) + 1
    for word, count in counts.items():
        print(f"{word}: {count}")
    print("a-b".replace("-", " "))


if __name__ == "__main__":
    main()
