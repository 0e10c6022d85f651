def settle(state: str) -> int:
    turns = 0
    match state:
        case "high":
            step = "high"
        case "low":
            step = "low"
        case _:
            step = "end"
    while True:
        match step:
            case "high":
                turns += 1
                step = "low"
            case "low":
                if turns < 3:
                    step = "high"
                    continue
                break
            case "end":
                break
    return turns


def main() -> None:
    print(settle("low"))


if __name__ == "__main__":
    main()
