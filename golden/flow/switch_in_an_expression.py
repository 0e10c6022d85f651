def label(count: int) -> str:
    return f"item{'' if count == 1 else 's'}"


def signed(n: int) -> str:
    return f"{'-' if n < 0 else '+'}{abs(n)}"


def main() -> None:
    print(label(2))
    print(signed(-4))


if __name__ == "__main__":
    main()
