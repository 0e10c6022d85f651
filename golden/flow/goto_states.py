def main() -> None:
    tries = 0
    while True:
        tries += 1
        if tries != 1:
            while tries < 4:
                if tries == 2:
                    break
                tries += 1
            else:
                break
        print(f"help {tries}")
    print(f"done {tries}")


if __name__ == "__main__":
    main()
