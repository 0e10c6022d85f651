from addyrt import prepare_console, readln


def main() -> None:
    # At the end of input readln gives a string whose every use raises.
    count = 0
    try:
        while True:
            line = readln()
            if line:
                count += 1
    except Exception:
        print(f"{count} lines")


if __name__ == "__main__":
    prepare_console()
    main()
