class OrderLine:
    def __init__(self, unitPrice: int) -> None:
        self.unitPrice = unitPrice

    def totalFor(self, itemCount: int) -> int:
        return self.unitPrice * itemCount


def main() -> None:
    print(OrderLine(4).totalFor(3))


if __name__ == "__main__":
    main()
