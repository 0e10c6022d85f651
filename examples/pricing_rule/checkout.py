"""Prices some orders with the converted rule, and with the rule kept as text."""

from pathlib import Path

import shop
from rules import pricing

from addyrt import Decimal
from transpiler import Engine

ORDERS = [("ada", Decimal(600)), ("grace", Decimal(100)), ("linus", Decimal(150))]
ZERO = Decimal(0)


def with_converted_module() -> None:
    for customer, total in ORDERS:
        price = pricing.main(
            customer_id=customer, order_total=total, discount=ZERO, shipping=ZERO
        )
        print(f"{customer}: {price['discount']} off, shipping {price['shipping']}")


def with_engine() -> None:
    source = (Path(__file__).parent / "scripts" / "pricing.add").read_text("utf-8")
    bindings = ["customerId:string", "orderTotal:decimal", "discount", "shipping"]
    rule = Engine(host=shop).compile(source, bindings, name="pricing.add")
    for customer, total in ORDERS:
        price = rule.run(customerId=customer, orderTotal=total, discount=0, shipping=0)
        print(f"{customer}: {price['discount']} off, shipping {price['shipping']}")


if __name__ == "__main__":
    with_converted_module()
    with_engine()
