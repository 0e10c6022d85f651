def days_in(month: int) -> int:
    match month:
        case 2:
            return 28
        case 4 | 6 | 9 | 11:
            return 30
        case _:
            return 31


def announce(level: str) -> None:
    match level:
        case "error":
            print("paging the team")
            # falls through
            print("logged")
        case "warning":
            print("logged")


def main() -> None:
    print(days_in(4))
    announce("error")


if __name__ == "__main__":
    main()
