from abc import ABC, abstractmethod
from typing import Any, TypeVar

from addyrt import multiply
from addyrt.reflection import (
    MethodInfo,
    ParameterInfo,
    PropertyInfo,
    describe,
    type_info,
)

T = TypeVar("T")


class Account(ABC):
    LIMIT = 100

    def __init__(self) -> None:
        self.owner = None

    @abstractmethod
    def close(self) -> Any: ...
    def fee(self, amount: Any, rate: int = 2) -> Any:
        return multiply(amount, rate)

    def post(self, *amounts: T) -> int:
        return len(amounts)


describe(
    Account,
    modifier="Abstract",
    members=[
        "static final LIMIT",
        PropertyInfo("owner", scope="Protected", writer="Private", automatic=True),
        "abstract close()",
        MethodInfo("fee", parameters=["amount", ParameterInfo("rate", default=2)]),
        "post(..amounts)",
    ],
)


def main() -> None:
    for method in type_info(Account).methods.values():
        print(f"{method.name} {method.modifier} {len(method.parameters)}")


if __name__ == "__main__":
    main()
