VAT_PERCENT = 20
quotes_made = 0


def quote(net: int) -> int:
    global quotes_made
    quotes_made += 1
    return net + int(net * VAT_PERCENT / 100)


def main() -> None:
    print(quote(100))


if __name__ == "__main__":
    main()
