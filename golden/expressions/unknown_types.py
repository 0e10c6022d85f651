from typing import Any

from addyrt import add, iterate, multiply


# Nothing calls this, so it must work for any value.
def total(items: Any) -> Any:
    sum: Any = 0
    for item in iterate(items):
        sum = add(sum, multiply(item.price, item.count))
    return sum
