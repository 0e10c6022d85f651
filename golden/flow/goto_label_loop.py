# A cycle with two ways in fits no loop.
def rally(strokes: int, serves: bool) -> None:
    step = "start"
    while True:
        match step:
            case "start":
                if not serves:
                    step = "pong"
                    continue
                step = "ping"
            case "ping":
                print("ping")
                strokes -= 1
                if strokes == 0:
                    return
                step = "pong"
            case "pong":
                print("pong")
                strokes -= 1
                if strokes > 0:
                    step = "ping"
                    continue
                break


def main() -> None:
    rally(3, False)


if __name__ == "__main__":
    main()
