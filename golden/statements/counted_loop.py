def main() -> None:
    # The sum of the first squares.
    total = 0
    for i in range(1, 11):
        total += i * i
    print(f"Total: {total}")


if __name__ == "__main__":
    main()
