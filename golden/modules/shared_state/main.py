import main_shared as shared
from banner import show_banner


def main() -> None:
    shared.title = "Stock"
    show_banner()


if __name__ == "__main__":
    main()
