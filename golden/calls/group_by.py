def main() -> None:
    words = ["tea", "toast", "jam", "juice", "egg"]
    by_initial: dict[str, list[str]] = {}
    for word in words:
        by_initial.setdefault(word[:1], []).append(word)
    for initial, group in by_initial.items():
        print(f"{initial}: {len(group)}")


if __name__ == "__main__":
    main()
