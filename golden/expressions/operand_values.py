from addyrt import to_text, truth


def title(given: str, fallback: str) -> str:
    return given if truth(given) else fallback


def is_vowel(c: str) -> bool:
    return c in ("a", "e", "i")


def fits(pending: list[int]) -> bool:
    return len(pending) > 0 and (last := pending[-1]) > 2 and last < 9


def main() -> None:
    print(title("false", "true"))
    print(to_text(is_vowel("e")))
    print(to_text(fits([3])))


if __name__ == "__main__":
    main()
