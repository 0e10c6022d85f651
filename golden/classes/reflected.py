from addyrt import equal, to_text
from addyrt.reflection import FieldInfo, MethodInfo, describe, type_info


class Account:
    def __init__(self) -> None:
        self.owner = "Ann"

    def rename(self, name: str) -> None:
        self.owner = name


describe(
    Account, members=[FieldInfo("owner"), MethodInfo("rename", parameters=["name"])]
)


def main() -> None:
    for name, method in type_info(Account).methods.items():
        if equal(name, "rename"):
            print(to_text(method.full_name))


if __name__ == "__main__":
    main()
