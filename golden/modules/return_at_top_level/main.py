from importlib import import_module


def main() -> None:
    import_module("setup")

    print("ready")


if __name__ == "__main__":
    main()
