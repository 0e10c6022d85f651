def main() -> None:
    name = "tea"
    count = 1250
    price = 3.5

    print(f"Item {name} x{count}")
    print(f"{name:<8}|{count:,}|{price:.2f}")
    print(f"{name} costs {price:.1f}")
    print("no line end", end="")
    print(
        "A long line is split by hand, "
        f"since black leaves strings alone: {name} and {count} more words."
    )


if __name__ == "__main__":
    main()
