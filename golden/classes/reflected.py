from addyrt.reflection import describe, type_info


class Account:
    def __init__(self) -> None:
        self.owner = "Ann"

    def rename(self, name: str) -> None:
        self.owner = name


describe(Account, members=["owner", "rename(name)"])


def main() -> None:
    for name, method in type_info(Account).methods.items():
        if name == "rename":
            print(method.full_name)


if __name__ == "__main__":
    main()
