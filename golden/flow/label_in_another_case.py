def answer(word: str) -> None:
    match word:
        case "yes":
            print("agreed")
        case "no":
            print("refused")
            print("ask again")
        case _:
            print("not understood")
            print("ask again")


def main() -> None:
    answer("maybe")


if __name__ == "__main__":
    main()
