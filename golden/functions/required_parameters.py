from typing import Any

from addyrt import Decimal, not_empty

DEFAULT_RATE = Decimal("0.19")


def greet(name: str, greeting: Any = ...) -> None:
    not_empty(name, "name")
    greeting = "" if greeting is ... else not_empty(greeting, "greeting")
    print(f"{greeting} {name}")


def price(net: Decimal, rate: Decimal = DEFAULT_RATE) -> Decimal:
    return net * (1 + rate)


def main() -> None:
    greet("Ann", "Hello")
    print(price(Decimal(100)))


if __name__ == "__main__":
    main()
