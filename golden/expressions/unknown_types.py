from typing import Any

from addyrt import add, multiply


# Nothing calls this, so it must work for any value.
def total(items: list[Any]) -> Any:
    sum_: Any = 0
    for item in items:
        sum_ = add(sum_, multiply(item.price, item.count))
    return sum_
