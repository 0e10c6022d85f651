from addyrt import to_text


def row(name: str, change: int, ratio: float, kept: bool) -> str:
    change_text = f"{'+' if change > 0 else ''}{change}"
    return f"{name:<6}{change_text:>5} {to_text(ratio)} {to_text(kept)}"


def label(names: list[str]) -> str:
    return f"Names: {', '.join(names)}{' (several)' if len(names) > 1 else ''}"


def code(n: int) -> str:
    return to_text(n - 5, "D2")


def main() -> None:
    print(row("tea", 3, 0.5, True))
    print(label(["a", "b"]))
    print(code(9))


if __name__ == "__main__":
    main()
