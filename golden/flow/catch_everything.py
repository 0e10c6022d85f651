from addyrt import catch, to_int


def parse(text: str) -> int:
    return to_int(text)


def quietly(text: str) -> None:
    try:
        parse(text)
    except Exception:
        pass


def main() -> None:
    quietly("x")
    try:
        parse("y")
    except Exception as error:
        problem = catch(error)
        print(problem.name)


if __name__ == "__main__":
    main()
