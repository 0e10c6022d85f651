from addyrt import prepare_console, to_text


def describe(name: str, age: int, height: float, is_member: bool) -> str:
    nickname = name.upper() if is_member else None
    return f"{nickname or name} is {age} and {height:.2f} m tall"


def main() -> None:
    print(describe("Ada", 36, 1.65, True))
    print(2**80)
    print(to_text((3 + 4j).imag))

    data = bytearray(b"abc")
    print(data.hex().upper())


if __name__ == "__main__":
    prepare_console()
    main()
