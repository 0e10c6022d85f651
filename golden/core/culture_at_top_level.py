from addyrt import culture, prepare_console, to_text

with culture("de-DE"):
    LABEL = f"VAT {to_text(19.5)}"


def label() -> str:
    return LABEL


def main() -> None:
    print(label())


if __name__ == "__main__":
    prepare_console()
    main()
