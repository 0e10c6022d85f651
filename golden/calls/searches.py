def show(words: list[str]) -> None:
    print(next((index for index, word in enumerate(words) if len(word) > 3), -1))
    print(
        next((word for word in reversed(words) if word.startswith("f")), None) or "none"
    )
    initials = ""
    for word in words:
        initials += word[0]
    print(initials)
    if all(len(word) < 9 for word in words if word != ""):
        print("short")
    for turn in range(2):
        print(turn)
    for place in range(len(words)):
        print(place)


def main() -> None:
    show(["fig", "pear"])


if __name__ == "__main__":
    main()
