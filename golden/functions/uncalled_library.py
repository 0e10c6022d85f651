from typing import TypeVar

T = TypeVar("T")


# Nothing calls these, but their bodies show a string and a list.
def domain_of(address: str) -> str:
    at = address.find("@")
    return "" if at < 0 else address[at + 1 :].strip(" ").lower()


def flip(items: list[T]) -> None:
    for i in range(len(items) - 1, 0, -1):
        items[i], items[i - 1] = items[i - 1], items[i]


def main() -> None:
    print("loaded")


if __name__ == "__main__":
    main()
