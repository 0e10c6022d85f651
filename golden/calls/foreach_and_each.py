def main() -> None:
    stock = {"tea": 4, "jam": 0}
    for name, count in stock.items():
        print(f"{name}: {count}")

    steps = ["boil", "pour"]
    for key, step in enumerate(steps):
        print(f"{key}: {step}")
    for step in steps:
        print(step.upper())
    for _ in range(2):
        print("stir")

    tries = 0
    while True:
        tries += 1
        if tries >= 3:
            break
    print(tries)


if __name__ == "__main__":
    main()
