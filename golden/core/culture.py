from addyrt import culture, prepare_console, to_text


@culture("fr-FR")
def show_price(price: float) -> None:
    print(to_text(price, "F2"))


def main() -> None:
    show_price(2.5)


if __name__ == "__main__":
    prepare_console()
    main()
