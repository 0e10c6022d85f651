from typing import Any

from addyrt import Decimal


def main(*, order_total: int | Decimal, discount: int | Decimal) -> dict[str, Any]:
    order_total = Decimal(order_total)
    discount = Decimal(discount)
    if order_total >= 100:
        discount += order_total / 10
    return {"order_total": order_total, "discount": discount}
