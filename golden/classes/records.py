from dataclasses import dataclass, replace

from addyrt import Record


@dataclass(eq=False)
class Item(Record):
    name: str
    price: int
    quantity: int = 1

    @property
    def total(self) -> int:
        return self.price * self.quantity


def main() -> None:
    tea = Item("tea", 3)
    crate = replace(tea, quantity=12)
    print(crate.total)
    if tea != crate:
        print("two different items")


if __name__ == "__main__":
    main()
