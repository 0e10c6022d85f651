from addyrt import to_float, to_text


def price(text: str) -> float:
    text = text.strip(" ")
    text_float = to_float(text)
    return text_float * 2


def main() -> None:
    print(to_text(price(" 1.5 ")))


if __name__ == "__main__":
    main()
