def label(count: int) -> str:
    if count == 0:
        return "none"
    noun = "item" if count == 1 else "items"
    return f"{count} {noun}"


def main() -> None:
    print(f"We have {label(2)}")


if __name__ == "__main__":
    main()
