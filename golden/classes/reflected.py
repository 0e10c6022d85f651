from typing import Any

from addyrt import declares, equal, iterate_pairs, to_text
from addyrt.reflection import FieldInfo, MethodInfo, describe, type_info


@declares(fields=["owner"])
class Account:
    def __init__(self) -> None:
        self.owner: Any = "Ann"

    def rename(self, name: Any) -> None:
        self.owner = name


describe(
    Account, members=[FieldInfo("owner"), MethodInfo("rename", parameters=["name"])]
)


def main() -> None:
    for name, method in iterate_pairs(type_info(Account).methods):
        if equal(name, "rename"):
            print(to_text(method.fullName))


if __name__ == "__main__":
    main()
