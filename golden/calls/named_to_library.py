from addyrt import round_to, to_text


def describe(name: str, unit: str = "kg", digits: int = 1) -> str:
    return f"{name} in {unit} to {digits}"


def noisy(text: str) -> str:
    print(text)
    return text


def main() -> None:
    print(describe(name=noisy("salt"), unit=noisy("g")))
    print(to_text(round_to(value=2.345, precision=1)))


if __name__ == "__main__":
    main()
