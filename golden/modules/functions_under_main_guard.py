from addyrt import to_text

labels = ["a", "b"]


def show() -> None:
    print(to_text(labels))


def run() -> None:
    show()


def main() -> None:
    run()


if __name__ == "__main__":
    main()
