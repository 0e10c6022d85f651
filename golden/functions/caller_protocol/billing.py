from typing import Protocol


class OrderLike(Protocol):
    def label(self, prefix: str = ...) -> str: ...
    @property
    def total(self) -> float: ...

    paid: bool


def settle(order: OrderLike) -> None:
    print(f"{order.label()} comes to {order.total:.2f}")
    order.paid = True
