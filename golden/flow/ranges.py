def main() -> None:
    for i in range(3):
        print(i)
    for i in range(10, 0, -3):
        print(i)

    # The body changes the counter.
    n = 1
    while n < 50:
        n *= 3
        print(n)
        n += 1

    cities = ["Oslo", "Lima"]
    for i, city in enumerate(cities):
        print(f"{i + 1}. {city}")


if __name__ == "__main__":
    main()
