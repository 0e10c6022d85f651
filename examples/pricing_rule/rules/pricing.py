"""Works out the discount and the shipping for one order."""

from typing import Any

from addyrt import Decimal, to_int

from shop import loyalty_years

FREE_SHIPPING_FROM = Decimal(150)


def main(
    *,
    customer_id: str,
    order_total: int | Decimal,
    discount: int | Decimal,
    shipping: int | Decimal,
) -> dict[str, Any]:
    order_total = Decimal(order_total)
    discount = Decimal(discount)

    # Members earn one percent for each year, up to five.
    years = to_int(loyalty_years(customer_id))
    if years > 5:
        years = 5
    discount += order_total * years / 100

    if order_total >= 500:
        discount += 20

    shipping = (
        Decimal(0) if order_total - discount >= FREE_SHIPPING_FROM else Decimal("6.9")
    )
    return {
        "customer_id": customer_id,
        "order_total": order_total,
        "discount": discount,
        "shipping": shipping,
    }
