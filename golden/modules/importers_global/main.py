import main_shared as shared
from audit import note


def main() -> None:
    shared.entries = 0
    note("start")
    print(shared.entries)


if __name__ == "__main__":
    main()
