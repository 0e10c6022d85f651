from addyrt import to_text


def count_long(words: list[str]) -> int:
    return sum(1 for word in words if len(word) > 3)


def unique(words: list[str]) -> bool:
    seen: set[str] = set()
    for word in words:
        if word in seen:
            return False
        seen.add(word)
    return True


def take(stock: dict[str, int], name: str) -> int | None:
    count = stock.pop(name, None)
    return count


def main() -> None:
    for name, count in [("a", 1), ("b", 2)]:
        print(f"{name}{count}")
    print(
        f"{count_long(['pear', 'fig'])} "
        f"{to_text(unique(['a', 'a']))} {to_text(take({'a': 1}, 'a'))}"
    )


if __name__ == "__main__":
    main()
