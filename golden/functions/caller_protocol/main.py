from billing import settle


class Order:
    def __init__(self) -> None:
        self.paid = False

    @property
    def total(self) -> float:
        return 12.5

    def label(self, prefix: str = "#") -> str:
        return f"{prefix}1"


def main() -> None:
    settle(Order())


if __name__ == "__main__":
    main()
