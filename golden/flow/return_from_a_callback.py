from addyrt import ScriptError


def show(scores: list[int]) -> None:
    for score in scores:
        try:
            if score > 5:
                continue
            print(score)
        except ScriptError:
            print("failed")


def main() -> None:
    show([4, 9])


if __name__ == "__main__":
    main()
